import assert from 'node:assert/strict';
import * as foresay from '../mod.ts';
import { calls, on, prop, stub, verify } from '../mod.ts';
import { assertFails, assertMisuse, assertUnexpected, boom, test, untyped } from './support.ts';

abstract class Repository {
  constructor() {
    boom();
  }
  abstract find(id: number): string;
  get size(): number {
    return boom();
  }
  set size(_: number) {
    boom();
  }
  save(_: string): boolean {
    return boom();
  }
  _flush(): void {
    boom();
  }
}

test('the module exports the contract and nothing else', () => {
  const names =
    'Arg PredictionError Prophet UnexpectedCallError UsageError callLog calls clearCalls ' +
    'fixture inOrder literal on prop prophesize reset spy stub stubFn verify';
  assert.deepEqual(Object.keys(foresay).toSorted(), names.split(' '));
});

test('a dummy records every call and returns undefined', () => {
  const dummy = stub();
  assert.equal(dummy.anything(1, 2), undefined);
  assert.deepEqual(calls(dummy, 'anything'), [[1, 2]]);
});

test('a class double is an instance, and runs no code of the class', () => {
  const repository = stub(Repository);
  assert.ok(repository instanceof Repository);
  assert.equal(repository.constructor, Repository);
  assert.equal(repository.save('a'), undefined);
  assert.equal(repository.size, undefined);
  repository.size = 4;
  assert.equal(repository.size, 4);
});

test('abstract methods and private constructors can be stubbed', () => {
  class Singleton {
    private constructor() {}
    id() {
      return 0;
    }
  }
  assert.equal(stub(Repository, { find: 'found' }).find(1), 'found');
  assert.equal(stub(Singleton, { id: 7 }).id(), 7);
});

test('a double is named by its class, by its name, or as a stub', () => {
  assert.equal(String(stub(Repository)), '[double Repository]');
  assert.equal(`${stub('Users')}`, '[double Users]');
  assert.equal(String(stub('Users').find), '[double Users.find]');
  assert.equal(String(stub()), '[double stub]');
});

test('transformClass turns a name into a class or another name', () => {
  assert.ok(stub('repo', {}, { transformClass: () => Repository }) instanceof Repository);
  const renamed = stub('Users', {}, { transformClass: (name) => `App.${name}` });
  assert.equal(String(renamed), '[double App.Users]');
  assertMisuse(() => untyped.stub('x', {}, { transformClass: () => {} }), /a class or a name/);
});

test('a method is the same function on every read, and works detached', () => {
  const double = stub({ declared: 1 }, { lenient: true });
  const { declared, other } = double;
  assert.equal(double.declared, declared);
  assert.equal(double.other, other);
  assert.equal(declared(), 1);
  other('x');
  assert.deepEqual(calls(other), [['x']]);
});

test('private-looking names read undefined, unless the class or a rule has them', () => {
  const double = stub();
  for (const name of ['_x', '$$typeof', '@@iterator']) assert.equal(double[name], undefined);
  assert.equal(typeof double.$, 'function');
  assert.equal(typeof stub(Repository)._flush, 'function');
  assert.equal(stub({ _x: 1 })._x(), 1);
});

test('declared members are enumerable, and reading a name declares nothing', () => {
  const double = stub({ a: 1, b: prop(2) });
  double.c = 3;
  on(double).d().willReturn(4);
  assert.equal(typeof double.unseen, 'function');
  assert.deepEqual(Object.keys(double), ['a', 'b', 'c', 'd']);
  assert.ok('a' in double);
  assert.ok(!('unseen' in double));
  assert.ok('save' in stub(Repository));
});

test('once a method has an answer, any call that matches no rule throws and is recorded', () => {
  const double = stub({ find: [{ with: [1], return: 'a' }] });
  assertUnexpected(() => double.find(2));
  assertUnexpected(() => double.other());
  assert.deepEqual(calls(double, 'find'), [[2]]);
  assert.deepEqual(calls(double, 'other'), [[]]);
});

test('a property or a prediction alone leaves a double a dummy', () => {
  const double = stub({ size: prop(1), save: [{ expect: ['a'] }] });
  assert.equal(double.save('b'), undefined);
  assert.equal(double.other(), undefined);
  assertFails(verify);
});

test('a lenient double returns undefined and reports nothing', () => {
  const double = stub({ find: [{ with: [1], return: 'a' }] }, { lenient: true });
  assert.equal(double.find(2), undefined);
  assert.equal(verify(double), 0);
});

test('bad arguments and options are refused at once', () => {
  assertMisuse(() => untyped.stub(() => {}), /stubFn/);
  assertMisuse(() => untyped.stub(3), /plain object/);
  assertMisuse(() => untyped.stub(null), /plain object/);
  assertMisuse(() => untyped.stub(new Map()), /spy/);
  assertMisuse(() => untyped.stub(stub()), /plain object/);
  assertMisuse(() => untyped.stub({}, 'lenient'), /options/);
  assertMisuse(() => untyped.stub({}, { lenint: true }), /lenint/, /lenient/);
  assertMisuse(() => untyped.stub({}, { toString: true }), /toString/);
  assertMisuse(() => untyped.stub({}, { lenient: 'yes' }), /lenient/, /boolean/);
  assertMisuse(() => untyped.stub({}, { context: null }), /context/, /object/);
});
