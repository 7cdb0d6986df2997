import assert from 'node:assert/strict';
import { format, inspect } from 'node:util';
import { callLog, on, prop, reset, spy, stub, verify } from '../../mod.ts';
import { assertFails, assertMisuse, boom, test, untyped } from '../support.ts';
import { Counter, Nosy, Query } from './classes.ts';

test('a frozen spy keeps the keys of the real object', () => {
  assert.deepEqual(Object.keys(Object.freeze(spy({ a: 1 }))), ['a']);
});

test('a sealed double keeps its prototype', () => {
  const sealed = Object.seal(stub({ a: prop(boom) }));
  const prototype = Object.getPrototypeOf(sealed);
  sealed.a = 1;
  assert.equal(Object.getPrototypeOf(sealed), prototype);
});

test('a frozen class double prints under its class', () => {
  assert.match(inspect(Object.freeze(stub(Query))), /Query/);
});

test('a frozen class double runs no code of its class or of any ancestor', () => {
  const ran: unknown[] = [];
  const names = [
    'href',
    'size',
    'then',
    'toJSON',
    'toString',
    'save',
    Symbol.toStringTag,
    inspect.custom,
  ];
  for (const lock of [Object.freeze, Object.seal, Object.preventExtensions]) {
    for (const kind of ['get', 'value']) {
      class Base {}
      for (const name of names)
        Object.defineProperty(Base.prototype, name, { [kind]: () => void ran.push(name) });
      const double: any = lock(stub(class Derived extends Base {}));
      format('%s %o %O %j', double, double, double, double);
      inspect(double, { showHidden: true, getters: true, showProxy: true });
      assert.deepEqual(callLog(double), []);
      double.save?.();
      assert.ok(double instanceof Base);
    }
  }
  assert.deepEqual(ran, []);
});

test('a frozen or sealed double keeps working, and takes new rules', () => {
  for (const lock of [Object.freeze, Object.seal, Object.preventExtensions]) {
    const double = lock(lock(stub<any>(Nosy, { a: 1, b: prop(2) }, { lenient: true })));
    on(double).a(1).willReturn('more');
    on(double).toJSON().willReturn('late');
    assert.deepEqual(
      [double.a(), double.a(1), double.b, double.toJSON(), double.c()],
      [1, 'more', 2, 'late', undefined],
    );
    assert.ok(double instanceof Nosy);
    assert.equal(Object.getPrototypeOf(double).constructor, Nosy);
  }
});

test('a frozen double runs no setter of its class', () => {
  const double = Object.freeze(
    stub<any>(
      class {
        set a(_) {
          boom();
        }
      },
    ),
  );
  assert.equal(Reflect.set(double, 'a', 1), false);
});

test('a frozen object can be spied on', () => {
  assert.deepEqual(Object.keys(spy(Object.freeze({ f() {} }), { f: () => {} })), ['f']);
});

test('a frozen spy keeps working', () => {
  const real = new Counter();
  const counter = Object.freeze(spy(real));
  on(counter).add(9).willReturn(0);
  real.label = 'changed';
  assert.deepEqual([counter.add(1), counter.add(9), counter.label], [1, 0, 'changed']);
  assert.ok(Object.isFrozen(counter) && !Object.isFrozen(real) && counter instanceof Counter);
});

test('a frozen spy of a plain object can be checked', () => {
  const double = Object.freeze(spy({ save(_id) {}, load() {} }));
  double.save(1);
  on(double).save(1).shouldHaveBeenCalledOnce();
  on(double).load.shouldNotHaveBeenCalled();
  reset(double);
  on(double).shouldNotHaveBeenCalled();
});

test('a frozen spy of a function keeps working, and leaves the real one alone', () => {
  class Users {
    static purge() {
      return 'real';
    }
  }
  const Spied = Object.freeze(spy(Users));
  on(Spied).purge.willReturn('fake');
  assert.deepEqual(
    [Spied.purge(), Spied.name, new Spied() instanceof Users],
    ['fake', 'Users', true],
  );
  assert.deepEqual([Object.isFrozen(Spied), Object.isFrozen(Users)], [true, false]);
});

test('a spied function can be given a permanent property', () => {
  const double: any = Object.defineProperty(spy(boom), 'run', { value() {}, configurable: false });
  double.run();
  assertMisuse(
    () => on(double).run.shouldNotHaveBeenCalled(),
    /run is no method of the real object/,
  );
});

const changes: Record<string, (double) => unknown> = {
  'an added property': (double) => (double.extra = 1),
  'a changed prop': (double) => (double.size = 2),
  'a replaced method': (double) => (double.send = () => {}),
  'a watched property': (double) => on(double, 'size'),
  'a declared probe': (double) => on(double).toJSON.willReturn(1),
};

for (const [name, change] of Object.entries(changes)) {
  test(`a reset that cannot undo ${name} says that the double is frozen`, () => {
    const double = stub('D', { send: 1, size: prop(1) });
    change(double);
    on(double).other.shouldBeCalled();
    assertMisuse(() => reset(Object.freeze(double)), /^reset cannot restore D\.\w+, .*frozen/);
    assert.equal(typeof double.size, 'number');
    assertFails(verify, /D\.other/);
  });
}

test('a frozen double whose names are as they were can be reset', () => {
  const double = stub({ send: 1, size: prop(1) }, { lenient: true });
  on(double).other.willReturn(2);
  Object.freeze(double).send();
  reset(double);
  assert.deepEqual([callLog(double), double.send(), double.other()], [[], 1, undefined]);
});

test("a reset gives a sealed double its spec's values back", () => {
  const double = Object.seal(stub({ send: 1, size: prop(1) }));
  Object.assign(double, { send() {}, size: 2 });
  reset(double);
  assert.deepEqual([double.send(), double.size], [1, 1]);
});

test('a frozen function double ignores an assignment over its member', () => {
  const http = untyped.stubFn();
  on(http).get.willReturn(1);
  Reflect.set(Object.freeze(http), 'get', boom);
  assert.equal(http.get(), 1);
});

test("a frozen class double's prototype still names the class", () => {
  const prototype = Object.getPrototypeOf(Object.freeze(stub(Query)));
  assert.equal(Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value, Query);
});

test('a property that was watched before a freeze can be checked after it', () => {
  const double = stub({ size: prop(1) });
  on(double, 'size');
  assert.equal(Object.freeze(double).size, 1);
  on(double, 'size').get.shouldHaveBeenCalledOnce();
});

test('a reset that cannot undo the replacement of an undeclared method says so', () => {
  const double = stub('D');
  double.send();
  double.send = () => {};
  assertMisuse(() => reset(Object.freeze(double)), /^reset cannot restore D\.send/);
});

test('a double that was only frozen is untouched, so a reset judges none of its predictions', () => {
  const spec = { send: [{ expect: [] }] };
  for (const make of [() => untyped.stub(spec), () => untyped.spy({ send() {} }, spec)]) {
    const double = make();
    reset(Object.freeze(double));
    double.send();
    assert.equal(verify(), 1);
  }
});

test('a frozen spy takes no new property, and passes none to the real object', () => {
  for (const real of [{ run() {} }, () => {}]) {
    const double = Object.freeze(spy(real));
    assert.equal(Reflect.defineProperty(double, 'added', { value: 1, configurable: true }), false);
    assert.ok(!('added' in real));
  }
});
