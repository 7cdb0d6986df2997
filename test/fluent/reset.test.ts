import assert from 'node:assert/strict';
import {
  callLog,
  calls,
  clearCalls,
  on,
  prop,
  reset,
  spy,
  stub,
  stubFn,
  verify,
} from '../../mod.ts';
import {
  assertFails,
  assertMisuse,
  assertUnexpected,
  boom,
  caught,
  test,
  untyped,
} from '../support.ts';

test("reset brings back the spec's rules and props, and nothing later", () => {
  const spec = { f: [{ with: [1], return: 'spec' }], size: prop(1), g: 'g', gone: prop(2) };
  const double = stub(spec);
  const { f, g } = double;
  spec.f[0]!.return = 'changed';
  on(double).f(1).willReturn('later');
  on(double).f(2).willReturn('later');
  on(double).toJSON.willReturn('later');
  on(double, 'size').get.willReturn(9);
  Object.assign(double, { g: stubFn(), extra: 1, gone: 3 });
  double.f(1);
  reset(double);
  assert.deepEqual([callLog(double), Object.keys(double)], [[], ['f', 'size', 'g', 'gone']]);
  assert.deepEqual(
    [double.f, double.g, double.f(1), double.g(), double.size, double.gone, double.toJSON],
    [f, g, 'spec', 'g', 1, 2, undefined],
  );
  assert.equal(typeof double.extra, 'function');
  assertUnexpected(() => double.f(2));
  on(double).g('x').shouldNotHaveBeenCalled();
});

test('after a reset, a dummy is a dummy again', () => {
  const db = stub();
  on(db).user.find(1).willReturn(1);
  on(db, 'state');
  const { find } = db.user;
  db.user.extra = 1;
  reset(db);
  assert.deepEqual(
    [db.other(), find(1), Object.keys(db), Object.keys(db.user), db.user.closed],
    [undefined, undefined, [], [], undefined],
  );
});

test('nested members and saved prophecies keep their identity across a reset', () => {
  const db = stub();
  const rule = on(db).user.find(1).willReturn(1);
  const state = on(db, 'state');
  const { find } = db.user;
  db.user.extra = 1;
  reset(db);
  rule.willReturn(2);
  state.get.willReturn(3);
  assert.deepEqual([db.user.find, find(1), db.state], [find, 2, 3]);
});

test('reset takes several doubles, or one method', () => {
  const [double, f, abs] = [stub({ a: 1 }), stubFn((_a, _b) => 1), spy(Math.abs)];
  for (const method of [double.a, double.b, f, abs]) on(method).willReturn(7);
  double.b();
  reset(double.a, f, abs);
  assert.deepEqual(
    [double.a(), double.b(), f(), f.length, abs(-2), calls(double, 'b').length],
    [1, 7, 1, 2, 2, 2],
  );
  assertUnexpected(() => double.other());
  assertMisuse(() => reset(), /^reset got/);
  assertMisuse(() => reset({}), /a double/);
});

test('on an untouched double it does nothing', () => {
  const double = stub({
    f: [
      { expect: [], times: 1 },
      { with: [], once: true, return: 1 },
    ],
  });
  for (let round = 0; round < 2; round++) {
    reset(double);
    reset(double, double);
    assert.deepEqual([double.f(), verify()], [1, 1]);
  }
});

test("the spec's predictions stand again after each check", () => {
  const double = stub({ f: [{ expect: [] }] });
  assertFails(verify);
  reset(double);
  assert.equal(assertFails(verify).failures.length, 1);
});

test('it loses no failure, and repeats none', () => {
  const slips: [(double) => unknown, RegExp][] = [
    [(d) => caught(() => d.other()), /matches no rule/],
    [(d) => on(d).f.shouldBeCalled(), /at least 1 call/],
    [(d) => on(d).f.shouldNotBeCalled() && d.f(), /got 1/],
    [(d) => on(d).shouldNotBeCalled() ?? d.f(), /any member/],
    [(d) => on(d).f.willReturnOnce(1), /never used/],
    [(d) => on(d).f.toHaveBeenCalled(), /Add a verb/],
    [(d) => on(d).f.shouldEventuallyBeCalled(), /still awaited/],
    [(d) => on(d, 'a').set.shouldBeCalled(), /set stub\.a/],
  ];
  for (const [slip, message] of slips) {
    const double = stub({ f: 1 });
    slip(double);
    reset(double);
    reset(double);
    double.f();
    assert.equal(assertFails(verify, message).failures.length, 1);
    reset(double);
    double.f();
    assert.equal(verify(double), 0);
  }
});

test('resetting one method hides no call from a prediction on the whole', () => {
  const double = stub();
  on(double).shouldNotBeCalled();
  double.f();
  reset(double.f);
  assertFails(verify, /got 1/);
  assert.equal(verify(double), 1);
});

test('resetting one method takes back its name', () => {
  const double = stub({ a: 1, p: prop(1) }, { lenient: true });
  on(double).toJSON.willReturn(1);
  reset(double.toJSON);
  assert.deepEqual([double.toJSON, Object.keys(double)], [undefined, ['a', 'p']]);
});

test('a reset double stays unequal to any other', () => {
  const [one, other] = [stub(), stub()];
  Object.defineProperty(one, 'hidden', { value: 1, configurable: true });
  reset(one, other);
  assert.notDeepStrictEqual(one, other);
  assert.equal(typeof one.hidden, 'function');
});

test("an untouched double keeps the spec's members", () => {
  const double = stub({ _f: [{ expect: [] }] });
  clearCalls(double);
  reset(double);
  double._f();
  verify();
});

test('a double whose calls were cleared counts as touched', () => {
  const cleared = stub({ f: [{ expect: [] }] });
  cleared.f();
  clearCalls(cleared);
  reset(cleared);
  cleared.f();
  assertFails(verify, /got 0/);
});

test('a prediction on the whole ends with a reset', () => {
  const held = stub();
  const double = stub({ held: prop(held) });
  on(double).shouldNotBeCalled();
  reset(double);
  on(double).f.shouldBeCalled();
  assertFails(verify);
  held.f();
  assert.equal(verify(), 0);
});

test("an assignment is a use of a double, so a reset judges the spec's predictions", () => {
  const double = untyped.stub({ send: [{ expect: [] }] });
  double.retries = 1;
  reset(double);
  double.send();
  assertFails(verify, /at least 1 call, got 0/);
});

test('a rule that is kept over a reset, and used again, is the one that on() gives', () => {
  const f = stubFn();
  const rule = on(f)(1).willReturn('before');
  reset(f);
  rule.willReturn('after');
  assert.equal(on(f)(1), rule);
});

test('a reset puts a prop back as an ordinary property', () => {
  const double = stub({ size: prop(1) });
  Object.defineProperty(double, 'size', { get: boom, enumerable: false });
  reset(double);
  assert.deepEqual(Object.getOwnPropertyDescriptor(double, 'size'), {
    value: 1,
    writable: true,
    enumerable: true,
    configurable: true,
  });
});

test("after a reset, the spec's prediction is judged once more, and only once", () => {
  const double = stub({ send: [{ expect: [] }] });
  double.send();
  on(double).other.willReturn(1);
  reset(double);
  double.send();
  assert.equal(verify(), 1);
});
