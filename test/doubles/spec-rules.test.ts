import assert from 'node:assert/strict';
import { Arg, literal, prop, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, assertUnexpected, boom, test, untyped } from '../support.ts';

const method = (...rules) => stub('S', { f: rules }).f;

test('what was meant for a rule is refused', () => {
  const slips = [
    { reject: new Error() },
    { throw: TypeError },
    { expect: ['x'], returns: 1 },
    { with: 1, retrun: 1 },
    { With: '*', resolv: 1 },
    { expects: ['x'] },
    [{ expects: ['x'], times: 1 }],
    [{ expects: '*', time: 1 }],
    [{ withs: 1, throws: new Error() }],
  ];
  for (const save of slips)
    assertMisuse(
      () => untyped.stub('S', { save }),
      /^S\.save has/,
      /Change '|Give either/,
      /literal/,
    );
});

test('ordinary data stays data', () => {
  const data = [
    { resolve() {}, reject() {} },
    { reject: function () {} },
    { reject: new Error(), id: 1 },
    { with: 'milk', size: 2 },
    { expect: 'rain', time: 5 },
    { returns: 1 },
    { with: 1, result: 2 },
    [{ width: [1, 2] }],
    [{ width: 1, times: 2 }],
    [{ except: ['a'] }],
    {},
  ];
  for (const value of data) assert.equal(stub({ f: value }).f(), value);
});

test('data that only looks like a rule is a value', () => {
  for (const data of [
    { with: 1, turner: 1 },
    { with: [1], other: 1 },
    new (class Rule {
      expects = [1];
    })(),
  ]) {
    assert.equal(stubFn(data)(), data);
  }
});

test('a stubFn refuses a rule outside a list', () => {
  assertMisuse(() => untyped.stubFn({ expects: [1], time: 1 }), /Change 'expects'/);
  assertMisuse(() => untyped.stubFn({ with: 1 }), /{ with: 1 }\. Write \[rule\]/);
});

test('with lists the arguments, and a star stands for any one', () => {
  const f = method({ with: [1, '*', Arg.type('string')], return: 'hit' });
  assert.equal(f(1, {}, 's'), 'hit');
  assertUnexpected(() => f(2, {}, 's'));
  assertUnexpected(() => f(1, {}, 's', 'extra'));
});

test('a star alone means any arguments', () => {
  for (const star of ['*', ['*']]) {
    const f = method({ with: star, return: 'hit' });
    assert.deepEqual([f(), f(1), f(1, 2)], ['hit', 'hit', 'hit']);
  }
});

test('any other non-array is a list of one', () => {
  const f = method({ with: 'a', return: 1 }, { with: { id: 1 }, return: 2 });
  assert.deepEqual([f('a'), f({ id: 1 })], [1, 2]);
  assertUnexpected(() => f('a', 'b'));
});

test('Arg.exact and literal give the star itself, as does a star inside a value', () => {
  for (const star of [Arg.exact('*'), literal('*')]) {
    const f = method({ with: [star], return: 1 });
    assert.equal(f('*'), 1);
    assertUnexpected(() => f('a'));
  }
  assertUnexpected(() => method({ with: [['*']] })(['a']));
});

test('expect predicts at least one call', () => {
  const f = method({ expect: [1], return: 'a' });
  assertFails(verify, /at least 1 call, got 0/);
  assert.equal(f(1) + f(1), 'aa');
  assert.equal(verify(), 1);
});

test('times predicts an exact count', () => {
  const f = method({ expect: [1], times: 2 });
  f(1);
  assertFails(verify, /got 1/);
  f(1);
  assert.equal(verify(), 1);
  f(1);
  assertFails(verify, /got 3/);
});

test('times: 0 forbids those arguments only', () => {
  const f = method({ expect: [1], times: 0 });
  f(2);
  assert.equal(verify(), 1);
  f(1);
  assertFails(verify);
});

test('return takes any single value, and there an array is data', () => {
  const list = [{ with: 1, return: 2 }];
  const double = stub(
    {
      f: [
        { with: 1, return: (n) => n + 1 },
        { with: 2, return: '~self' },
        { with: 3, return: '@name' },
        { with: 4, return: literal('~self') },
        { with: 5, return: list },
        { with: 6, return: list[0] },
      ],
    },
    { context: { name: 'ada' } },
  );
  const expected = [2, double, 'ada', '~self', list, list[0]];
  expected.forEach((value, index) => assert.equal(double.f(index + 1), value));
});

test('resolve wraps the result in a promise', async () => {
  const f = method(
    { with: 1, resolve: 'a' },
    { with: 2, resolve: '~firstArg' },
    { with: 3, resolve: boom },
  );
  assert.ok(f(1) instanceof Promise);
  assert.deepEqual(await Promise.all([f(1), f(2)]), ['a', 2]);
  await assert.rejects(f(3), /boom/);
});

test('throw and reject take an error or its class', async () => {
  const error = new Error('no');
  const f = method(
    { with: 1, throw: error },
    { with: 2, reject: error },
    { with: 3, throw: RangeError },
  );
  assert.throws(
    () => f(1),
    (thrown) => thrown === error,
  );
  await assert.rejects(f(2), (thrown) => thrown === error);
  assert.throws(() => f(3), RangeError);
});

test('with no answer key, a with rule answers undefined and an expect rule has no answer', () => {
  const fallback = { with: '*', return: 'fallback' };
  assert.equal(method({ with: [1] }, fallback)(1), undefined);
  assert.equal(method({ expect: [1] }, fallback)(1), 'fallback');
  assertUnexpected(() => method({ with: [1] })(2));
});

test('of two rules with the same arguments, the first answer stands', () => {
  const f = method({ with: [{ a: 1 }], return: 1 }, { expect: [{ a: 1 }], return: 2, times: 1 });
  assert.equal(f({ a: 1 }), 1);
  assert.equal(verify(), 1);
});

test('a malformed rule is refused, naming the method and the fix', () => {
  const cases: [unknown, RegExp][] = [
    [[{ with: 1, returns: 2 }], /'returns'.*return, resolve/],
    [[{ return: 1 }], /either with or expect/],
    [[{ with: 1, expect: 1 }], /either with or expect/],
    [[{ with: 1, times: 1 }], /with to expect/],
    ...[-1, 1.5, '2', NaN, Infinity, undefined].map((times): [unknown, RegExp] => [
      [{ expect: 1, times }],
      /whole number/,
    ]),
    [[{ with: 1, return: 1, throw: new Error() }], /only one of/],
    [[{ with: 1 }, 'data'], /each element a rule.*literal/],
    [[{ with: 1 }, { id: 1 }], /'id'/],
    [{ with: 1, return: 2 }, /\[rule\].*literal/],
    [[{ with: 1, return: prop(1) }], /prop/],
    [[{ with: 1, return: '~neverCalled' }], /outside a rule/],
    [[{ with: 1, resolve: '~nope' }], /directive/],
    [[{ with: 1, throw: undefined }], /an error/],
    [[{ with: 1, reject: () => new Error() }], /an error/],
    [[{ with: [Arg.cetera(), 1] }], /last/],
  ];
  for (const [f, fix] of cases) assertMisuse(() => untyped.stub('S', { f }), /S\.f/, fix);
});

test('a refused spec leaves no prediction behind', () => {
  assertMisuse(
    () => untyped.stub({ a: [{ expect: 1 }], b: '~typo' }),
    /got '~typo', but needs literal/,
  );
  assertMisuse(() => untyped.stubFn([{ expect: 1 }, { oops: 1 }]), /has a bad rule: \{ oops: 1 }/);
  assert.equal(verify(), 0);
});

test('an object or list that is no rule is data', () => {
  for (const value of [{ return: 1 }, { with: 'milk', size: 2 }, [{ times: 2 }], [[{ with: 1 }]]]) {
    assert.equal(stub({ f: value }).f(), value);
  }
});

test('a misspelt rule with a count and no answer is refused', () => {
  assertMisuse(() => untyped.stubFn([{ expcet: [1], times: 1 }]), /Change 'expcet'/);
});
