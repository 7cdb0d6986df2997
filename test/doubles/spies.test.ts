import assert from 'node:assert/strict';
import { Arg, calls, literal, on, prop, spy, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, boom, test, untyped } from '../support.ts';
import { Counter, Query } from './classes.ts';

test('a real object that gives itself out gives its spy', async () => {
  for (const reach of [(q) => q.where(), (q) => q.not, (q) => q.connect()]) {
    const query = spy(new Query(), { delete: '~neverCalled' });
    const reached = await reach(query);
    assert.equal(reached, query);
    reached.delete();
    assertFails(verify, /Query\.delete.*got 1/);
  }
});

test('a spied array gives itself out as it is', () => {
  const list = [2, 1];
  assert.equal(spy(list).sort(), list);
});

test('a promise from a method that is not async is passed on as it is', () => {
  const promise = Promise.resolve();
  assert.equal(spy({ f: () => promise }).f(), promise);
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

test('a spy leaves data and held doubles as they are', () => {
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
});

test('only a permanent property is defined on the spy itself', () => {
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
  Object.defineProperty(spied, 'fixed', { value: 1, configurable: false });
  Object.defineProperty(spied, 'loose', { value: 2, configurable: true });
  assert.deepEqual([spied.fixed, 'fixed' in real, (real as any).loose], [1, false, 2]);
});

test('a spy over a member runs it on the object that has it now', () => {
  class Meter {
    n;
    constructor(n) {
      this.n = n;
    }
    read() {
      return this.n;
    }
  }
  const spied = spy({ counter: new Meter(1) });
  on(spied).counter.read.shouldBeCalledTimes(2);
  const first = spied.counter.read();
  spied.counter = new Meter(2);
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

test('a spy calls through with the real object as this', () => {
  const real = new Counter();
  const counter = spy(real);
  const { add } = counter;
  assert.equal(add(2), 2);
  assert.equal(counter.add, add);
  assert.equal(real.count, 2);
  assert.ok(counter instanceof Counter);
  assert.equal(counter.constructor, Counter);
  assert.deepEqual(calls(counter, 'add'), [[2]]);
});

test('rules answer first, and a spy has no unexpected calls', () => {
  const counter = spy(
    new Counter(),
    { add: [{ with: [1], return: -1 }, { expect: [5] }] },
    { lenient: false },
  );
  assert.deepEqual([counter.add(1), counter.add(2), counter.add(5)], [-1, 2, 7]);
  assert.equal(verify(), 1);
});

test('the real object is never patched, so its calls to itself are not seen', () => {
  const real = new Counter();
  const counter = spy(real, { add: 0, label: prop('fake') });
  assert.equal(counter.addTwice(1), 2);
  assert.deepEqual(calls(counter, 'add'), []);
  assert.equal(counter.label, 'fake');
  assert.deepEqual(Reflect.ownKeys(real), ['label']);
  assert.equal(real.label, 'real');
});

test('other properties read and write through', () => {
  const real: any = new Counter();
  const counter = spy(real);
  counter.count = 4;
  counter.extra = 1;
  Object.defineProperty(counter, 'defined', { value: 2, enumerable: true, configurable: true });
  delete counter.label;
  assert.deepEqual([real.count, counter.count, counter.missing], [4, 4, undefined]);
  assert.deepEqual(Object.entries(counter), [
    ['extra', 1],
    ['defined', 2],
  ]);
  assert.deepEqual({ ...real }, { extra: 1, defined: 2 });
  assert.ok('add' in counter && !('label' in counter));
});

test('a rule may add a method that the real object lacks', () => {
  const double = untyped.spy({}, { extra: [{ with: 1, return: 'a' }] });
  assert.deepEqual([double.extra(1), double.extra(2)], ['a', undefined]);
  assert.deepEqual(Object.keys(double), ['extra']);
});

test('a spy follows a method that is replaced, wrapped or put back', () => {
  const real = { f: () => 'real' };
  const double = spy(real, { f: [{ expect: [] }] });
  const saved = double.f;
  double.f = () => `${saved()}!`;
  assert.equal(double.f(), 'real!');
  double.f = saved;
  assert.equal(double.f(), 'real');
  real.f = () => 'new';
  assert.equal(double.f(), 'new');
});

test('built-ins with internal state work through a spy', async () => {
  assert.deepEqual([...spy(new Map([[1, 2]]))], [[1, 2]]);
  assert.equal(String(spy(new URL('https://a.test/'))), 'https://a.test/');
  assert.equal(await spy(Promise.resolve(1)), 1);
  assert.equal(String(spy(new Counter())), '[double Counter]');
  assert.equal(spy(Object.create(null)).toString, undefined);
});

test("a deep spy leaves the language's own members alone", () => {
  function Users() {}
  Users.prototype.find = () => {};
  const users = new Users();
  assert.equal(untyped.spy(users, {}, { deep: true }).__proto__, users.__proto__);
  assert.equal(untyped.spy(Users, undefined, { deep: true }).prototype, Users.prototype);
});

test('a deep spy finds methods that lie beside data, a few levels down', () => {
  const real = { api: { name: 'a', v1: { users: { find() {} } } } };
  const double = spy(real, {}, { deep: true });
  double.api.v1.users.find();
  on(double).api.v1.users.find.shouldHaveBeenCalledOnce();
});

test('a deep spy gives out data as it is, even with a cycle', () => {
  const settings: any = { depth: { most: 1 } };
  settings.self = settings;
  assert.equal(spy({ settings }, {}, { deep: true }).settings, settings);
});

test('checking a spy runs no getter of the real object', () => {
  let reads = 0;
  const double = spy({
    get send() {
      reads++;
      return () => {};
    },
  });
  double.send();
  verify(double);
  assert.equal(reads, 1);
});

test("a spy's method that is saved and put back logs each call once", () => {
  const double = spy({ save() {} });
  const { save } = double;
  double.save = boom;
  double.save = save;
  double.save();
  assert.equal(double.save, save);
  on(double).save.shouldHaveBeenCalledOnce();
});

test("a method's name in the place of a spec points to spyOn", () => {
  assertMisuse(() => untyped.spy(Date, 'now'), /Write spyOn\(object, 'now'\).* literal\(text\)/);
  assertMisuse(
    () => untyped.spy(console, 'log'),
    /Write spyOn\(object, 'log'\), from foresay\/patch/,
  );
});

test('any other text is the answer of a spied function', () => {
  for (const text of ['some answer', 'name', 'call', 'length'])
    assert.equal(spy(Date, text)(), text);
  assert.equal(spy(Date, untyped.literal('now'))(), 'now');
});

test("a rule on a Storage adds none of its keys, and a copy of any other spy keeps the rule's method", () => {
  class Store {
    theme = 'dark';
    load() {
      return 'real';
    }
  }
  assert.equal({ ...spy(new Store(), { load: 'fake' }) }['load'](), 'fake');

  Object.defineProperty(Store.prototype, Symbol.toStringTag, { value: 'Storage' });
  const storage = spy(new Store(), { load: 'fake' });
  assert.deepEqual([Object.keys(storage), storage.load()], [['theme'], 'fake']);
});
