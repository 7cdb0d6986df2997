// Ways for a call to get past a double, and slips that would prove nothing.
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { inspect, promisify } from 'node:util';
import {
  Arg,
  callLog,
  calls,
  clearCalls,
  inOrder,
  literal,
  on,
  prop,
  spy,
  stub,
  stubFn,
  verify,
} from '../mod.ts';
import { assertFails, assertMisuse, boom, test, untyped } from './support.ts';

class Query {
  deleted = 0;
  get size() {
    return 1;
  }
  get not() {
    return this;
  }
  get handler() {
    return boom;
  }
  where() {
    return this;
  }
  async connect() {
    return this;
  }
  delete(_table?, _id?) {
    this.deleted++;
  }
}

test('a real object that gives itself out gives its spy', async () => {
  for (const reach of [(q) => q.where(), (q) => q.not, (q) => q.connect()]) {
    const query = spy(new Query(), { delete: '~neverCalled' });
    const reached = await reach(query);
    assert.equal(reached, query);
    reached.delete();
    assertFails(verify, /Query\.delete.*got 1/);
  }
  const list = [2, 1];
  assert.equal(spy(list).sort(), list);
  const promise = Promise.resolve();
  assert.equal(spy({ f: () => promise }).f(), promise);
});

test('promisify goes through a spy, to the custom form or to the answer', async () => {
  const own = Promise.resolve('real');
  const real = Object.defineProperty((_a, _done) => boom(), promisify.custom, {
    value: (a) => (a ? own : boom()),
  });
  const run = spy(real, [
    { with: ['ok', Arg.type('function')], return: (_, done) => done(null, 'first', 'second') },
    { with: ['bad', '*'], return: (_, done) => done(new Error('failed')) },
  ] as any);
  const promised: any = promisify(run);
  assert.equal(promised('other'), own);
  assert.equal(await promised('ok'), 'first');
  await assert.rejects(promised('bad'), /failed/);
  assert.deepEqual(
    calls(run).map(([first]) => first),
    ['other', 'ok', 'bad'],
  );
  assert.equal(run.length, 2);
  assert.equal(await promisify(spy((done) => done(null, 1)))(), 1);
});

test('the spec of a spied function names its members, or else is what it returns', () => {
  class Users {
    static #count = 3;
    static purge = boom;
    static count() {
      return this.#count;
    }
  }
  for (const real of [
    Users,
    Object.freeze(
      class extends Users {
        static override purge = boom;
      },
    ),
  ]) {
    const spied = untyped.spy(real, { purge: 'fake' });
    assert.equal(spied.purge(), 'fake');
    assert.deepEqual(calls(spied, 'purge'), [[]]);
    assert.deepEqual([real.purge, Object.keys(spied), spied.name], [boom, ['purge'], real.name]);
  }
  assert.equal(untyped.spy(Users, { purge: 1 }).count(), 3);
  const fn = Object.assign(() => 1, { purge: boom, version: 1 });
  for (const value of [{}, { purge: 1, other: 1 }, { version: 1 }, { call: 1 }, { caller: 1 }]) {
    assert.equal(untyped.spy(fn, value)(), value);
  }
});

test('"never" on a spy needs a method that is there', () => {
  for (const name of ['deleet', 'size', 'deleted', 'not']) {
    const query = untyped.spy(new Query(), {}, { deep: name === 'deleet' });
    const fix = new RegExp(`Query\\.${name} is no method.*on\\(double, name\\)`);
    assertMisuse(() => on(query)[name]().shouldNotHaveBeenCalled(), fix);
    assertMisuse(() => on(query)[name]().shouldNotBeCalled(), fix);
    assertMisuse(() => calls(query, name), fix);
    assertMisuse(
      () =>
        on(query)
          [name]()
          .shouldHave(() => true),
      fix,
    );
    for (const verb of name === 'not' ? [] : ['shouldNotBeCalled', 'shouldNotHaveBeenCalled'])
      assertMisuse(() => on(query)[name][verb](), fix);
    assertMisuse(() => untyped.spy(new Query(), { [name]: '~neverCalled' }), fix);
  }
  const query = untyped.spy(new Query());
  on(query).handler().shouldNotHaveBeenCalled();
  on(query).added().willReturn(1).shouldNotHaveBeenCalled();
  on(query).other().shouldBeCalledOnce().willReturn(2);
  assert.equal(query.other(), 2);
});

test('a saved method of a spy stays itself once it is replaced', () => {
  const original = () => 'old';
  const real = { f: original };
  const double = spy(real);
  const saved = double.f;
  real.f = () => 'new';
  assert.notEqual(double.f, saved);
  const g = stubFn(literal(1));
  g(saved);
  on(g)(saved).shouldHaveBeenCalled();
  on(g)(Arg.is(saved)).shouldHaveBeenCalled();
  assert.match(
    assertFails(() => on(g)().shouldNotHaveBeenCalled()).message,
    /\[double Object\.f\]/,
  );
  real.f = original;
  assert.equal(double.f, saved);
});

test('a copy that keeps the prototype reaches the double', () => {
  for (const double of [
    stub<any>(Query),
    stub(),
    stub({ user: prop(stub()) }),
    spy(new Query(), { delete: () => {} }),
  ]) {
    const copy = Object.create(Object.getPrototypeOf(double));
    copy.size = 5;
    copy.delete('users');
    assert.deepEqual([calls(double, 'delete'), copy.size], [[['users']], 5]);
  }
  assert.equal(Object.getPrototypeOf(stub({ type: prop('x') })), Object.prototype);
  assert.equal(Object.getPrototypeOf(spy({ f() {} })), Object.prototype);
});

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

test('a double that wraps the method, or swaps with another, counts each call once', () => {
  const double = stub({ f: 1, a: 'a', b: 'b' });
  double.f = spy(double.f);
  assert.equal(double.f(), 1);
  on(double).f().shouldHaveBeenCalledOnce();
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

test("a double has the length of its function, or of its class's method", () => {
  const handler = (_error, _request, _response, _next) => {};
  assert.deepEqual(
    [
      stubFn(handler),
      stub({ handler }).handler,
      stub(Query).delete,
      stub(Query, { delete: (_) => {} }).delete,
      stubFn(1),
      spy(handler),
    ].map((f) => f.length),
    [4, 4, 2, 2, 0, 4],
  );
});

test('a verb that takes no argument refuses one', () => {
  for (const verb of 'BeCalled NotBeCalled BeCalledOnce HaveBeenCalled NotHaveBeenCalled HaveBeenCalledOnce'.split(
    ' ',
  )) {
    assertMisuse(
      () => untyped.on(stubFn())()[`should${verb}`](3),
      new RegExp(`^should${verb} got 3.*Times\\(n\\)`),
    );
  }
});

test('what was meant for a rule is refused', () => {
  const slips = [
    { reject: new Error() },
    { throw: TypeError },
    { expect: ['x'], returns: 1 },
    { with: 1, retrun: 1 },
    { With: '*', resolv: 1 },
    { expects: ['x'] },
    [{ expects: ['x'], times: 1 }],
    [{ expects: '*', time: 1 }],
    [{ withs: 1, throws: new Error() }],
  ];
  for (const save of slips)
    assertMisuse(
      () => untyped.stub('S', { save }),
      /^S\.save has/,
      /Change '|Give either/,
      /literal/,
    );
});

test('ordinary data stays data', () => {
  const data = [
    { resolve() {}, reject() {} },
    { reject: function () {} },
    { reject: new Error(), id: 1 },
    { with: 'milk', size: 2 },
    { expect: 'rain', time: 5 },
    { returns: 1 },
    { with: 1, result: 2 },
    [{ width: [1, 2] }],
    [{ width: 1, times: 2 }],
    [{ except: ['a'] }],
    {},
  ];
  for (const value of data) assert.equal(stub({ f: value }).f(), value);
});

test('a subclass of a spied class keeps what is written to it', () => {
  class Base {
    static n = 1;
  }
  const Spied = spy(Base);
  class Sub extends Spied {}
  [Sub.n, Spied.n] = [2, 3];
  assert.deepEqual([Sub.n, Base.n], [2, 3]);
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

test('an EventEmitter leaves no blind spot on its listeners', () => {
  const [listener, emitter] = [stubFn(), new EventEmitter()];
  assert.deepEqual(emitter.on('a', listener).listeners('a'), [listener]);
  on(listener).shouldNotHaveBeenCalled();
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
  assertFails(verify, /got 4/, /too many at .*escapes\.test/);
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

test('a spy passes on what is not its business', () => {
  class Base {
    made;
    constructor() {
      this.made = new.target;
    }
  }
  const Spied = spy(Base, undefined, { deep: true });
  assert.deepEqual(
    [new Spied().made, Spied.prototype, Spied.call],
    [Base, Base.prototype, Function.prototype.call],
  );
  assert.equal(Object.getPrototypeOf(spy(class extends Base {})), Base);

  const real = {
    list: [boom],
    bytes: new Uint8Array(1),
    held: stub(),
    data: { a: 1 },
    get self() {
      return this;
    },
  };
  const spied = untyped.spy(real, { data: 1 }, { deep: false });
  const deep = untyped.spy(real, {}, { deep: true });
  for (const name of ['list', 'bytes', 'held', '__proto__']) assert.equal(deep[name], real[name]);
  assert.deepEqual([spied.data(), spied.self === spied, deep.self === deep], [1, true, true]);
  Object.defineProperty(spied, 'fixed', { value: 1, configurable: false });
  Object.defineProperty(spied, 'loose', { value: 2, configurable: true });
  assert.deepEqual([spied.fixed, 'fixed' in real, (real as any).loose], [1, false, 2]);
  assert.deepEqual(Object.keys(Object.freeze(spy({ a: 1 }))), ['a']);
  assert.equal(String(spy(Object.assign(() => {}, {}))), '[double spy]');
});

test('a spy over a member runs it on the object that has it now', () => {
  class Counter {
    n;
    constructor(n) {
      this.n = n;
    }
    read() {
      return this.n;
    }
  }
  const spied = spy({ counter: new Counter(1) });
  on(spied).counter.read.shouldBeCalledTimes(2);
  const first = spied.counter.read();
  spied.counter = new Counter(2);
  assert.deepEqual([first, spied.counter.read()], [1, 2]);
});

test('a path on a spy leads through a double that it holds, and may add members', () => {
  const [real, given, inner] = [stub(), stub(), stub()];
  const spied = untyped.spy({ real, nested: { inner, f() {} } }, { given: prop(given) });
  on(spied).real.f.willReturn(1);
  on(spied).given.f.willReturn(2);
  on(spied).added.deeper.f.willReturn(3);
  on(spied).added.shouldNotHaveBeenCalled();
  assert.deepEqual([real.f(), given.f(), spied.added.deeper.f(), spied.real], [1, 2, 3, real]);
  on(spied).real.other.shouldNotHaveBeenCalled();
  on(spied).nested.f.willReturn(4);
  on(inner).f.shouldBeCalled();
  assertFails(() => verify(spied), /inner|stub/);
});

test('a class with data, or a double with functions only, keeps its copies in touch', () => {
  for (const double of [stub<any>(Query, { deleted: prop(1) }), stub({ callback: prop(boom) })]) {
    Object.create(Object.getPrototypeOf(double)).where();
    assert.equal(calls(double, 'where').length, 1);
  }
  const sealed = Object.seal(stub({ a: prop(boom) }));
  const prototype = Object.getPrototypeOf(sealed);
  sealed.a = 1;
  assert.equal(Object.getPrototypeOf(sealed), prototype);
  assert.match(inspect(Object.freeze(stub(Query))), /Query/);
});

test('a spec that only looks like members, or like a rule, is a value', () => {
  const value = { arguments: 1 };
  assert.equal(untyped.spy(boom, value)(), value);
  for (const data of [
    { with: 1, turner: 1 },
    { with: [1], other: 1 },
    new (class Rule {
      expects = [1];
    })(),
  ]) {
    assert.equal(stubFn(data)(), data);
  }
  assertMisuse(() => untyped.stubFn({ expects: [1], time: 1 }), /Change 'expects'/);
  assertMisuse(() => untyped.stubFn({ with: 1 }), /{ with: 1 }\. Write \[rule\]/);
});
