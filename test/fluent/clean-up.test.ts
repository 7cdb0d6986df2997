import assert from 'node:assert/strict';
import { clearCalls, on, Prophet } from '../../mod.ts';
import { assertFails, test } from '../support.ts';

/** A prophet for a test of node:test, and the means to end that test's body and to run its hooks. */
function prophetForTest() {
  const hooks: (() => void)[] = [];
  const context = { passed: false, after: (hook) => hooks.push(hook) };
  return {
    prophet: Prophet.for(context),
    endBody: () => (context.passed = true),
    runHooks: () => hooks.forEach((hook) => hook()),
  };
}

test('clearCalls in clean-up starts afresh the count of a prediction that was already checked', () => {
  const { prophet, endBody } = prophetForTest();
  const f = prophet.stubFn([{ expect: [], times: 1 }]);
  f();
  prophet.checkPredictions();
  endBody();
  clearCalls(f);
  f();
  assert.equal(prophet.checkPredictions(), 1);
});

test('a call between two clearCalls in clean-up still breaks a whole-object "never"', () => {
  const { prophet, endBody, runHooks } = prophetForTest();
  const door = prophet.stub({ open: true });
  on(door).shouldNotBeCalled();
  endBody();
  clearCalls(door);
  door.open();
  clearCalls(door);
  assertFails(runHooks, /expected no calls on any member, got 1/);
});

test('once its test has ended, clearCalls on a double of Prophet.for forgets calls at once', () => {
  const { prophet, endBody, runHooks } = prophetForTest();
  endBody();
  runHooks();
  const f = prophet.stubFn('~neverCalled');
  f();
  clearCalls(f);
  assert.equal(prophet.checkPredictions(), 1);
});
