import assert from 'node:assert/strict';
import * as foresay from '../../mod.ts';
import { calls, fixture, prop, prophesize, spy, stub, stubFn } from '../../mod.ts';
import { assertMisuse, assertUnexpected, test, untyped } from '../support.ts';
import { Query, Repository } from './classes.ts';

test('a symbol works wherever a name does', () => {
  const token = Symbol('Users');
  assert.equal(String(stub(token)), '[double Users]');
  assert.equal(stub(token, { f: 1 }).f(), 1);
  assert.equal(String(prophesize(token).reveal()), '[double Users]');
  assert.equal(String(stub(Symbol())), '[double stub]');
  assert.equal(
    String(stub(token, {}, { transformClass: (name) => `${name}!` })),
    '[double Users!]',
  );
  const cached = (name) => stub(name, {}, { cache: true });
  assert.ok(cached(token) === cached(token) && cached(token) !== cached(Symbol('Users')));
});

test('the module exports the contract and nothing else', () => {
  const names =
    'Arg PredictionError Prophet UnexpectedCallError UsageError callLog calls clearCalls ' +
    'explain fixture inOrder literal on prop prophesize reset spy stub stubFn verify';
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

test('a method is the same function on every read', () => {
  const double = stub({ declared: 1 }, { lenient: true });
  const { declared, other } = double;
  assert.equal(double.declared, declared);
  assert.equal(double.other, other);
});

test('a method works detached', () => {
  const double = stub({ declared: 1 }, { lenient: true });
  const { declared, other } = double;
  assert.equal(declared(), 1);
  other('x');
  assert.deepEqual(calls(other), [['x']]);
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

test('fixture gives the value itself', () => {
  const value = { rows: [1] };
  assert.equal(fixture(value), value);
  assert.equal(untyped.fixture(value).count, undefined);
});

test('a stubFn with no spec is a dummy', () => {
  assert.equal(stubFn()(1), undefined);
});

test('a stubFn takes one spec value', () => {
  assert.equal(stubFn(3)(), 3);
  assert.equal(stubFn((a, b) => a + b)(1, 2), 3);
  const chain = stubFn('~self');
  assert.equal(chain(), chain);
  assertMisuse(() => stubFn(prop(1)), /prop/);
});

test('a stubFn is called stubFn in messages', () => {
  const chain = stubFn('~self');
  assert.equal(String(chain), '[double stubFn]');
  assertUnexpected(() => stubFn([{ with: 1, return: 2 }])(2), /^stubFn\(2\)/);
});

test('a function double can be bound, applied and constructed', () => {
  const made = {};
  const f: any = stubFn(made);
  f.bind(null, 1)(2);
  f.apply(null, [3]);
  assert.equal(new f(4), made);
  assert.deepEqual(calls(f), [[1, 2], [3], [4]]);
});

test('the option name names any double', () => {
  const name = { name: 'wait' };
  const doubles = [
    stubFn(1, name),
    spy(() => {}, undefined, name),
    spy(new Map(), {}, name),
    stub({}, name),
    stub(Repository, {}, name),
    prophesize('Other', name).reveal(),
  ];
  for (const double of doubles) {
    assertUnexpected(() => stubFn([{ with: [1] }])(double), /^stubFn\(\[double wait]\)/);
  }
  assertUnexpected(() => stub({ a: 1 }, name).b(), /^wait\.b\(\)/);
  assert.equal(String(stub({ held: prop(stubFn(1, name)) }).held), '[double wait]');
  assertMisuse(() => untyped.stubFn(1, { name: 1 }), /type string/);
});

test('with options in third place, an undefined first argument is a missing class', () => {
  const double = stub(undefined, { count: 3 }, { lenient: true });
  assert.deepEqual(
    [double.count(), double.other(), String(double)],
    [3, undefined, '[double stub]'],
  );
  assertUnexpected(() => stub(undefined, { strict: true }).count());
});

test('a spec may have no prototype, or come from another realm', () => {
  const foreignObjectPrototype = Object.create(null);
  for (const prototype of [null, foreignObjectPrototype]) {
    assert.equal(untyped.stub(Object.assign(Object.create(prototype), { f: 1 })).f(), 1);
  }
});

test('options may follow an undefined spec', () => {
  assert.equal(String(untyped.stub(undefined, { name: 'Door' })), '[double Door]');
});

test('an argument after the spec and the options is ignored', () => {
  assert.equal(untyped.stub({ f: 1 }, {}, 'extra').f(), 1);
});
