import { isObject, subjectOf } from './brand.ts';

/** A property, or the key of a Map, wrapped in a list. */
export type Step = PropertyKey | [unknown];

/** Where a value departs from what was expected. */
export interface Difference {
  readonly expected: unknown;
  readonly actual: unknown;
  readonly path?: readonly Step[];
  readonly reason?: 'threw' | 'opaque' | 'missing' | 'extra' | undefined;
  /** What was thrown, or the member that is missing. */
  readonly detail?: unknown;
}

/** A score, or why there is none. */
export type Verdict = number | Difference;

/** The score of a value that is equal to the expected one. */
export const EXACT = 10;

export function isScore(verdict: Verdict): verdict is number {
  return typeof verdict === 'number';
}

/** Whether the comparison threw, so that the refusal proves nothing. */
export function isBroken(verdict: Verdict): verdict is Difference & { reason: 'threw' } {
  return !isScore(verdict) && verdict.reason === 'threw';
}

/** The same difference, seen from one step further out. */
export function at(step: Step, difference: Difference): Difference {
  const { expected, actual, path = [], reason, detail } = difference;
  return { expected, actual, path: [step, ...path], reason, detail };
}

/** Scores an argument. It prints as its label, or else as `name(operands)`. */
export class Token {
  readonly name: string;
  readonly operands: readonly unknown[];
  readonly score: (value: unknown) => Verdict | false;
  readonly label: string | undefined;

  constructor(name: string, operands: readonly unknown[], score: Token['score'], label?: string) {
    this.name = name;
    this.operands = operands;
    this.score = score;
    this.label = label;
  }

  /** Unlike `instanceof`, this is safe on a revoked Proxy. */
  static is(value: unknown): value is Token {
    return isObject(value) && #isToken in value;
  }

  #isToken(): void {}
}

export const ANY: Token = new Token('any', [], () => 3);
export const CETERA: Token = new Token('cetera', [], () => 2);

/** Jest's and Vitest's matchers. A double is none, whatever it declares. */
export function isMatcher(value: object): value is { asymmetricMatch(value: unknown): unknown } {
  return (
    !subjectOf(value) &&
    typeof (value as { asymmetricMatch?: unknown }).asymmetricMatch === 'function'
  );
}
