import assert from 'node:assert/strict';
import { callLog, calls, on, prop, spy, stub, stubFn } from '../../mod.ts';
import { assertMatches, assertUnexpected, boom, test, untyped } from '../support.ts';
import { check } from '../verdict.ts';
import { Query } from './classes.ts';

test('a copy of a double is not taken for what the double stands for', () => {
  const double = stub(Map);
  const copy = Object.create(Object.getPrototypeOf(double));
  check(new Map(), copy, 'differs');
  check(copy, Object.create(Object.getPrototypeOf(stub(Map))), 'differs');
  assertUnexpected(() => stubFn([{ with: [1] }])(copy));
  assert.deepEqual(callLog(double), []);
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

test('a class with data, or a double with functions only, keeps its copies in touch', () => {
  for (const double of [stub<any>(Query, { deleted: prop(1) }), stub({ callback: prop(boom) })]) {
    Object.create(Object.getPrototypeOf(double)).where();
    assert.equal(calls(double, 'where').length, 1);
  }
});

test('a spread, wrapped or inherited double passes calls to the double', () => {
  const double = stub({ f: '~firstArg', size: prop(1) });
  const copies = [{ ...double }, new Proxy(double, {}), Object.create(double)];
  copies.forEach((copy, index) => assert.deepEqual([copy.f(index), copy.size], [index, 1]));
  assert.deepEqual(calls(double, 'f'), [[0], [1], [2]]);
  assert.equal(String(copies[1]), '[double stub]');
  assertMatches(new Proxy(stub(), {}), [], [new Proxy(stub(), {})]);
});

test("a class double's prototype lists the class's members, and they reach the double", () => {
  const double = stub(Query);
  const prototype = Object.getPrototypeOf(double);
  const members = Object.getOwnPropertyDescriptors(prototype);
  assert.deepEqual(Object.keys(members), Object.getOwnPropertyNames(Query.prototype));
  assert.deepEqual([members.delete!.value, members.size!.value], [double.delete, undefined]);
  assert.deepEqual(Object.keys(prototype), []);
  assert.deepEqual(Reflect.ownKeys(Object.getPrototypeOf(stub())), []);
  assert.deepEqual(Reflect.ownKeys(Object.freeze(prototype)), []);
});

test("listing the members of a class double's prototype reads no property", () => {
  const query = stub(Query);
  const { get } = on(query, 'size');
  Object.getOwnPropertyDescriptors(Object.getPrototypeOf(query));
  get.shouldNotHaveBeenCalled();
});

test("a method that is copied from a class double's prototype can be replaced on the copy", () => {
  const members = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(stub(Query)));
  const copy: any = Object.defineProperties({}, members);
  copy.where = boom;
  assert.equal(copy.where, boom);
});

test('a class that extends a function double has static members of its own', () => {
  const Base = untyped.stubFn();
  class Derived extends Base {}
  Derived.version = 2;
  assert.deepEqual([Derived.version, Object.hasOwn(Base, 'version')], [2, false]);
});

test('a copy of a spy that is made from its descriptors logs its calls', () => {
  const double = spy({ save() {} });
  const copy: any = Object.defineProperties({}, Object.getOwnPropertyDescriptors(double));
  copy.save();
  on(double).save.shouldHaveBeenCalledOnce();
});
