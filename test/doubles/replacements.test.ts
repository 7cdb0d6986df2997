import assert from 'node:assert/strict';
import {
  Arg,
  callLog,
  calls,
  clearCalls,
  inOrder,
  on,
  prop,
  spy,
  stub,
  stubFn,
  verify,
} from '../../mod.ts';
import { assertFails, assertMisuse, boom, test, untyped } from '../support.ts';

test('a function double that replaces a method is followed', () => {
  const double = stub('D', { send: true });
  double.send('before');
  on(double).send('x').shouldNotBeCalled();
  verify();
  const held = (double.send = stubFn());
  on(double).send(Arg.any()).willReturn('answered');
  assert.equal(double.send('x'), 'answered');
  assert.equal(double.send, held);
  assertFails(verify, /got 1/);
  for (const arg of ['before', 'x'])
    assertFails(() => on(double).send(arg).shouldNotHaveBeenCalled());
  assert.deepEqual(calls(double, 'send'), [['before'], ['x']]);
  assert.deepEqual(calls(held), [['x']]);
  assert.deepEqual(
    callLog(double, held).map((call) => call.returned),
    [true, 'answered'],
  );
  double.send = stubFn();
  held('elsewhere');
  assert.equal(calls(double, 'send').length, 2);
});

test('a double that wraps the method counts each call once', () => {
  const double = stub({ f: 1, a: 'a', b: 'b' });
  double.f = spy(double.f);
  assert.equal(double.f(), 1);
  on(double).f().shouldHaveBeenCalledOnce();
});

test('two methods that swap places count each call once', () => {
  const double = stub({ f: 1, a: 'a', b: 'b' });
  [double.a, double.b] = [double.b, double.a];
  assert.equal(double.a(), 'b');
  on(double).a().shouldHaveBeenCalledOnce();
});

test('"never" cannot be proved once a plain function has replaced the method', () => {
  const double = stub('D', { send: '~neverCalled' });
  verify();
  const { send } = double;
  double.send = () => {};
  void double.send;
  assertMisuse(verify, /D\.send was replaced.*stubFn/);
  clearCalls(double);
  assertMisuse(() => on(double).send().shouldNotHaveBeenCalled(), /replaced/);
  double.send = () => {};
  double.send = send;
  assertMisuse(() => on(double).send().shouldNotHaveBeenCalled(), /replaced/);
  clearCalls(double);
  on(double).send().shouldNotHaveBeenCalled();
});

test('"never" by a path cannot be proved once the double that it led to is replaced', () => {
  const double = stub('D', { send: prop(stubFn()), users: prop(stub()) });
  on(double).send().shouldNotBeCalled();
  double.send = stubFn();
  assertMisuse(verify, /D\.send was replaced/);
  on(double).users.remove.shouldNotBeCalled();
  double.users = stub();
  assertMisuse(verify, /D\.users\.remove was replaced/);
  on(double.users).remove.shouldNotBeCalled();
  double.users = stub();
  assert.equal(verify(), 1);
});

test('a method that is put back is itself again, and hears no more of its stand-in', () => {
  const double = stub('D', { send: 'own' });
  const [own, held] = [double.send, stubFn('held')];
  for (const value of [held, held]) double.send = value;
  on(double).send.shouldBeCalledTimes(3);
  assert.deepEqual([double.send(1), double.send(2), double.send], ['held', 'held', held]);
  double.send = own;
  held('elsewhere');
  assert.deepEqual([double.send(3), calls(double, 'send')], ['own', [[1], [2], [3]]]);
  verify();
  double.send = held;
  delete double.send;
  held('elsewhere');
  double.send(4);
  assertFails(verify, /got 4/, /too many at .*replacements\.test/);
});

test('a stand-in for a method with no rules is followed, even if it wraps that method', () => {
  const double = stub();
  const { send } = double;
  double.send = stubFn((to) => send(to));
  assert.deepEqual(
    [double.send(1), send(2), calls(double, 'send')],
    [undefined, undefined, [[1], [2]]],
  );
});

test('a plain wrapper stands in the way of "never" alone, and of one that would pass', () => {
  const double = stub({ f: 1 });
  const { f } = double;
  on(double).f(1).willReturn(1);
  on(double).f(2).shouldNotBeCalled();
  verify();
  double.f = (n) => f(n);
  void double.f;
  assertMisuse(verify, /replaced/);
  double.f(1);
  on(double).f(1).shouldHaveBeenCalledOnce();
  assertFails(() => on(double).f(1).shouldNotHaveBeenCalled());
  assertFails(() => on(double).f(2).shouldHaveBeenCalled());
  assertFails(() => inOrder(on(double).f(2)));
});

test('defining over a method replaces it, on a stub, a function or a spy, and freezing does not', () => {
  const makers = [
    () => stub({ f: 1 }),
    () => untyped.spy({ f() {} }, { f: 1 }),
    () => stub({}, { deep: true }).a,
  ];
  for (const make of makers) {
    const [defined, frozen] = [make(), make()];
    for (const double of [defined, frozen]) on(double).f.willReturn(1);
    Object.defineProperty(defined, 'f', { value: () => 2, configurable: true });
    assert.equal(defined.f(), 2);
    assertMisuse(() => on(defined).f().shouldNotHaveBeenCalled(), /replaced/);
    assert.equal(Reflect.defineProperty(Object.freeze(frozen), 'f', { value: boom }), false);
    on(frozen).f().shouldNotHaveBeenCalled();
    assert.deepEqual([frozen.f(), Object.keys(frozen)], [1, ['f']]);
  }
});

test('a nested member that is replaced is followed, or else proves nothing', () => {
  const db = stub('Db');
  on(db).user.find.shouldNotBeCalled();
  db.user.find = stubFn();
  db.user.find();
  assertFails(verify, /got 1/);
  on(db).post.find.shouldNotBeCalled();
  verify(db.post);
  db.post = { find() {} };
  void db.post;
  assertMisuse(() => verify(on(db).post), /Db\.post was replaced/);
});

test('a method can be wrapped, as on any object', () => {
  const double = stub({ f: 1 });
  const { f } = double;
  double.f = () => f() + 1;
  assert.equal(double.f(), 2);
  assert.equal(calls(double, 'f').length, 1);
});

test('an accessor can be defined, as on any object', () => {
  const double = stub({ f: 1 });
  Object.defineProperty(double, 'self', {
    get() {
      return this;
    },
  });
  assert.equal(double.self, double);
});
