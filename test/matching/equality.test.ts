import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { Arg, stub, stubFn, verify } from '../../mod.ts';
import {
  assertFails,
  assertMatches,
  assertMisuse,
  assertUnexpected,
  matches,
  nested,
  test,
} from '../support.ts';
import { check } from '../verdict.ts';

class Point {
  x;
  constructor(x) {
    this.x = x;
  }
  move() {}
}

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  read() {
    return this.#value;
  }
}

class Money extends Secret {
  toJSON() {
    return this.read();
  }
}

class List extends Array {}

const key = Symbol('key');

const bytes = (...values) => new Uint8Array(values);

const failure = (message, more = {}, options = {}) =>
  Object.assign(new Error(message, options), more);

// A maker of a value, and the values that differ from it.
const table: Record<string, [() => unknown, ...unknown[]]> = {
  NaN: [() => NaN, 0, undefined],
  numbers: [() => 1, '1', true, 1n, [1], Object(1)],
  null: [() => null, undefined, 0, {}],
  objects: [
    () => ({ x: 1 }),
    { x: 2 },
    { x: 1, y: null },
    {},
    new Point(1),
    Object.create({ x: 1 }),
    1,
  ],
  'symbol keys': [() => ({ [key]: 1 }), { [key]: 2 }, {}],
  arrays: [
    () => [1, [2]],
    [1, [3]],
    [1],
    [1, [2], undefined],
    { 0: 1, 1: [2] },
    List.of<any>(1, [2]),
  ],
  'extras on arrays': [() => Object.assign([1], { a: 1 }), [1], Object.assign([1], { a: 2 })],
  'symbols on arrays': [() => Object.assign([1], { [key]: 1 }), [1]],
  instances: [() => new Point(1), new Point(2), new (class extends Point {})(1), stub(Point)],
  'an object that inherits from arrays': [() => Object.create(Array.prototype), {}],
  'empty instances': [() => Object.create(Empty.prototype), {}],
  Dates: [() => new Date(1), new Date(2), new Date(NaN), 1, Object.assign(new Date(1), { a: 1 })],
  'invalid Dates': [() => new Date(NaN), new Date(0)],
  RegExps: [() => /a/g, /a/, /b/g],
  'boxed values': [() => Object(1), Object(2)],
  Errors: [
    () => failure('a', { code: 1 }, { cause: 'x' }),
    failure('b', { code: 1 }, { cause: 'x' }),
    failure('a', { code: 2 }, { cause: 'x' }),
    failure('a', { code: 1 }, { cause: 'y' }),
    Object.assign(new TypeError('a', { cause: 'x' }), { code: 1 }),
  ],
  AggregateErrors: [() => new AggregateError([1]), new AggregateError([2])],
  DOMExceptions: [() => new DOMException('a', 'AbortError'), new DOMException('a', 'TimeoutError')],
  Maps: [
    () => new Map([['a', { b: 1 }]]),
    new Map([['a', { b: 2 }]]),
    new Map([['b', { b: 1 }]]),
    new Map(),
  ],
  'Maps of undefined': [() => new Map([['a', undefined]]), new Map([['b', undefined]])],
  'Maps with object keys': [
    () =>
      new Map([
        [{}, 1],
        [{}, 2],
      ]),
    new Map([
      [{}, 1],
      [{}, 1],
    ]),
  ],
  Sets: [
    () => new Set([1, [1], [1]]),
    new Set([1, [1], [2]]),
    new Set([2, [1], [1]]),
    [1, [1], [1]],
  ],
  'typed arrays': [() => bytes(1, 2), bytes(1, 3), bytes(1), new Int8Array([1, 2]), [1, 2]],
  Buffers: [() => Buffer.from('ab'), Buffer.from('ac')],
  ArrayBuffers: [() => bytes(1).buffer, bytes(2).buffer],
  DataViews: [() => new DataView(bytes(1, 2).buffer, 1), new DataView(bytes(2, 1).buffer, 1)],
  URLs: [() => new URL('https://a.test/x'), new URL('https://a.test/y'), 'https://a.test/x'],
  URLSearchParams: [() => new URLSearchParams('a=1'), new URLSearchParams('a=2')],
  Headers: [() => new Headers({ a: '1' }), new Headers({ a: '2' }), new Headers()],
  'private state with toJSON': [() => new Money(1), new Money(2), new Secret(1)],
};

function Empty() {}

function assertEqual(a, b) {
  assert.ok(matches(a, b) && matches(b, a));
}

for (const [name, [make, ...others]] of Object.entries(table)) {
  test(`${name} go by content`, () => {
    assertMatches(make(), [make()], others);
    for (const other of others) assert.ok(!matches(other, make()));
    const walked = (value) => new Map([[0, value]]);
    assertMatches(walked(make()), [walked(make())], others.map(walked));
  });
}

test('0 equals -0', () => assertEqual([0], [-0]));

test('an undefined property counts as absent', () => {
  assertEqual({ a: 1, b: undefined }, { a: 1 });
  assertEqual({ toString: undefined }, {});
});

test('a hole counts as undefined', () => {
  assertEqual(Object.assign([], { 1: 1 }), [undefined, 1]);
});

test('properties that are not enumerable are not seen', () => {
  assertEqual(Object.defineProperties({}, { a: { value: 1 }, [key]: { value: 1 } }), {});
  assert.ok(!matches({ a: 1 }, Object.defineProperty({}, 'a', { value: 1 })));
});

test('plain objects and arrays of any realm count as such', () => {
  assertEqual(runInNewContext('({ a: [1] })'), { a: [1] });
  assertEqual(Object.assign(Object.create(null), { a: 1 }), { a: 1 });
});

test('built-ins of another realm go by content among themselves', () => {
  for (const make of [
    'new Date(n)',
    'new Map([[1, n]])',
    'Object.assign(new Error(n), { a: 1 })',
  ]) {
    const [a, same, other] = runInNewContext(`[1, 1, 2].map((n) => ${make})`);
    assertMatches(a, [same], [other]);
  }
});

test('Maps, Sets and Headers match in any order', () => {
  assertEqual(new Set([1, [2], [3]]), new Set([[3], [2], 1]));
  assertEqual(
    new Map<any, any>([
      ['a', 1],
      [{}, 2],
    ]),
    new Map<any, any>([
      [{}, 2],
      ['a', 1],
    ]),
  );
  assertEqual(new Headers({ A: '1', b: '2' }), new Headers({ B: '2', a: '1' }));
});

test('a vague token in a Set leaves a precise one its member', () => {
  assertMatches(new Set([Arg.any(), Arg.type('string')]), [new Set(['a', 1])], [new Set([2, 1])]);
  assertMatches(new Set([Arg.any(), 1]), [new Set([1, 2])], [new Set([2, 3])]);
  assertMatches(new Set([1, Arg.is(1)]), [], [new Set([1, 2])]);
});

test('cycles end', () => {
  const ring = (id) => {
    const node: any = { set: new Set(), id };
    node.set.add(node);
    return node;
  };
  assertMatches(ring(1), [ring(1)], [ring(2)]);
});

test('a pair that was equal only on a false assumption is compared again', () => {
  const family = (id) => {
    const parent: any = { child: {}, id };
    parent.child.parent = parent;
    return parent;
  };
  const [a1, a2, b1, b2] = [1, 2, 1, 2].map(family);
  assertMatches(
    [new Set([a1, a2]), a1.child],
    [[new Set([b2, b1]), b1.child]],
    [[new Set([b2, b1]), b2.child]],
  );
});

test('shared references are compared once', () => {
  let runs = 0;
  const expected = { n: Arg.that(() => ++runs) };
  const actual = { n: 1 };
  assert.ok(matches([expected, expected, expected], [actual, actual, actual]));
  assert.equal(runs, 1);
});

test('functions, doubles and instances with no visible state equal only themselves', () => {
  const makers = [
    () => () => 1,
    () => stub(),
    () => stubFn(),
    () => stub(Date),
    () => Promise.resolve(),
    () => new Request('https://a.test/'),
    () => new Response('a'),
    () => new WeakMap(),
    () => new Secret(1),
    () => Object.assign(new Secret(1), { unset: undefined }),
    () => new Money(undefined),
    () =>
      new (class {
        toJSON() {
          return this;
        }
      })(),
  ];
  for (const make of makers) {
    const value = make();
    assertMatches(value, [value], [make(), {}]);
    assert.ok(!matches({}, value));
  }
  const Selfish = class {
    toJSON() {
      return this;
    }
  };
  assert.ok(!matches(new Selfish(), new Selfish()));
});

test('the message says why two such instances differ', () => {
  const f = stubFn([{ with: [new Secret(1)] }]);
  assertUnexpected(() => f(new Secret(1)), /equals only itself/, /Arg\.which/, /Arg\.type/);
});

test('private state beside public fields is not seen, unless a getter or toJSON shows it', () => {
  assertEqual(Object.assign(new Secret(1), { a: 1 }), Object.assign(new Secret(2), { a: 1 }));
});

test('nesting past 1,000 levels is misuse', () => {
  assertMatches(nested(1000), [nested(1000)], [nested(1000, 2)]);
  assertMisuse(() => matches(nested(1001), nested(1001)), /1000 levels/, /Arg\.is/);
  assertFails(verify);
});

test('1,000 levels of Sets fit on the stack', () => {
  const sets = () => Array.from({ length: 1000 }).reduce((inner) => new Set([inner]), 1);
  assert.ok(matches(sets(), sets()));
});

class Holder {
  #read;
  id = 1; // With no visible field, a holder would equal only itself.
  constructor(read) {
    this.#read = read;
  }
  get value() {
    return this.#read();
  }
}

test('a getter that makes a new collection on each read counts by its content', () => {
  const holding = (item) => new Holder(() => new Set([item]));
  check(holding(1), holding(1), 'equal');
  check(holding(1), holding(2), 'differs');
});

test('a getter that makes a new instance on each read counts by its toJSON', () => {
  const holding = (amount) => new Holder(() => new Money(amount));
  check(holding(1), holding(1), 'equal');
  check(holding(1), holding(2), 'differs');
});

test('a getter that gives another text on each read is no state', () => {
  let count = 0;
  const nextId = () => `id ${count++}`;
  check(new Holder(nextId), new Holder(nextId), 'equal');
});

test("only React's own mark makes an object an element", () => {
  const marked = ($$typeof, owner) => ({ $$typeof, type: 'a', key: null, props: {}, owner });
  const verdicts = [
    [Symbol.for('react.element'), 'equal'],
    [Symbol.for('preact.element'), 'differs'],
    [Symbol.for('react.element.list'), 'differs'],
    [{ description: 'react.element' }, 'differs'],
  ] as const;
  for (const [mark, verdict] of verdicts) check(marked(mark, 1), marked(mark, 2), verdict);
});
