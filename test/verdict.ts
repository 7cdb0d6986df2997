import assert from 'node:assert/strict';
import { PredictionError, Prophet, on } from '../mod.ts';

function passes(check: () => unknown) {
  try {
    check();
    return true;
  } catch (error) {
    assert.ok(error instanceof PredictionError, error as Error);
    return false;
  }
}

/** What "called with" and each form of "never" make of one call. They must tell one story. */
export function verdictOn(expected: unknown, actual: unknown) {
  const { stubFn, checkPredictions } = new Prophet();
  const f = stubFn();
  f(actual);
  const called = passes(() => on(f)(expected).shouldHaveBeenCalled());
  const never = passes(() => on(f)(expected).shouldNotHaveBeenCalled());
  stubFn([{ expect: [expected], times: 0 }])(actual);
  assert.equal(passes(checkPredictions), never, 'the delayed form disagrees');
  assert.ok(!(called && never), 'both "called with" and "never" passed');
  return called ? 'equal' : never ? 'differs' : 'cannot tell';
}

export const check = (expected: unknown, actual: unknown, verdict: string) =>
  assert.equal(verdictOn(expected, actual), verdict);
