import assert from 'node:assert/strict';
import { Arg, on, prophesize, stub, stubFn, verify } from '../../mod.ts';
import {
  assertFails,
  assertMatches,
  assertMisuse,
  assertScore,
  assertUnexpected,
  boom,
  matches,
  test,
  untyped,
} from '../support.ts';
import { check } from '../verdict.ts';

const [yes, no] = [() => 1, () => 0];

// For each token, its operands, and then the same with each one changed.
const operands: Record<string, unknown[][]> = {
  is: [[1], [2]],
  exact: [[1], [2]],
  approximate: [
    [1, 1],
    [2, 1],
    [1, 2],
  ],
  partial: [[{ a: 1 }], [{ a: 2 }], [{ b: 1 }], [{ a: 1, b: undefined }], [{ a: {} }], [{ a: [] }]],
  inAnyOrder: [[[1, 2]], [[1, 3]], [[1, 1, 2]]],
  which: [
    ['a', 1],
    ['b', 1],
    ['a', 2],
  ],
  in: [[[1]], [[2]]],
  notIn: [[[1]], [[2]]],
  that: [[yes], [no]],
  containingString: [['a'], ['b']],
  matching: [[/a/], [/b/], [/a/i]],
  size: [[1], [2]],
  type: [['string'], ['number'], [Date], [Map]],
  not: [[1], [2]],
  any: [[]],
  cetera: [[]],
  allOf: [
    [1, 2],
    [3, 2],
    [1, 3],
  ],
  anyOf: [
    [1, 2],
    [3, 2],
    [1, 3],
  ],
  withEntry: [
    ['a', 1],
    ['b', 1],
    ['a', 2],
  ],
  withKey: [['a'], ['b']],
  containing: [[1], [2]],
  withEveryEntry: [[1], [2]],
  custom: [
    ['yes', yes],
    ['no', no],
  ],
};

const everyToken = () =>
  Object.entries(operands).flatMap(([name, lists]) => lists.map((list) => Arg[name](...list)));

const thing = { id: 1 };

const isEven = (n) => n % 2 === 0;

class Shape {
  get sides() {
    return 4;
  }
  area() {
    return this.sides * 2;
  }
}

// The token, its score for the first accepted value, what it accepts and what it refuses.
const table: Record<string, [unknown, number, unknown[], unknown[]]> = {
  is: [Arg.is(thing), 11, [thing], [{ id: 1 }]],
  'is, with NaN': [Arg.is(NaN), 11, [NaN], [0, 'NaN']],
  'a bare value': [thing, 10, [{ id: 1 }, thing], [{ id: 2 }]],
  exact: [Arg.exact(thing), 10, [{ id: 1 }], [{ id: '1' }]],
  approximate: [Arg.approximate(10), 10, [10.4, 9.5], [10.5, '10', NaN]],
  'approximate, with digits': [Arg.approximate(0.3, 2), 10, [0.1 + 0.2, 0.304], [0.31]],
  'partial, empty': [Arg.partial({}), 8, [thing], [null, 1]],
  inAnyOrder: [Arg.inAnyOrder([1, 2]), 9, [[2, 1]], [[1], [1, 2, 2]]],
  partial: [
    Arg.partial({ a: { b: 1 } }),
    8.5,
    [{ a: { b: 1, c: 2 }, d: 3 }],
    [{ a: { b: 2 } }, { a: null }, {}, undefined],
  ],
  'partial, with an array': [
    Arg.partial({ a: [{ b: 1 }] }),
    8.5,
    [{ a: [{ b: 1 }], c: 1 }],
    [{ a: [{ b: 1 }, 2] }, { a: [{ b: 1, c: 1 }] }],
  ],
  'partial, with a token and a getter': [
    Arg.partial({ sides: Arg.type('number') }),
    8.5,
    [new Shape()],
    [{ sides: '4' }],
  ],
  'partial, with undefined': [Arg.partial({ a: undefined }), 8.5, [{}], [{ a: 1 }]],
  'which, on a method': [
    Arg.which('area', 8),
    8,
    [new Shape()],
    [{ area: () => 9 }, {}, null, { area: boom }],
  ],
  'which, on a property': [
    Arg.which('sides', 4),
    8,
    [new Shape(), { sides: 4 }],
    [{ sides: 3 }, undefined],
  ],
  'which, on a property that is a function': [
    Arg.which('run', boom),
    8,
    [{ run: boom }],
    [{ run() {} }],
  ],
  in: [Arg.in([1, thing]), 8, [{ id: 1 }, 1], [2, '1']],
  'in a Set': [Arg.in(new Set([1])), 8, [1], [2]],
  notIn: [Arg.notIn([1, thing]), 8, [2], [1, { id: 1 }]],
  that: [Arg.that(isEven), 7, [2], [3]],
  asymmetricMatch: [{ asymmetricMatch: isEven }, 7, [2], [3]],
  containingString: [Arg.containingString('ell'), 6, ['hello'], ['help', ['ell']]],
  matching: [Arg.matching(/^\d+$/g), 6, ['12', '12', '12'], ['a', 12]],
  size: [
    Arg.size(1),
    6,
    [[0], 'a', new Map([[1, 2]]), new Set([1])],
    [[], 'ab', 1, { length: 1 }, null],
  ],
  'type, by name': [Arg.type('number'), 5, [1, NaN], ['1', 1n]],
  'type object': [Arg.type('object'), 5, [{}, []], [null, () => {}]],
  'type array': [Arg.type('array'), 5, [[]], [{}, 'a']],
  'type null': [Arg.type('null'), 5, [null], [undefined, {}]],
  'type, by class': [Arg.type(Shape), 5, [new Shape(), stub(Shape)], [{}, null]],
  'type, by wrapper class': [Arg.type(Number), 5, [1], ['1', null]],
  not: [Arg.not(Arg.type('string')), 4, [1], ['a']],
  'not, with a value': [Arg.not(thing), 4, [1], [{ id: 1 }]],
  any: [Arg.any(), 3, [1, null, undefined], []],
  allOf: [Arg.allOf(Arg.type('number'), Arg.that(isEven)), 7, [2], [3, '2']],
  anyOf: [Arg.anyOf(Arg.type('number'), 1, Arg.that(isEven)), 7, [2, 1, 3], ['a']],
  withEntry: [
    Arg.withEntry('a', 1),
    8,
    [{ a: 1, b: 2 }, new Map([['a', 1]])],
    [{ a: 2, b: 1 }, 'a', null],
  ],
  'withEntry, on an array': [Arg.withEntry(1, Arg.type('string')), 7, [[0, 'a']], [['a', 0]]],
  'withEntry, on a typed array': [
    Arg.withEntry(0, 7),
    8,
    [new Uint8Array([7])],
    [new Uint8Array([0, 7])],
  ],
  withKey: [Arg.withKey('a'), 6, [{ a: 0 }, new Map([['a', 1]])], [{ b: 'a' }, new Set(['a'])]],
  containing: [
    Arg.containing(1),
    6,
    [[2, 1], { a: 1 }, new Set([1]), new Map([[0, 1]])],
    [[2], new Map([[1, 0]]), '1'],
  ],
  withEveryEntry: [
    Arg.withEveryEntry(Arg.anyOf(1, Arg.type('number'))),
    7.5,
    [[1, 2], { a: 1 }, new Set([2])],
    [[], {}, [1, 'a'], 1],
  ],
  'a value with tokens inside': [
    { a: { b: 1, c: [2] }, d: Arg.any() },
    23 / 3,
    [{ a: { b: 1, c: [2] }, d: 0 }],
    [{ a: { b: 1, c: [3] }, d: 0 }],
  ],
  'a Map with tokens inside': [
    new Map([['a', Arg.any()]]),
    6.5,
    [new Map([['a', 1]])],
    [new Map([['b', 1]])],
  ],
  custom: [
    Arg.custom('long', (text) => text.length > 2 && text.length),
    12,
    ['twelve chars'],
    ['a'],
  ],
};

test('a token that was not called is refused, wherever it stands', () => {
  const f = on(stubFn());
  for (const name of Object.keys(Arg))
    assertMisuse(() => f(Arg[name]), new RegExp(`Write Arg\\.${name}\\(`));
  assertMisuse(() => f({ a: [Arg.any] }), /Arg\.any/);
  assertMisuse(() => untyped.stubFn([{ expect: Arg.any, times: 0 }]), /Arg\.any/);
  check(Arg.is(Arg.any), Arg.any, 'equal');
});

test('a fault inside a token names that token', () => {
  assertMisuse(() => Arg.partial({ a: Arg.cetera() }), /^partial: /);
  assertMisuse(() => Arg.not([Arg.cetera()]), /^not: /);
});

test('two tokens that differ in one operand are two rules, and equal ones are one', () => {
  assert.deepEqual(Object.keys(operands), Object.keys(Arg));
  const prophecy = prophesize();
  const rules = everyToken().map((token) => prophecy.f(token));
  assert.equal(new Set(rules).size, rules.length);
  everyToken().forEach((token, index) => assert.equal(prophecy.f(token), rules[index]));
});

test('two tokens that differ in one operand print differently, under their own name', () => {
  const names = Object.entries(operands).flatMap(([name, lists]) => lists.map(() => name));
  const texts = everyToken().map((token, index) => {
    const f = stubFn([{ with: ['other', token] }]);
    const text = assertUnexpected(() => f()).message.split('\n')[2];
    if (!['exact', 'custom'].includes(names[index]!))
      assert.ok(text.includes(` ${names[index]}(`), text);
    return text;
  });
  assert.equal(new Set(texts).size, texts.length);
});

for (const [name, [token, score, accepted, refused]] of Object.entries(table)) {
  test(`${name} scores ${score}`, () => {
    assertScore(token, accepted[0], score);
    assertMatches(token, accepted, refused);
  });
}

test('cetera scores 2, once, for all remaining arguments', () => {
  assertScore(Arg.cetera(), 1, 2);
  const { f } = stub({
    f: [
      { with: [Arg.cetera()], return: 'cetera' },
      {
        with: [Arg.custom('', () => 1), Arg.custom('', () => 1), Arg.custom('', () => 0.5)],
        return: 'three',
      },
    ],
  });
  assert.deepEqual([f(), f(1, 2, 3), f(1, 2, 3, 4)], ['cetera', 'three', 'cetera']);
});

test('a partial with more leaves scores higher, and stays under 9', () => {
  const value = Object.fromEntries(Array.from({ length: 99 }, (_, i) => [`k${i}`, i]));
  assertScore(Arg.partial({ k0: 0, k1: 1, k2: 2 }), value, 8.75);
  assertScore(Arg.partial(value), value, 8.99);
});

test('the mean of leaves does not depend on which parts are the same object', () => {
  const part = { x: 1, y: 2 };
  assertScore([part, Arg.any()], [part, 0], 23 / 3);
  const loose = { x: Arg.any(), y: 2 };
  assertScore([loose, loose], [part, part], 6.5);
});

test('a predicate that throws refuses, however it is wrapped', () => {
  const broken = Arg.that(boom);
  for (const token of [
    broken,
    Arg.not(broken),
    Arg.notIn([broken]),
    Arg.containing(broken),
    Arg.allOf(broken),
    [broken],
  ]) {
    assert.ok(!matches(token, [1]));
  }
  assert.ok(matches(Arg.anyOf(broken, 1), 1));
});

test('a custom token may refuse with nothing, but must otherwise give a score', () => {
  assert.ok(
    !matches(
      untyped.Arg.custom('none', () => {}),
      1,
    ),
  );
  for (const result of [true, NaN, -1, '5']) {
    assertMisuse(
      () =>
        matches(
          untyped.Arg.custom('odd', () => result),
          1,
        ),
      /odd/,
      /score/,
    );
    assertFails(verify);
  }
});

test('a bad token argument is refused at once', () => {
  const cases = [
    ['approximate', '1'],
    ['approximate', 1, -1],
    ['partial', [1]],
    ['partial', null],
    ['which', 1],
    ['in', 'abc'],
    ['notIn', 1],
    ['that', true],
    ['that', isEven, 1],
    ['containingString', /a/],
    ['matching', 'a'],
    ['size', -1],
    ['type', 'int'],
    ['type', () => {}],
    ['allOf'],
    ['anyOf'],
    ['custom', isEven],
    ['custom', 'even'],
  ];
  for (const [name, ...args] of cases) {
    assertMisuse(
      () => untyped.Arg[name as string](...args),
      new RegExp(`Arg\\.${name} got .*, but needs`),
    );
  }
});

test('cetera is refused anywhere but last', () => {
  const rest = Arg.cetera();
  assertMisuse(() => Arg.not(rest), /last/);
  assertMisuse(() => Arg.partial({ a: rest }), /last/);
  assertMisuse(() => stub({ f: [{ with: [[1, rest]] }] }), /last/);
});

test('a partial shape may hold a token beside a list of objects', () => {
  const shape = Arg.partial({ id: Arg.any(), items: [{ count: 1 }] });
  assertMatches(shape, [{ id: 1, items: [{ count: 1 }] }], [{ id: 1, items: [{ count: 2 }] }]);
});

test("Arg.type heeds a class's own Symbol.hasInstance", () => {
  class Thenable {
    static [Symbol.hasInstance](value) {
      return 'then' in value;
    }
  }
  assertMatches(Arg.type(Thenable), [Promise.resolve()], [{}]);
});

test("a real Date is of a fake clock's Date type", () => {
  class ClockDate extends Date {
    static override now = () => 0;
  }
  assertMatches(Arg.type(ClockDate), [new Date()], [{}]);
});

test('a predicate with no return proves nothing, and the message says why', () => {
  const expect = (value) => ({ toBe: (wanted) => assert.equal(value, wanted) });
  const silent = [
    (id) => {
      assert.equal(id, 1);
    },
    function (id) {
      void id;
    },
    (id) => assert(id),
    (id) => assert.equal(id, 1),
    (id) => expect(id).toBe(1),
  ];
  for (const token of silent.flatMap((fn) => [Arg.that(fn), Arg.custom('id', fn as never)])) {
    check(token, 1, 'cannot tell');
    check(Arg.not(token), 1, 'cannot tell');
    const f = stubFn();
    f(1);
    assertFails(() => on(f)(token).shouldHaveBeenCalled(), /has no return\. End it with one/);
  }
});

test('a predicate that may return something refuses by returning nothing', () => {
  const isAdmin = (user) => {
    if (user.isAdmin) return true;
  };
  for (const predicate of [
    (user) => user.isAdmin,
    (user) => user.expect,
    ({ roles }) => roles?.includes('admin'),
    isAdmin,
    isAdmin.bind(null),
    stubFn(),
  ]) {
    check(Arg.that(predicate), {}, 'differs');
  }
  const asserting = (id) => {
    assert.equal(id, 1);
    return true;
  };
  check(Arg.that(asserting), 1, 'equal');
  check(
    Arg.that((id) => {
      if (id) return false;
      return null;
    }),
    1,
    'differs',
  );
});
