import assert from 'node:assert/strict';
import { Arg, calls, clearCalls, on, prop, prophesize, stub, stubFn } from '../../mod.ts';
import { assertMisuse, assertUnexpected, test, untyped } from '../support.ts';

test('a rule and a method prophecy outlast a run of immediate checks', () => {
  const f = stubFn(undefined, { lenient: true });
  on(f)(Arg.type('number')).willReturn('first');
  on(f)(Arg.type(Number)).willReturn('second');
  on(f)('a').willReturnOnce('once');
  const [early, kept] = [on(f)({ id: -1 }), on(f)({ id: -2 })];
  clearCalls(f);
  assert.equal(on(f)({ id: -2 }), kept);
  for (let id = 0; id < 100; id++) {
    clearCalls(f);
    f({ id });
    on(f)({ id }).shouldHaveBeenCalledOnce();
    assert.deepEqual(calls(f), [[{ id }]]);
  }
  early.willReturn('early');
  assert.deepEqual(
    [f(1), f('a'), f({ id: -1 }), on(f)({ id: -1 })],
    ['first', 'once', 'early', early],
  );
});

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
