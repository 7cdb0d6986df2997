import assert from 'node:assert/strict';
import { Arg, calls, on, prop, prophesize, stub, stubFn, verify } from '../mod.ts';
import { assertMisuse, assertUnexpected, test, untyped } from './support.ts';

test('reveal always gives the same double, of the class or name', () => {
  const prophecy = prophesize(Date);
  assert.equal(prophecy.reveal(), prophecy.reveal());
  assert.ok(prophecy.reveal() instanceof Date);
  assert.equal(String(prophesize('Users').reveal()), '[double Users]');
});

test('prophesize takes options with or without a name', () => {
  const options = { lenient: true };
  for (const prophecy of [
    prophesize(options),
    prophesize(undefined, options),
    prophesize('A', options),
  ]) {
    prophecy.f(1).willReturn(1);
    assert.equal(prophecy.reveal().f(2), undefined);
  }
});

test('on reserves only then', async () => {
  const double = stub();
  const prophecy = await on(double);
  for (const name of ['reveal', 'toString', 'constructor', 'toJSON', Symbol.iterator]) {
    prophecy[name]().willReturn('stubbed');
    assert.equal(double[name](), 'stubbed');
  }
});

test('the same arguments give the same method prophecy', () => {
  const prophecy = prophesize();
  const predicate = () => true;
  const thing = {};
  const makers = [
    () => [],
    () => [1],
    () => [NaN],
    () => [1, 2],
    () => [{ a: [1] }],
    () => [Arg.any()],
    () => [Arg.cetera()],
    () => [Arg.that(predicate)],
    () => [Arg.is(thing)],
    () => [Arg.type(Date)],
    () => [Arg.matching(/a/)],
    () => [Arg.in([1])],
    () => [Arg.notIn([1])],
    () => [{ a: Arg.not(1) }],
    () => [{ a: Arg.not(2) }],
    () => [{ a: 1 }],
    () => [Arg.partial({})],
    () => [Arg.partial({ a: undefined })],
    () => [Arg.partial({ b: undefined })],
    () => [{ asymmetricMatch: predicate }],
  ];
  const made = makers.map((make) => prophecy.f(...make()));
  assert.equal(new Set(made).size, makers.length);
  makers.forEach((make, index) => assert.equal(on(prophecy.reveal()).f(...make()), made[index]));
  assert.equal(prophecy.f(Arg.exact(1), undefined), prophecy.f(1));
  assert.equal(on(prophecy.reveal().f)(1), prophecy.f(1));
  assert.notEqual(prophecy.f(Arg.is({})), prophecy.f(Arg.is({})));
  assert.notEqual(prophecy.f(Arg.that(() => 1)), prophecy.f(Arg.that(() => 1)));
});

test('a method prophecy is no rule until it is given a job', () => {
  const double = stub({ g: 1 });
  on(double).f(1);
  assert.deepEqual(Object.keys(double), ['g']);
  assertUnexpected(() => double.f(1), /has no rules/);
});

test('strings have no special meaning', () => {
  const double = stub({}, { context: { a: 1 } });
  on(double).f('*').willReturn('~self', '@a');
  assert.deepEqual([double.f('*'), double.f('*')], ['~self', '@a']);
  assertUnexpected(() => double.f('x'));
});

test('a prophecy stands for its double, as an argument or a value', async () => {
  const user = prophesize();
  const double = stub({ spec: user, field: prop(user) });
  on(double).bare(user).willReturn(user);
  on(double).inside({ user }).willResolve(user);
  on(double)
    .token(Arg.is(user))
    .will(() => user);
  on(double).all().willYield([user]);
  const revealed = user.reveal();
  const results = [
    double.spec(),
    double.field,
    double.bare(revealed),
    await double.inside({ user: revealed }),
    double.token(revealed),
    ...double.all(),
  ];
  for (const result of results) assert.equal(result, revealed);
  assertUnexpected(() => double.bare(stub()));
  on(double).fail().willThrow(user);
  assert.throws(
    () => double.fail(),
    (thrown) => thrown === revealed,
  );
});

test('spec rules and fluent rules rank together', () => {
  const double = stub({
    f: [
      { with: [1], return: 'spec' },
      { with: '*', return: 'fallback' },
    ],
  });
  on(double).f(Arg.type('number')).willReturn('fluent');
  assert.deepEqual(
    [1, 2, 'a'].map((arg) => double.f(arg)),
    ['spec', 'fluent', 'fallback'],
  );
  on(double).f(1).willReturn('replaced');
  assert.equal(double.f(1), 'replaced');
});

test('willReturn and willResolve give one value per call, and repeat the last', async () => {
  const double = stub();
  on(double).f().willReturn(1, 2);
  on(double).g().willResolve(1, 2);
  on(double).h().willReturn();
  assert.deepEqual([double.f(), double.f(), double.f(), double.h()], [1, 2, 2, undefined]);
  assert.ok(double.g() instanceof Promise);
  assert.deepEqual([await double.g(), await double.g()], [2, 2]);
});

test('willReturnArgument counts from 0', () => {
  const f = stubFn();
  on(f)(Arg.cetera()).willReturnArgument();
  assert.equal(f('a', 'b'), 'a');
  on(f)(Arg.cetera()).willReturnArgument(1);
  assert.equal(f('a', 'b'), 'b');
});

test('willThrow and willReject take an error or a class, and act only on a call', async () => {
  let made = 0;
  class Counted extends Error {
    number = ++made;
  }
  const double = stub();
  on(double).f().willThrow(new RangeError('far'));
  on(double).g().willReject(Counted);
  on(double).unused().willReject(new Error('unhandled'));
  assert.equal(made, 0);
  assert.throws(() => double.f(), /far/);
  await assert.rejects(double.g(), { number: 1 });
  await assert.rejects(double.g(), { number: 2 });
});

test('willYield gives a fresh generator per call, for either kind of loop', async () => {
  const f = stubFn();
  on(f)().willYield([1, 2].values());
  assert.deepEqual([...f(), ...f()], [1, 2, 1, 2]);
  const seen: unknown[] = [];
  for await (const item of f()) seen.push(item);
  assert.deepEqual(seen, [1, 2]);
  assert.equal((await f()[Symbol.asyncIterator]().next()).value, 1);
});

test('will gets the arguments and the prophecy, and may add rules', () => {
  const prophecy = prophesize();
  prophecy.getName().willReturn(null);
  prophecy.setName(Arg.type('string')).will(function (this: any, name) {
    assert.equal(this, prophecy);
    this.getName().willReturn(name);
    return this;
  });
  const user = prophecy.reveal();
  assert.equal(user.getName(), null);
  assert.equal(user.setName('Ada').getName(), 'Ada');
  assert.equal(user.setName('Grace').getName(), 'Grace');
});

test('an answer may replace itself while it runs', () => {
  const f = stubFn();
  on(f)().will(function (this: any) {
    this().willReturn('later').shouldBeCalledTimes(2);
    return 'first';
  });
  assert.deepEqual([f(), f()], ['first', 'later']);
  assert.equal(verify(), 1);
});

test('a custom answer is reusable, and cannot rewrite the log', () => {
  const last = {
    runs: 0,
    execute(args) {
      this.runs++;
      return args.pop();
    },
  };
  const double = stub();
  on(double).f(Arg.cetera()).will(last);
  on(double).g(Arg.cetera()).will(last);
  assert.deepEqual([double.f(1, 2), double.g(3), last.runs], [2, 3, 2]);
  assert.deepEqual(calls(double, 'f'), [[1, 2]]);
});

test('misuse of the fluent form is refused at once', () => {
  const f = on(stub()).f();
  assertMisuse(() => untyped.on({}), /^on got {}, but needs a double/);
  assertMisuse(() => f.will(3), /willReturn/);
  assertMisuse(() => f.will(), /execute/);
  assertMisuse(() => f.willThrow(), /an error/);
  assertMisuse(() => f.willYield(3), /items/);
  assertMisuse(() => f.willReturnArgument(-1), /whole number/);
  assertMisuse(() => f.shouldBeCalledTimes(1.5), /whole number/);
  assertMisuse(() => f.shouldHaveBeenCalledTimes(), /whole number/);
  assertMisuse(() => f.should(true), /check/);
  assertMisuse(() => on(stub()).f(Arg.cetera(), 1), /last/);
});
