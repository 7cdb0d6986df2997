import assert from 'node:assert/strict';
import { format, inspect } from 'node:util';
import { callLog, on, prop, spy, stub } from '../../mod.ts';
import { boom, test } from '../support.ts';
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
