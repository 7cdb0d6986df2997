import assert from 'node:assert/strict';
import { callLog, calls, clearCalls, on, prop, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, boom, caught, test, untyped } from '../support.ts';

test('calls gives the argument lists, one list, or one argument', () => {
  const double = stub();
  double.f('a', 0);
  double.f(false, undefined);
  assert.deepEqual(calls(double, 'f'), [
    ['a', 0],
    [false, undefined],
  ]);
  assert.deepEqual(calls(double, 'f', 0), ['a', 0]);
  assert.deepEqual(calls(double, 'f', '~last'), [false, undefined]);
  assert.equal(calls(double, 'f', 0, 1), 0);
  assert.equal(calls(double, 'f', '~last', 0), false);
  assert.equal(calls(double, 'f', 1, 1), undefined);
  assert.equal(calls(double.f, 0, '~last'), 0);
  assert.deepEqual(calls(double, 'never'), []);
});

test('calls gives copies of the lists, and the arguments by reference', () => {
  const f = stubFn();
  const arg = {};
  f(arg);
  calls(f).pop()!.pop();
  calls(f, 0).pop();
  callLog(f)[0]!.args.pop();
  assert.equal(calls(f, 0, 0), arg);
});

test('asking for what does not exist lists what does', () => {
  const f = stubFn();
  assertFails(() => calls(f, '~last'), /0 calls/);
  f('only');
  assertFails(() => calls(f, 1), /'only'/);
  assertFails(() => calls(f, 0, 1), /'only'/);
});

test('calls refuses what is no double, name or index', () => {
  assertMisuse(() => untyped.calls({}, 'f'), /a double/);
  assertMisuse(() => untyped.calls(() => {}), /a double/);
  assertMisuse(() => untyped.calls(stub()), /name of a method/);
  for (const index of [-1, 0.5, 'last'])
    assertMisuse(() => untyped.calls(stubFn(), index), /~last/);
});

test('a data property cannot pass for a method that was never called', () => {
  const double = stub({ plain: prop(() => {}), doubled: prop(stubFn()) });
  double.plain();
  double.doubled(1);
  assertMisuse(() => calls(double, 'plain'), /stubFn/);
  assertMisuse(() => on(double).plain().shouldNotHaveBeenCalled(), /stubFn/);
  assert.deepEqual(calls(double, 'doubled'), [[1]]);
});

test('callLog interleaves doubles, with what each call returned or threw', () => {
  const [double, f] = [stub({ ok: 1, bad: boom }), stubFn()];
  double.ok('a');
  f();
  const threw = caught(() => double.bad());
  stub().unrelated();
  assert.deepEqual(callLog(f, double, double.ok), [
    { double, method: 'ok', args: ['a'], returned: 1 },
    { double: f, method: undefined, args: [], returned: undefined },
    { double, method: 'bad', args: [], threw },
  ]);
  assertMisuse(() => callLog(), /a double/);
});

test('callLog lists a call from when it starts', () => {
  const double = stub({ outer: () => double.inner(), inner: () => callLog(double) });
  assert.deepEqual(double.outer(), [
    { double, method: 'outer', args: [] },
    { double, method: 'inner', args: [] },
  ]);
});

test('clearCalls forgets calls and counts, and keeps the rules', () => {
  const double = stub({ f: [{ expect: [], times: 1, return: 'a' }], g: 1 });
  double.f();
  double.f();
  clearCalls(double);
  assert.deepEqual(callLog(double), []);
  assert.doesNotMatch(assertFails(verify, /got 0/).message, /too many/);
  assert.equal(double.f(), 'a');
  assert.equal(verify(), 1);
});

test('clearCalls keeps an unreported failure', () => {
  const double = stub({ f: 1 });
  caught(() => double.g());
  clearCalls(double);
  assertFails(verify, /matches no rule/);
});
