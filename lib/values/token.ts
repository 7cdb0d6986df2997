import { isBranded } from './brand.ts';
import { isFunction, isObject } from './type-guards.ts';
import type { Report, Verdict } from './verdict.ts';

/** What the rest of the library needs to know of a token. Most tokens have none of these. */
export interface TokenTraits {
  /** What the token prints as, in place of `name(operands)`. */
  readonly label?: string | undefined;
  /** It runs a function of the user's. If that throws, the value is refused, and not unreadable. */
  readonly runsUserCode?: true;
  /** Its one operand counts by identity, so a twin of the operand makes another token. */
  readonly isByIdentity?: true;
  /** Its one operand is a shape: the properties that a value must have, among others. */
  readonly holdsShape?: true;
  /** It means just what its one operand means alone. */
  readonly isTransparent?: true;
}

const NO_TRAITS: TokenTraits = {};

/** Scores an argument. It prints as its label, or else as `name(operands)`. */
export class Token {
  declare readonly name: string;
  declare readonly operands: readonly unknown[];
  /** Scores a value. Given a report, this may say which part of the value is at fault. */
  declare readonly score: (value: unknown, report?: Report) => Verdict;
  /** Other copies of the library know a token by this field, with `score` and `operands`. */
  declare readonly label: string | undefined;
  readonly #traits: TokenTraits;

  constructor(
    name: string,
    operands: readonly unknown[],
    score: Token['score'],
    traits: TokenTraits = NO_TRAITS,
  ) {
    this.name = name;
    this.operands = operands;
    this.score = score;
    this.label = traits.label;
    this.#traits = traits;
  }

  get traits(): TokenTraits {
    return this.#traits;
  }

  /** Unlike `instanceof`, this is safe on a revoked Proxy. */
  static is(value: unknown): value is Token {
    return isObject(value) && #traits in value;
  }
}

export const ANY: Token = new Token('any', [], () => 3);
/** A spec's `'*'`. It is the same token, and prints as it was written. */
export const STAR: Token = new Token('any', [], () => 3, { label: "'*'" });
export const CETERA: Token = new Token('cetera', [], () => 2);

/** One of Jest's, Vitest's or Jasmine's matchers. */
export interface Matcher {
  asymmetricMatch(value: unknown, help: unknown): unknown;
  getMatcherContext?(): { customTesters?: unknown[]; utils?: { iterableEquality?: unknown } };
}

/** A double is no matcher, whatever it declares. */
export function isMatcher(value: object): value is Matcher {
  return !isBranded(value) && isFunction((value as { asymmetricMatch?: unknown }).asymmetricMatch);
}
