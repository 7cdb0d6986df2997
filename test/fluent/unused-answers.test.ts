import assert from 'node:assert/strict';
import { clearCalls, on, prop, reset, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, boom, test } from '../support.ts';
const options = { failOnUnused: true };
const lineOf = ({ stack }: Error) => Number(/unused-answers\.test\.[jt]s:(\d+)/.exec(stack!)![1]);

test('an answer that has answered no call fails the next check, once, with its rule and line', () => {
  const users = stub('Users', {}, options);
  const line = lineOf(new Error());
  on(users).find(1).willReturn('Ada');
  assertFails(
    verify,
    /^Users\.find\(1\): an answer was never used/,
    new RegExp(`Declared at .*:${line + 1}:`),
  );
  assert.deepEqual([verify(users), users.find(1)], [0, 'Ada']);
});

test('an answer that was used passes', () => {
  const users = stub({ count: 1 }, options);
  on(users).find.willThrow(RangeError);
  users.count();
  assert.throws(() => users.find(), RangeError);
  assert.equal(verify(), 0);
});

test('without the option, an unused answer passes', () => {
  on(stub({ count: 1 })).find.willReturn(1);
  assert.equal(verify(), 0);
});

test("a spec's answer must be used too, and keeps its line across a reset", () => {
  const line = lineOf(new Error());
  const users = stub('Users', { count: 1 }, options);
  users.count();
  reset(users);
  assertFails(verify, /Users\.count\(…\)/, new RegExp(`Declared at .*:${line + 1}:`));
});

test('an answer that always lost to a better rule is unused', () => {
  const find = stubFn([{ with: '*' }, { with: [1] }], options);
  find(1);
  assert.equal(assertFails(verify, /^stubFn\(…\): an answer/).failures.length, 1);
});

test("so is the second of a spec's answers for the same arguments", () => {
  const find = stubFn(
    [
      { with: [1], return: 'a' },
      { with: [1], return: 'b' },
    ],
    options,
  );
  assert.equal(find(1), 'a');
  assertFails(verify, /never used/);
});

test('an answer that was replaced before its use is unused', () => {
  const find = stubFn(undefined, options);
  on(find).will(boom).willReturn(1);
  find();
  assertFails(verify, /never used/);
  on(find).willReturn(2);
  find();
  assert.equal(verify(), 0);
});

test('clearCalls does not make a used answer unused', () => {
  const find = stubFn(1, options);
  find();
  clearCalls(find);
  assert.equal(verify(find), 0);
});

test('a prop is no answer, and neither is a prediction', () => {
  stub({ size: prop(1), drop: '~neverCalled' }, options);
  assert.equal(verify(), 1);
});

test('only this option captures the line of a standing answer', () => {
  const { captureStackTrace } = Error;
  let captures = 0;
  Error.captureStackTrace = (...args) => void (captures++, captureStackTrace(...args));
  try {
    on(stub({ a: 1 })).b.willReturn(1);
    assert.equal(captures, 0);
    stubFn(1, options)();
    assert.equal(captures, 1);
  } finally {
    Error.captureStackTrace = captureStackTrace;
  }
});
