import type { Site } from '../values/stack.ts';
import type { Answer } from './answers.ts';
import type { Rule } from './rule.ts';

let declaredSoFar = 0;

/** Returns the next place in the order of declaration. */
export function nextOrder(): number {
  return ++declaredSoFar;
}

/** An answer as one rule was given it, with what has become of it since. */
export class DeclaredAnswer {
  declare readonly answer: Answer;
  declare readonly rule: Rule;
  declare readonly isOneTime: boolean;
  /** Where it was declared. Only an answer that may have to be reported has that. */
  declare readonly site: Site | undefined;
  readonly order: number = nextOrder();
  isUsed = false;
  /** Withdraws the failure that a check would report, if no call used this answer. */
  withdrawFailure: (() => void) | undefined;
  /** How many of the logged calls it matched and lost, and what answered the last of them. */
  declare losses?: { count: number; to: DeclaredAnswer } | undefined;

  constructor(answer: Answer, rule: Rule, site: Site | undefined, isOneTime: boolean = false) {
    this.answer = answer;
    this.rule = rule;
    this.site = site;
    this.isOneTime = isOneTime;
  }

  markUsed(): void {
    this.isUsed = true;
    this.withdrawFailure?.();
  }

  noteLoss(winner: DeclaredAnswer): void {
    const losses = (this.losses ??= { count: 0, to: winner });
    losses.count++;
    losses.to = winner;
  }
}
