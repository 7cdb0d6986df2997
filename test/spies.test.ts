import assert from 'node:assert/strict';
import { Arg, callLog, calls, on, prop, spy, stubFn, verify } from '../mod.ts';
import { assertMisuse, assertUnexpected, boom, test, untyped } from './support.ts';

class Counter {
  static zero = 0;
  #count = 0;
  label = 'real';
  get count() {
    return this.#count;
  }
  set count(count) {
    this.#count = count;
  }
  add(amount: number) {
    return (this.#count += amount);
  }
  addTwice(amount: number) {
    return this.add(amount) && this.add(amount);
  }
}

test('stubFn takes one spec value, and is a dummy without', () => {
  assert.equal(stubFn()(1), undefined);
  assert.equal(stubFn(3)(), 3);
  assert.equal(stubFn((a, b) => a + b)(1, 2), 3);
  const chain = stubFn('~self');
  assert.equal(chain(), chain);
  assert.equal(String(chain), '[double stubFn]');
  assertUnexpected(() => stubFn([{ with: 1, return: 2 }])(2), /^stubFn\(2\)/);
  assertMisuse(() => stubFn(prop(1)), /prop/);
});

test('a function double can be bound, applied and constructed', () => {
  const made = {};
  const f: any = stubFn(made);
  f.bind(null, 1)(2);
  f.apply(null, [3]);
  assert.equal(new f(4), made);
  assert.deepEqual(calls(f), [[1, 2], [3], [4]]);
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

test('a frozen object can be spied on, and a frozen spy keeps working', () => {
  assert.deepEqual(Object.keys(spy(Object.freeze({ f() {} }), { f: () => {} })), ['f']);
  const real = new Counter();
  const counter = Object.freeze(spy(real));
  on(counter).add(9).willReturn(0);
  real.label = 'changed';
  assert.deepEqual([counter.add(1), counter.add(9), counter.label], [1, 0, 'changed']);
  assert.ok(Object.isFrozen(counter) && !Object.isFrozen(real) && counter instanceof Counter);
});

test("a spied function gets its caller's this, and keeps its properties", () => {
  function greet(this: any, word) {
    return `${word} ${this.name}`;
  }
  const owner = { name: 'Ada', greet: spy(Object.assign(greet, { version: 2 })) };
  on(owner.greet)(Arg.type('number')).willReturn('stubbed');
  assert.deepEqual([owner.greet('hi'), owner.greet(1)], ['hi Ada', 'stubbed']);
  assert.deepEqual(
    [owner.greet.version, owner.greet.length, `${owner.greet}`],
    [2, 1, '[double greet]'],
  );
  assert.equal(spy(Math.abs, 7)(-1), 7);
});

test('a spied class constructs the real one', () => {
  const Spied = spy(Counter);
  class Sub extends Spied {}
  assert.equal(new Spied().add(1), 1);
  assert.ok(new Sub() instanceof Sub);
  assert.equal(calls(Spied).length, 2);
  assert.equal(spy({ Counter }).Counter.zero, 0);
});

test('what the real code throws is passed on and logged', () => {
  const f = spy(boom);
  assert.throws(f, /boom/);
  assert.match(String(callLog(f)[0]!.threw), /boom/);
  assertMisuse(() => untyped.spy(3), /real object or function/);
});
