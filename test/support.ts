import assert from 'node:assert/strict';
import { test as nodeTest } from 'node:test';
import * as foresay from '../mod.ts';
import { Arg, PredictionError, stub, UnexpectedCallError, UsageError, verify } from '../mod.ts';

/** The library as a JavaScript user has it, for input that the compiler would refuse. */
export const untyped: any = foresay;

/** A test that must leave nothing for a later check to find. */
export function test(name: string, body: () => unknown) {
  nodeTest(name, async () => {
    await body();
    verify();
  });
}

export function caught(action: () => unknown): any {
  try {
    action();
  } catch (error) {
    return error;
  }
  return assert.fail('nothing was thrown');
}

function assertError(type: Function, action: () => unknown, patterns: RegExp[]) {
  const error = caught(action);
  assert.ok(error instanceof type, `expected ${type.name}, got ${error?.stack}`);
  for (const pattern of patterns) assert.match((error as Error).message, pattern);
  return error as any;
}

/** It needs a pattern, since a slip in the test itself is a misuse too. */
export const assertMisuse = (action: () => unknown, pattern: RegExp, ...more: RegExp[]) =>
  assertError(UsageError, action, [pattern, ...more]);

export const assertFails = (action: () => unknown, ...patterns: RegExp[]) =>
  assertError(PredictionError, action, patterns);

/** The call throws, and the next check reports it too. */
export function assertUnexpected(action: () => unknown, ...patterns: RegExp[]) {
  const error = assertError(UnexpectedCallError, action, patterns);
  assert.ok(assertFails(verify).failures.includes(error));
  return error;
}

export function matches(expected: unknown, actual: unknown): boolean {
  const double = stub({ f: [{ with: [Arg.exact(expected)], return: true }] }, { lenient: true });
  return double.f(actual) === true;
}

export function assertMatches(expected: unknown, accepted: unknown[], refused: unknown[]) {
  accepted.forEach((value, i) => assert.ok(matches(expected, value), `should accept item ${i}`));
  refused.forEach((value, i) => assert.ok(!matches(expected, value), `should refuse item ${i}`));
}

/** Finds the score from outside: it beats a rival just below, and loses to one just above. */
export function assertScore(expected: unknown, actual: unknown, score: number) {
  const winnerAgainst = (rival: number) =>
    stub({
      f: [
        { with: [Arg.custom('rival', () => rival)], return: 'rival' },
        { with: [expected], return: 'token' },
      ],
    }).f(actual);
  assert.equal(winnerAgainst(score - 0.001), 'token', `the score is under ${score}`);
  assert.equal(winnerAgainst(score + 0.001), 'rival', `the score is over ${score}`);
}

export function nested(levels: number, leaf: unknown = 1): any {
  let value = leaf;
  for (let level = 0; level < levels; level++) value = { next: value };
  return value;
}

export function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

/** Gives a class the read-only tag that the standards give theirs. */
export function tagLikePlatform(type: Function, value: string) {
  Object.defineProperty(type.prototype, Symbol.toStringTag, { value, configurable: true });
}

export function boom(): never {
  throw new Error('boom');
}
