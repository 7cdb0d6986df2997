import assert from 'node:assert/strict';
import { literal, prop, stub, verify } from '../../mod.ts';
import { assertFails, assertMisuse, test } from '../support.ts';

test('an ordinary value is returned for any arguments, as the same reference', () => {
  for (const value of [0, '', false, null, undefined, [], [1], { a: 1 }, new Date(), stub()]) {
    const double = stub({ f: value });
    assert.equal(double.f(), value);
    assert.equal(double.f(1, 2), value);
  }
});

test('a symbol, or even __proto__, can name a method', () => {
  assert.deepEqual([...stub({ [Symbol.iterator]: () => [1, 2].values() })], [1, 2]);
  assert.equal(stub({ ['__proto__']: 1 }).__proto__(), 1);
});

test('a function gets the arguments, and the context as this', () => {
  const spec = {
    add(this: any, a, b) {
      return this.base + a + b;
    },
  };
  assert.equal(stub(spec, { context: { base: 100 } }).add(1, 2), 103);
});

test('~firstArg and ~arg=N return an argument, counted from 1', () => {
  const double = stub({ first: '~firstArg', second: '~arg=2', spaced: '~arg = 3' });
  assert.equal(double.first('a', 'b'), 'a');
  assert.equal(double.second('a', 'b'), 'b');
  assert.equal(double.spaced('a', 'b', 'c'), 'c');
  assert.equal(double.second('a'), undefined);
});

test('a pipe looks on the context first', () => {
  const spec = { f: '~firstArg -> trim' };
  const context = {
    mark: '!',
    trim(text) {
      return text + this.mark;
    },
  };
  assert.equal(stub(spec, { context }).f(' a'), ' a!');
  assert.equal(stub(spec, { context: { trim: 3 } }).f(' a'), 'a');
});

test('a pipe looks on the value before the globals', () => {
  assert.equal(stub({ f: '~firstArg -> String' }).f({ String: () => 'own' }), 'own');
});

test('a pipe looks among the globals last', () => {
  assert.equal(stub({ f: '~firstArg -> String' }).f(null), 'null');
  assert.equal(stub({ f: '~arg=2->JSON.stringify -> toUpperCase' }).f(0, { a: 1 }), '{"A":1}');
  assert.ok(stub({ f: '~firstArg -> Promise.resolve' }).f(1) instanceof Promise);
});

test('what a context merely inherits from Object does not shadow the value', () => {
  const double = stub({ f: '~firstArg -> toString', g: '@toString' }, { context: {} });
  assert.equal(double.f(12), '12');
  assert.equal(double.g(), '@toString');
});

test('a pipe to nothing, or to eval, is misuse, even if the error is swallowed', () => {
  for (const name of ['nope', 'No.such.thing', 'Math.PI', 'eval']) {
    assertMisuse(() => stub('S', { f: `~firstArg -> ${name}` }).f('1'), /S\.f/, new RegExp(name));
    assertFails(verify, new RegExp(name));
  }
});

test('~self returns the double', () => {
  const query = stub({ where: '~self' });
  assert.equal(query.where(1).where(2), query);
});

test('~joinArgs joins with everything after the first bar', () => {
  const double = stub({ a: '~joinArgs', b: '~joinArgs|, ', c: '~joinArgs| |-> ' });
  assert.equal(double.a('x', 1), 'x1');
  assert.equal(double.b('x', 1), 'x, 1');
  assert.equal(double.c('x', 1), 'x |-> 1');
});

test('@name reads the context at the call', () => {
  const context: any = {
    user: 'ada',
    greet(word) {
      return `${word} ${this.user}`;
    },
  };
  const double = stub({ user: '@user', greet: '@greet', late: '@late' }, { context });
  assert.equal(double.late(), '@late');
  Object.assign(context, { user: 'grace', late: undefined });
  assert.equal(double.user(), 'grace');
  assert.equal(double.greet('hi'), 'hi grace');
  assert.equal(double.late(), undefined);
  assert.equal(stub({ handle: '@ada' }).handle(), '@ada');
});

test('~neverCalled fails the check after any call, and not before', () => {
  const double = stub({ drop: '~neverCalled', count: 1 });
  assert.equal(verify(), 1);
  assert.equal(double.drop('users'), undefined);
  assertFails(verify, /expected no calls, got 1/);
});

test('literal returns its value untouched', () => {
  for (const value of [() => 1, '~self', '~nonsense', '@a', [{ with: 1 }], { with: 1 }, prop(1)]) {
    assert.equal(stub({ f: literal(value) }, { context: { a: 1 } }).f(), value);
  }
});

test('prop makes a data property', () => {
  const fn = () => 1;
  const double = stub({ isAdmin: prop(false), none: prop(undefined), fn: prop(fn) });
  assert.deepEqual([double.isAdmin, double.none, double.fn], [false, undefined, fn]);
});

test('a tilde and a letter that is no directive is refused, with the choices', () => {
  const typos = ['~firstarg', '~arg=0', '~arg=', '~arg=1.5', '~neverCalld', '~self -> f', '~é'];
  for (const text of [...typos, '~firstArg ->', '~firstArg -> f(1)', '~joinArgs,']) {
    assertMisuse(() => stub('S', { f: text }), /S\.f/, /~firstArg/, /literal/);
  }
});

test('other strings with a tilde are data', () => {
  for (const text of ['~/home', '~1.2.3', '~', 'a~self']) assert.equal(stub({ f: text }).f(), text);
});

test('a spec is read once and never changed', () => {
  const args = Object.freeze(['*', 1]);
  const rules = [Object.freeze({ with: args, return: 'a' })];
  let reads = 0;
  const double = stub({
    get f() {
      reads++;
      return rules;
    },
  });
  rules.length = 0;
  assert.equal(double.f(0, 1), 'a');
  assert.equal(reads, 1);
});

test('a directive is read whole', () => {
  assert.equal(stub({ f: '~arg=12' }).f(...Array.from({ length: 12 }, (_, n) => n)), 11);
  for (const f of ['~a~joinArgs', '~a~firstArg', '~firstArg -> (f'])
    assertMisuse(() => stub({ f }), /directive/);
});

test('a pipe passes over a member that is no function', () => {
  assert.equal(
    stub({ f: '~firstArg -> String' }).f({ String: 1, toString: () => 'global' }),
    'global',
  );
});
