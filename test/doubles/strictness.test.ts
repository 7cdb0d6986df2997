import assert from 'node:assert/strict';
import { calls, on, prop, stub, verify } from '../../mod.ts';
import { assertFails, assertMisuse, assertUnexpected, test, untyped } from '../support.ts';

test("lenient: 'unstubbed' makes dummies of the methods with no answer", () => {
  const users = stub({ find: [{ with: [1], return: 'Ada' }] }, { lenient: 'unstubbed' });
  on(users).log('a').shouldNotBeCalled();
  assert.deepEqual(
    [users.find(1), users.save('Ada'), users.log('b')],
    ['Ada', undefined, undefined],
  );
  assertUnexpected(() => users.find(2));
});

test("the message of an unexpected call offers lenient: 'unstubbed'", () => {
  assertUnexpected(() => stub({ find: 1 }).save(), /lenient: 'unstubbed'/);
});

test("'unstubbed' is the only string that an option takes", () => {
  assertMisuse(() => untyped.stub({}, { lenient: 'some' }), /'unstubbed'/);
  assertMisuse(() => untyped.stub({}, { deep: 'unstubbed' }), /boolean\.$/);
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
