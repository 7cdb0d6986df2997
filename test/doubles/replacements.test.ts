import assert from 'node:assert/strict';
import {
  Arg,
  callLog,
  calls,
  clearCalls,
  inOrder,
  on,
  prop,
  reset,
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

const holders: Record<string, () => any> = {
  'a stub': () => stub('D', { send: 1 }),
  'a nested member': () => {
    const { mail } = stub('D');
    on(mail).send.willReturn(1);
    return mail;
  },
  'an open function': () => stubFn(undefined, { deep: true }),
};

for (const [name, make] of Object.entries(holders)) {
  test(`on ${name}, a plain wrapper stops "never" only once the name is read again`, () => {
    const double = make();
    double.send = double.send.bind(double);
    on(double).send.shouldNotHaveBeenCalled();
    on(double).shouldNotHaveBeenCalled();
    void double.send;
    assertMisuse(() => on(double).send.shouldNotHaveBeenCalled(), /send was replaced/);
    assertMisuse(() => on(double).shouldNotHaveBeenCalled(), /send was replaced/);
  });
}

test('a delayed "never" with no parentheses is refused once a replacement has been read', () => {
  const double = stub('D');
  on(double).send.shouldNotBeCalled();
  double.send = () => {};
  assert.equal(verify(), 1);
  double.send();
  assertMisuse(verify, /D\.send was replaced/);
});

test('a replacement that was read counts after clearCalls, until the method is put back', () => {
  const double = stub('D', { send: 1 });
  const { send } = double;
  double.send = () => {};
  void double.send;
  clearCalls(double);
  assertMisuse(() => on(double).send.shouldNotHaveBeenCalled(), /replaced/);
  double.send = send;
  clearCalls(double);
  on(double).send.shouldNotHaveBeenCalled();
});

test('a count above zero sees only the calls that reach the double', () => {
  const double = stub({ send: 1 });
  double.send();
  double.send = () => {};
  double.send();
  on(double).send.shouldHaveBeenCalledOnce();
});

test('a reset lets go of a stand-in', () => {
  const [double, standIn] = [stub({ send: true }), stubFn()];
  for (let round = 0; round < 4; round++) {
    reset(double);
    double.send = standIn;
    double.send('x');
    on(double).send.shouldHaveBeenCalledOnce();
  }
});

for (const forget of [clearCalls, reset]) {
  test(`a stand-in that is ${forget === reset ? 'reset' : 'cleared'} and assigned anew feeds no earlier double`, () => {
    const standIn = stubFn();
    const doubles = [1, 2, 3].map((id) => {
      forget(standIn);
      const double = stub({ send: [{ expect: '*', times: 1 }] });
      double.send = standIn;
      double.send(id);
      assert.equal(verify(), 1);
      return double;
    });
    assert.deepEqual(calls(doubles[0], 'send'), [[1]]);
    doubles[0].send(4);
    assert.deepEqual(calls(doubles[0], 'send'), [[1], [4]]);
    assert.equal(assertFails(verify, /got 2/).failures.length, 2);
  });
}

test('two doubles that are given one stand-in in the same test both hear of its calls', () => {
  const [first, second, standIn] = [stub({ send: 1 }), stub({ send: 1 }), stubFn()];
  reset(standIn);
  first.send = second.send = standIn;
  standIn();
  for (const double of [first, second]) on(double).send.shouldHaveBeenCalledOnce();
});

test('a double whose "never" awaits a check keeps hearing of its stand-in', () => {
  const [first, second, standIn] = [stub({ send: 1 }), stub({ send: 1 }), stubFn()];
  first.send = standIn;
  on(first).send().shouldNotBeCalled();
  clearCalls(standIn);
  second.send = standIn;
  standIn();
  assertFails(verify, /got 1/);
});

test("a stand-in's second call to the method is logged", () => {
  const double = stub();
  const { send } = double;
  on(double).send('admin').shouldNotBeCalled();
  double.send = stubFn((to) => [send(to), send('admin')]);
  double.send('ada');
  assert.deepEqual(calls(double, 'send'), [['ada'], ['admin']]);
  assertFails(verify, /got 1/);
});

test('a stand-in that passes a call on with other arguments is counted once, and disproves "never"', () => {
  const double = stub();
  const { send } = double;
  on(double).send('admin').shouldNotBeCalled();
  verify();
  double.send = stubFn(() => send('admin'));
  double.send('ada');
  on(double).send.shouldHaveBeenCalledOnce();
  on(double).send('grace').shouldNotHaveBeenCalled();
  assertFails(verify, /a stand-in made this call/);
  assertFails(() => on(double).send('admin').shouldNotHaveBeenCalled());
  clearCalls(double);
  assert.equal(verify(double), 1);
});

test('a prediction keeps its own path, whichever path reached its rule first', () => {
  const users = stub();
  const double = stub('D', { users: prop(users) });
  assert.equal(on(users).remove(1), on(double).users.remove(1).shouldNotBeCalled());
  double.users = stub();
  assertMisuse(verify, /D\.users\.remove was replaced/);
});

test('a prediction on a held double itself is not tied to a path that was used before', () => {
  const users = stub();
  const double = stub('D', { users: prop(users) });
  on(double).users.remove(1).willReturn(true);
  on(users).remove(1).shouldNotBeCalled();
  double.users = stub();
  assert.equal(verify(), 1);
});

test('a path notices a held double that was replaced, used and put back', () => {
  const users = stub();
  const double = stub('D', { users: prop(users) });
  on(double).users.remove(1).shouldNotBeCalled();
  double.users = stub();
  double.users.remove(1);
  double.users = users;
  assertMisuse(verify, /replaced/);
});

test('a path sees past a watched property that was deleted and assigned again', () => {
  const double = stub('D', { users: prop(stub()) });
  on(double, 'users');
  on(double).users.remove(1).shouldNotBeCalled();
  delete double.users;
  double.users = stub();
  double.users.remove(1);
  assertMisuse(verify, /replaced/);
  assertFails(() => on(double).users.remove(1).shouldNotHaveBeenCalled());
});

test('a stubFn that is assigned to a watched method is followed', () => {
  const double = stub({ send: 1 });
  on(double, 'send');
  double.send = stubFn();
  double.send(1);
  on(double).send(1).shouldHaveBeenCalledOnce();
});

test('a plain function that answers the read of a watched method stops "never"', () => {
  const double = stub({ send: 1 });
  on(double, 'send').get.willReturn(() => {});
  double.send();
  assertMisuse(() => on(double).send.shouldNotHaveBeenCalled(), /replaced/);
});

test('a plain function that replaced a method is remembered, even if data did so first', () => {
  const double: any = stub({ send: 1 });
  const { send } = double;
  double.send = {};
  assert.deepEqual(double.send, {});
  double.send = () => {};
  double.send();
  double.send = send;
  assertMisuse(() => on(double).shouldNotHaveBeenCalled(), /send was replaced/);
});

test('a replacement that was deleted is forgotten by clearCalls, once the method is back', () => {
  const double = stub();
  double.send();
  double.send = () => {};
  double.send();
  delete double.send;
  double.send();
  clearCalls(double);
  on(double).send.shouldNotHaveBeenCalled();
});

test('a watched name that answers with its own method has not been replaced', () => {
  const double = stub({ send: 1 });
  const { send } = double;
  on(double, 'send').get.willReturn(send);
  assert.equal(double.send, send);
  on(send).shouldNotHaveBeenCalled();
});

test("a function's method that is redefined as itself has not been replaced", () => {
  const http = untyped.stubFn();
  on(http).get.willReturn(1);
  Object.defineProperty(http, 'get', { value: http.get });
  on(http).get.shouldNotHaveBeenCalled();
});

test('data that a name once held hides no call', () => {
  const double = stub();
  double.send = { queued: true };
  assert.equal(double.send.queued, true);
  delete double.send;
  on(double).send.shouldNotHaveBeenCalled();
});

test('a plain function that a function double once held may have hidden calls', () => {
  const http = untyped.stubFn();
  http.get = () => {};
  http.get();
  delete http.get;
  assertMisuse(() => on(http).get.shouldNotHaveBeenCalled(), /before anything watched it/);
});

test('"at least once" can be predicted of a name that was read too early', () => {
  const http = untyped.stubFn();
  assert.equal(http.get, undefined);
  on(http).get.shouldBeCalled();
  http.get();
  assert.equal(verify(), 1);
});
