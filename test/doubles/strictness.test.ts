import assert from 'node:assert/strict';
import {
  calls,
  on,
  prop,
  prophesize,
  Prophet,
  reset,
  spy,
  stub,
  stubFn,
  UnexpectedCallError,
  verify,
} from '../../mod.ts';
import { assertFails, assertMisuse, assertUnexpected, boom, test, untyped } from '../support.ts';

test("lenient: 'unstubbed' makes dummies of the methods with no answer", () => {
  const users = stub({ find: [{ with: [1], return: 'Ada' }] }, { lenient: 'unstubbed' });
  on(users).log('a').shouldNotBeCalled();
  assert.deepEqual(
    [users.find(1), users.save('Ada'), users.log('b')],
    ['Ada', undefined, undefined],
  );
  assertUnexpected(() => users.find(2));
});

test('the message of an unexpected call offers a list', () => {
  assertUnexpected(() => stub({ find: 1 }).save(), /stub\(\['save', { … }]\)/);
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

const strict = { strict: true };

test('under strict, every call needs a rule from the start', () => {
  const [bank, db] = [stub('Bank', {}, strict), stub('Db', {}, { ...strict, deep: true })];
  const { message } = assertUnexpected(
    () => bank.pay('bob'),
    /^Bank\.pay\('bob'\) matches no rule/,
  );
  assert.doesNotMatch(message, /lenient/);
  assertUnexpected(() => db.user.delete());
  assertUnexpected(() => stubFn(undefined, strict)());
  assertUnexpected(() => prophesize(strict).reveal().pay());
});

test('under strict, a prediction is a rule', () => {
  const bank = stub('Bank', {}, strict);
  on(bank).pay('ann', 5).shouldBeCalledOnce();
  assert.equal(bank.pay('ann', 5), undefined);
  assertUnexpected(() => bank.pay('bob', 5000), /expected 'ann', got 'bob'/);
});

test('a strict double stays strict after a reset', () => {
  const bank = stub('Bank', {}, strict);
  on(bank).pay.willReturn(true);
  reset(bank);
  assertUnexpected(() => bank.pay());
});

test('under strict, a prediction of no calls permits none', () => {
  const forbid = [
    (bank) => on(bank).pay.shouldNotBeCalled(),
    (bank) => on(bank).pay().shouldNotBeCalled(),
    (bank) => on(bank).pay('bob').shouldBeCalledTimes(0),
  ];
  for (const predict of forbid) {
    const bank = stub('Bank', {}, strict);
    predict(bank);
    assertUnexpected(() => bank.pay('bob'), /predicted to have no calls/);
  }
});

test('under strict, another rule may permit a call that is predicted not to come', () => {
  const bank = stub('Bank', {}, strict);
  on(bank).pay('bob').shouldNotBeCalled();
  on(bank).pay.shouldBeCalled();
  on(bank).refund.willReturn(1).shouldNotBeCalled();
  assert.deepEqual([bank.pay('bob'), bank.refund()], [undefined, 1]);
  assert.equal(assertFails(verify, /expected no calls/).failures.length, 2);
});

test('on a strict spy, a call that matches only a prediction goes to the real object', () => {
  const ages = spy(new Map([['Ada', 36]]), { get: [{ expect: ['Ada'] }] }, strict);
  assert.equal(ages.get('Ada'), 36);
});

test('on a strict spy, an unexpected call throws, and the real method does not run', () => {
  const double = spy({ wipe: boom }, {}, strict);
  assertUnexpected(() => double.wipe());
  const fn = spy(
    Object.assign(() => boom(), { wipe: boom }),
    undefined,
    strict,
  );
  assertUnexpected(() => fn());
  assertUnexpected(() => fn.wipe());
});

test('under strict, properties are read and written as on any double', () => {
  for (const double of [
    stub({ a: prop(1), b: prop(1) }, strict),
    spy({ a: 1, b: 1 }, {}, strict),
  ]) {
    on(double, 'b').set(9).shouldNotBeCalled();
    double.a++;
    double.b++;
    assert.deepEqual([double.a, double.b], [2, 2]);
  }
});

test('strict and lenient cannot both be on', () => {
  for (const lenient of [true, 'unstubbed'] as const) {
    assertMisuse(() => stub({}, { ...strict, lenient }), /either strict or lenient/);
    assertMisuse(() => new Prophet({ ...strict, lenient }), /either strict or lenient/);
  }
  assert.equal(stub({}, { strict: false, lenient: true }).f(), undefined);
  assertUnexpected(() => stub({}, { ...strict, lenient: false }).f());
});

test("either of strict and lenient overrides the other in a prophet's defaults", () => {
  const [demanding, easy] = [new Prophet(strict), new Prophet({ lenient: 'unstubbed' })];
  assert.equal(demanding.stub({ a: 1 }, { lenient: true }).b(), undefined);
  assert.equal(demanding.spy({ a: () => 1 }, {}, { lenient: true }).a(), 1);
  for (const double of [demanding.stub({}, { lenient: false }), easy.stub({}, strict)]) {
    assert.throws(() => double.f(), UnexpectedCallError);
    assertFails(() => verify(double));
  }
});

test('on a strict double, a prediction about one object permits no call with another', () => {
  const f = stubFn(undefined, { strict: true });
  on(f)({ id: 1 }).shouldBeCalled();
  f({ id: 1 });
  assertUnexpected(() => f({ id: 2 }));
});

test("on a strict double, a check of the user's permits the calls that it is about", () => {
  const f = stubFn(undefined, { strict: true });
  on(f)(1).should((made) => made.length === 1);
  f(1);
  assert.equal(verify(), 1);
});

test('on a strict double, a call after the last one-time answer names the spent rule', () => {
  const f = stubFn(undefined, { strict: true });
  on(f)(1).willReturnOnce('a');
  f(1);
  assertUnexpected(() => f(1), /one-time answers for stubFn\(1\) ran out/);
});
