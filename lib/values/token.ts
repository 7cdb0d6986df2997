import { isFunction, isObject, subjectOf } from './brand.ts';
import type { Report, Verdict } from './verdict.ts';

/** Scores an argument. It prints as its label, or else as `name(operands)`. */
export class Token {
  declare readonly name: string;
  declare readonly operands: readonly unknown[];
  /** Scores a value. Given a report, this may say which part of the value is at fault. */
  declare readonly score: (value: unknown, report?: Report) => Verdict;
  declare readonly label: string | undefined;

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
/** A spec's `'*'`. It is the same token, and prints as it was written. */
export const STAR: Token = new Token('any', [], () => 3, "'*'");
export const CETERA: Token = new Token('cetera', [], () => 2);

/** One of Jest's, Vitest's or Jasmine's matchers. */
export interface Matcher {
  asymmetricMatch(value: unknown, help: unknown): unknown;
  getMatcherContext?(): { customTesters?: unknown[]; utils?: { iterableEquality?: unknown } };
}

/** A double is no matcher, whatever it declares. */
export function isMatcher(value: object): value is Matcher {
  return !subjectOf(value) && isFunction((value as { asymmetricMatch?: unknown }).asymmetricMatch);
}
