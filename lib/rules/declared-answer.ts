import type { Site } from '../values/stack.ts';
import type { Answer } from './answers.ts';
import { presentMoment } from './outranked.ts';
import type { Rule } from './rule.ts';

let declaredSoFar = 0;

/** Returns the next place in the order of declaration. */
export function nextOrder(): number {
  return ++declaredSoFar;
}

/** An answer as one rule was given it, with what has become of it since. */
export interface DeclaredAnswer {
  readonly answer: Answer;
  readonly rule: Rule;
  /** Where it was declared. Only an answer that may have to be reported has that. */
  readonly site: Site | undefined;
  readonly isOneTime: boolean;
  readonly order: number;
  /** The stretch of synchronous code in which it was declared. */
  readonly moment: number;
  isUsed: boolean;
  /** Withdraws the failure or the warning that a check would give, if no call used this answer. */
  withdrawReport?: () => void;
  /** How many of the logged calls it matched and lost. */
  timesLost: number;
  /** What answered the last of those. */
  lostTo?: DeclaredAnswer;
}

export function declareAnswer(
  answer: Answer,
  rule: Rule,
  site: Site | undefined,
  isOneTime: boolean = false,
): DeclaredAnswer {
  return {
    answer,
    rule,
    site,
    isOneTime,
    order: nextOrder(),
    moment: presentMoment(),
    isUsed: false,
    timesLost: 0,
  };
}
