import assert from 'node:assert/strict';
import { Arg, on, prop, stub, stubFn } from '../../mod.ts';
import {
  assertFails,
  assertMatches,
  assertScore,
  assertUnexpected,
  boom,
  matches,
  revoked,
  test,
} from '../support.ts';
import { check } from '../verdict.ts';

const key = Symbol('key');

const range = (length) => Array.from({ length }, (_, index) => index);

/** Literals are judged by the quick comparison, and what is inside a Map by the walk. */
const walked = (value) => new Map([[0, value]]);

/** Gives a value that lists how it is read. */
function watched(value) {
  const reads: string[] = [];
  const traps = new Proxy(
    {},
    {
      get:
        (_, trap: string) =>
        (target, name, ...rest) => {
          if (typeof name !== 'symbol') reads.push(name ?? trap);
          return Reflect[trap](target, name, ...rest);
        },
    },
  );
  return { reads, value: new Proxy(value, traps) };
}

test('a literal that differs is read once, up to the difference, and its keys are never listed', () => {
  const [list, object] = [watched([1, 2, 3]), watched({ a: 1, b: 2, c: 3 })];
  assert.ok(
    !matches([1, 9, 3], list.value) &&
      !matches({ x: [{ a: 1, b: 9, c: 3 }] }, { x: [object.value] }),
  );
  assert.deepEqual(
    [list.reads, object.reads],
    [
      ['getPrototypeOf', '0', '1'],
      ['getPrototypeOf', 'a', 'b'],
    ],
  );
});

test('equal literals need no walk, and are asked for their prototype only once', () => {
  const [list, object, part] = [
    watched([1, { a: null }]),
    watched({ a: 1, b: [1] }),
    watched({ a: 1, b: 2 }),
  ];
  assert.ok(matches([1, { a: null }], list.value) && matches({ a: 1, b: [1] }, object.value));
  assert.ok(matches(Arg.partial({ a: 1 }), part.value) && !part.reads.includes('ownKeys'));
  for (const { reads } of [list, object, part])
    assert.equal(reads.filter((read) => read === 'getPrototypeOf').length, 1);
});

test('the quick comparison of a long literal is short, and what it leaves is still compared', () => {
  for (const make of [(last) => [...range(200), last], (last) => ({ ...range(200), last })]) {
    const long = watched(make(2));
    assert.ok(!matches(make(1), long.value) && matches(make(1), make(1)));
    assert.ok(
      long.reads.filter((read) => read === '10').length >
        long.reads.filter((read) => read === '100').length,
    );
  }
});

test('literals that the quick comparison could take for equal are not', () => {
  const hidden = Object.defineProperty({ b: 1 }, 'a', { value: 1 });
  assertMatches({ a: 1 }, [], [hidden, { a: 1, [key]: 1 }]);
  assertMatches([{ a: 1 }, { a: 1 }], [], [[{ a: 1 }, { a: 1, b: 1 }]]);
  assertMatches({ a: 1, b: undefined }, [], [{ a: 1, b: 2 }]);
  assertMatches(
    Arg.partial({ [key]: { a: 1 } }),
    [{ [key]: { a: 1, b: 2 } }],
    [{ [key]: { a: 2 } }],
  );
  assertMatches(Arg.partial({ a: { b: Arg.any() } }), [{ a: { b: 1, c: 1 } }], []);
  assertMatches(NaN, [], ['a']);
  assertMatches(1, [], [NaN]);
  const double = stub({ a: prop(1) });
  const a = on(double, 'a');
  assert.ok(!matches({ a: 1 }, double));
  a.get.shouldNotHaveBeenCalled();
});

test('a walk stops at the first difference', () => {
  let runs = 0;
  const later = Arg.that(() => ++runs);
  class Pair {
    a;
    b;
    constructor(a, b) {
      this.a = a;
      this.b = b;
    }
  }
  const pairs = [
    [
      [1, later],
      [2, 0],
    ],
    [
      { a: 1, b: later },
      { a: 2, b: 0 },
    ],
    [{ [key]: 1, [Symbol.iterator]: later }, { [key]: 2 }],
    [new Pair(1, later), new Pair(2, 0)],
    [new Set([1, later]), new Set([2, 0])],
    [new Set([later]), new Set([2, 0])],
    [Object.assign(new Error('a'), { b: later }), new Error('b')],
    [Arg.partial({ a: Arg.is(1), [key]: later }), { a: 2 }],
    [Arg.allOf(1, later), 2],
    [Arg.withEntry('a', later), { b: 1 }],
    [Arg.withEntry(Arg.that(boom), later), { b: 1 }],
  ];
  for (const [expected, actual] of pairs) assert.ok(!matches(walked(expected), walked(actual)));
  assert.equal(runs, 0);
});

test('a costly part that is shared is walked once, and so is one that differs', () => {
  for (const make of [
    () => range(300),
    () => ({ ...range(300) }),
    () => new Set(range(300)),
    () => range(110).map(() => [{}]),
  ]) {
    const counted = (sharers) => {
      const [wanted, got] = [{ part: make() }, watched({ part: make() })];
      assert.ok(
        matches(
          walked(range(sharers).map(() => wanted)),
          walked(range(sharers).map(() => got.value)),
        ),
      );
      return got.reads.length;
    };
    assert.equal(counted(3), counted(1));
  }
});

test('what was found wrong in a trial is still explained, once', () => {
  const [wanted, got] = [1, 2].map((last) => ({ list: [...range(300), last] }));
  const { message } = assertUnexpected(() =>
    stubFn([{ with: [[walked(wanted), wanted, wanted]] }])([walked(got), got, got]),
  );
  assert.deepEqual(message.match(/at \S+: expected 1, got 2/g), [
    'at [0].get(0).list[300]: expected 1, got 2',
  ]);
});

test('a token that was satisfied only on a false assumption is asked again', () => {
  const family = (id, token) => {
    const parent: any = { child: { token }, id };
    parent.child.parent = parent;
    return parent;
  };
  const [a1, a2, b1, b2] = [family(1, Arg.any()), family(2, Arg.any()), family(1, 0), family(2, 0)];
  assertMatches(
    [new Set([a1, a2]), a1.child],
    [[new Set([b2, b1]), b1.child]],
    [[new Set([b2, b1]), b2.child]],
  );
});

test('a cycle is assumed equal only to the very partner that it is being compared with', () => {
  const ring = (...ids) => {
    const nodes: any[] = ids.map((id) => ({ next: null, id: walked(id) }));
    nodes.forEach((node, index) => (node.next = nodes[(index + 1) % nodes.length]));
    return nodes[0];
  };
  assertMatches(ring(1), [ring(1, 1)], [ring(1, 2)]);
  assertMatches(ring(1, 2), [], [ring(1)]);
  const [shape, value]: any[] = [{ list: [] }, { list: [], more: 1 }];
  shape.list.push(shape);
  value.list.push(value);
  assertMatches(Arg.partial(shape), [], [value]);
});

test('a score counts no token from a trial that failed', () => {
  const any = Arg.any();
  assertScore(
    [
      any,
      new Set([
        [any, 1],
        [any, 2],
      ]),
    ],
    [
      0,
      new Set([
        [0, 2],
        [0, 1],
      ]),
    ],
    29 / 5,
  );
});

test('a score counts each token once for each place that it stands in', () => {
  const any = Arg.any();
  const shared = { any };
  const value = { any: 0 };
  assertScore([any, shared, shared, 1], [0, value, value, 1], 19 / 4);
  assertScore({ [key]: any, a: 1 }, { [key]: 0, a: 1 }, 6.5);
});

test('what is not looked into counts as one leaf', () => {
  const any = Arg.any();
  for (const leaf of [
    Object.assign(() => {}, { a: 1, b: 2 }),
    stub({ a: 1, b: 2 }),
    new Uint8Array(3),
    Object.assign(Promise.resolve(), { a: 1, b: 2 }),
  ]) {
    assertScore([leaf, any], [leaf, 0], 6.5);
  }
  assertScore([{ asymmetricMatch: () => true, a: 1 }, 1], [0, 1], 8.5);
});

test('a score may be close to 0', () => {
  assertScore(
    Arg.custom('zero', () => 0.001),
    1,
    0.001,
  );
});

test('each way of refusing is a certain one', () => {
  const refusals = [
    [Arg.which('a', 1), null],
    [Arg.which('a', 1), undefined],
    [Arg.which('a', 1), { a: 2 }],
    [Arg.type(Number), null],
    [Arg.matching(/1/), 1],
    [Arg.containing('a'), 'b'],
    [Arg.custom('no', () => false), 1],
    [[1], [1, 2]],
    [Object.assign(() => {}, { a: 1 }), Object.assign(() => {}, { a: 1 })],
    [Object(true), Object(false)],
  ];
  for (const [expected, actual] of refusals) check(expected, actual, 'differs');
  check(
    Arg.custom('zero', () => 0),
    1,
    'equal',
  );
  check(
    Arg.that(() => ({})),
    1,
    'equal',
  );
  check(Object(true), Object(true), 'equal');
  const f = stubFn();
  f(1, 2);
  on(f)(1).shouldNotHaveBeenCalled();
  on(f)(1, 3).shouldHaveBeenCalledTimes(0);
});

test('a doubt outweighs a predicate that threw, for an exact count', () => {
  const blob = () => new Blob(['a']);
  const cases = [
    [(it) => Arg.anyOf(it, Arg.that(boom)), (it) => it],
    [
      (it) =>
        new Set([
          Arg.anyOf(
            it,
            Arg.that((v) => v !== 0 && boom()),
          ),
          Arg.is(0),
        ]),
      (it) => new Set([it, 0]),
    ],
    [(it) => Arg.anyOf(it, Arg.which('size', 0)), (it) => it],
  ] as const;
  for (const [expected, actual] of cases) {
    const [f, same] = [stubFn(), blob()];
    f(actual(same));
    f(actual(blob()));
    assertFails(
      () => on(f)(expected(same)).shouldHaveBeenCalledOnce(),
      /ruled out/,
      /cannot tell|threw/,
    );
  }
  const f = stubFn();
  f({ a: 1 });
  f(revoked());
  assertFails(
    () => on(f)(Arg.which('a', 1)).shouldHaveBeenCalledOnce(),
    /\[unreadable\].*cannot tell/s,
  );
});

test('symbols count on instances, errors and collections', () => {
  class Point {
    x = 1;
  }
  class List extends Array {}
  for (const make of [
    () => new Point(),
    () => new Error('a'),
    () => new Map(),
    () => new Set(),
    () => new List(),
  ]) {
    check(Object.assign(make(), { [key]: 1 }), Object.assign(make(), { [key]: 2 }), 'differs');
  }
  check(new List(1), new List(2), 'differs');
});

test('an opaque instance shows its getters beside its JSON', () => {
  class Price {
    #cents;
    #note;
    constructor(cents, note) {
      this.#cents = cents;
      this.#note = note;
    }
    get note() {
      return this.#note;
    }
    toJSON() {
      return this.#cents;
    }
  }
  check(new Price(1, 'a'), new Price(1, 'a'), 'equal');
  check(new Price(1, 'a'), new Price(2, 'a'), 'differs');
  assertUnexpected(
    () => stubFn([{ with: [new Price(1, 'a')] }])(new Price(1, 'b')),
    /at \.note: expected 'a'/,
  );
  check(new Price(1, 'a'), Object.assign(new Price(1, 'a'), { more: 1 }), 'differs');
});
