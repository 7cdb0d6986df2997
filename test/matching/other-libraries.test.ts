import assert from 'node:assert/strict';
import { runInThisContext } from 'node:vm';
import { Arg, calls, on, stub, stubFn } from '../../mod.ts';
import {
  assertMatches,
  assertMisuse,
  assertScore,
  assertUnexpected,
  boom,
  tagLikePlatform,
  test,
} from '../support.ts';
import { check } from '../verdict.ts';

function immutable(...traits: string[]) {
  class Collection {
    built = Symbol();
    items;
    size;
    constructor(items, size = items.length) {
      this.items = items;
      this.size = size;
    }
    [Symbol.iterator]() {
      return this.items.values();
    }
  }
  for (const trait of traits) Collection.prototype[`@@__IMMUTABLE_${trait}__@@`] = true;
  return (items, size?) => new Collection(items, size);
}

class Money {
  #cents;
  currency = 'EUR';
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}

test("a matcher in the shape of @std/expect's is refused", () => {
  class AsymmetricMatcher {}
  class Any extends AsymmetricMatcher {
    equals() {}
  }
  assertMisuse(() => on(stubFn())({ id: new Any() }), /another library.*Arg\.type/);
  class Matcher {}
  class Glob extends Matcher {
    text = '*';
    match() {}
  }
  check(new Glob(), new Glob(), 'equal');
});

test('an immutable collection goes by its entries, in order only if it is ordered', () => {
  const [list, set, map, record] = [
    ['ITERABLE', 'ORDERED'],
    ['ITERABLE'],
    ['ITERABLE', 'KEYED'],
    ['RECORD'],
  ].map((traits) => immutable(...traits)) as any[];
  const [a, b] = [
    ['a', 1],
    ['b', 2],
  ];
  check(list([a, b]), list([a, b]), 'equal');
  check(list([a, b]), list([b, a]), 'differs');
  for (const make of [set, map, (items) => record(items, NaN)]) {
    check(make([a, b]), make([b, a]), 'equal');
    check(make([a, b]), make([a, ['b', 3]]), 'differs');
  }
  for (const make of [map, record]) {
    assertUnexpected(() => stubFn([{ with: [make([a])] }])(make([['a', 2]])), /at \.get\('a'\)/);
  }
  check(set([1, 2]), set([2, 1]), 'equal');
  check(Arg.withEntry('a', 1), record([a]), 'equal');
  check(list([1], Infinity), list([1], Infinity), 'differs');
  check(Arg.containing(1), list([1], Infinity), 'cannot tell');
  assertScore(list([1, Arg.any()]), list([1, 2]), 6.5);
});

test('a draft of a Map stands for a Map', () => {
  class Draft extends Map<number, number> {}
  const draft = Object.assign(new Draft([[1, 2]]), { [Symbol.for('immer-state')]: {} });
  check(new Map([[1, 2]]), draft, 'equal');
  check(draft, new Map([[1, 2]]), 'equal');
});

test("a snapshot copies a draft and a fake clock's Date", () => {
  class Draft extends Map<number, number> {}
  const draft = Object.assign(new Draft([[1, 2]]), { [Symbol.for('immer-state')]: {} });
  const f = stubFn(undefined, { snapshot: true });
  class Clock extends Date {
    static override now = () => 0;
  }
  f(draft, new Clock(5));
  assert.deepEqual(
    [calls(f, 0, 0), +calls(f, 0, 1), Reflect.ownKeys(calls(f, 0, 0))],
    [new Map([[1, 2]]), 5, []],
  );
});

test("a fake clock's Date stands for a Date", () => {
  class Clock extends Date {
    static override now = () => 0;
  }
  check(new Clock(5), new Date(5), 'equal');
});

test('another class with its own now() is no Date', () => {
  class Timer {
    static now() {}
    a = 1;
  }
  check(new Timer(), new Timer(), 'equal');
  check(Arg.type(Date), new Timer(), 'differs');
});

test("a runner's matcher gets its testers both ways, and they speak only where it would be blind", () => {
  const own = () => undefined;
  const customTesters = [own];
  const iterableEquality = () => undefined;
  const said = (a, b) => {
    let answer;
    const matcher = {
      getMatcherContext: () => ({ customTesters, utils: { iterableEquality } }),
      asymmetricMatch(_, testers) {
        assert.deepEqual(
          [[...testers], testers[0], testers[2]],
          [customTesters, own, iterableEquality],
        );
        answer = testers[1](a, b);
        return true;
      },
    };
    check(matcher, 1, 'equal');
    return answer;
  };
  const double = stub();
  class Handle {
    #id = 1;
    get id() {
      return this.#id;
    }
  }
  class Plain {
    a = 1;
  }
  assert.deepEqual(
    [
      said(Arg.any(), 1),
      said(1, Arg.any()),
      said(Arg.not(1), 1),
      said(double, double),
      said(new Money(1), new Money(1)),
      said(new Money(1), new Money(2)),
    ],
    [true, true, false, true, true, false],
  );
  for (const value of [1, {}, new Plain(), new Handle()])
    assert.equal(said(value, value), undefined);
  assert.deepEqual(customTesters, [own]);
});

test("Jasmine's kind of matcher gets equals and contains", () => {
  const asking = (ask) => ({ asymmetricMatch: ask });
  const equalTo = (sample) => asking((actual, { equals }) => equals(sample, actual));
  check(equalTo({ a: Arg.any() }), { a: 1 }, 'equal');
  check(equalTo({ a: 1 }), { a: 2 }, 'differs');
  check(
    asking((actual, { equals }) => equals(actual, equalTo(1))),
    1,
    'equal',
  );
  check(
    asking((actual, { contains }) => contains(actual, { a: 1 })),
    [0, { a: 1 }],
    'equal',
  );
  check(
    asking((actual, { contains }) => contains(actual, { a: 1 })),
    [0],
    'differs',
  );
  check(
    asking((_, testers) => testers.length === 2 && testers.every((tester) => tester(Arg.any(), 1))),
    1,
    'equal',
  );
});

test("a doubt inside such a matcher is the matcher's own", () => {
  const asking = (ask) => ({ asymmetricMatch: ask });
  const equalTo = (sample) => asking((actual, { equals }) => equals(sample, actual));
  check(equalTo(Arg.that(boom)), 1, 'cannot tell');
  assertUnexpected(
    () => stubFn([{ with: [equalTo(new Blob(['a']))] }])(new Blob(['b'])),
    /cannot tell/,
  );
});

test('an async matcher is misuse', () => {
  const asking = (ask) => ({ asymmetricMatch: ask });
  const f = stubFn();
  f(1);
  assertMisuse(
    () => on(f)(asking(async () => true)).shouldHaveBeenCalled(),
    /^asymmetricMatch returned a promise/,
  );
});

test('a matcher that cannot be run is known by all of its members, and not by some', () => {
  const f = on(stubFn());
  for (const names of [
    ['score', 'operands', 'label'],
    ['test', 'or', 'and', 'message'],
    ['__matches'],
    ['matches', 'getDiff'],
  ]) {
    const make = (keys) => Object.fromEntries(keys.map((key) => [key, 1]));
    assertMisuse(() => f(make(names)), /another library/);
    check(make(names.slice(1)), make(names.slice(1)), 'equal');
  }
});

test("ts-mockito's matchers are known by their base class", () => {
  const f = on(stubFn());
  const named = (name) =>
    Object.create(
      Object.create({
        constructor: { [name]() {} }[name],
        toString: runInThisContext('(function () { return ""; })'),
      }),
    );
  assertMisuse(() => f(named('Matcher')), /another library/);
  f(named('Other'));
});

test("Bun's matchers are known by their tag", () => {
  const f = on(stubFn());
  const tagged = (tag) =>
    Object.create(Object.defineProperty({}, Symbol.toStringTag, { value: tag }));
  const isBun = 'Bun' in globalThis;
  if (!isBun) {
    f(tagged('ExpectAny'));
    Object.assign(globalThis, { Bun: {} });
  }
  try {
    assertMisuse(() => f(tagged('ExpectAny')), /another library/);
    f(tagged('Expectation'), tagged('MyExpectAny'));
  } finally {
    if (!isBun) delete (globalThis as any).Bun;
  }
});

const element = (changes = {}) => ({
  $$typeof: Symbol.for('react.transitional.element'),
  type: 'p',
  key: null,
  props: { id: 1 },
  _owner: null,
  ...changes,
});

test('a JSX element goes by its type, key and props', () => {
  const rendered = element({ _owner: { fiber: 1 } });
  check(element(), rendered, 'equal');
  check(Arg.partial({ icon: element() }), { icon: rendered }, 'equal');
  for (const change of [
    { type: 'a' },
    { key: 'a' },
    { props: { id: 2 } },
    { $$typeof: Symbol('a') },
  ]) {
    check(element(change), rendered, 'differs');
  }
  const f = stubFn([{ with: [1] }], { snapshot: true });
  assertUnexpected(() => f(rendered), /^stubFn\({ type: 'p', key: null, props: { id: 1 } }\)/);
  assert.equal(calls(f, 0, 0), rendered);
});

test('the equals that a matcher is given takes a token as its second argument', () => {
  const holding = (expected) => ({
    asymmetricMatch: (actual, { equals }) => equals(actual, expected),
  });
  assertMatches(holding(Arg.type('string')), ['a'], [1]);
});

test('two copies of a Temporal polyfill give equal values', () => {
  const dateFromNewCopy = (text) => {
    class PlainDate {
      toJSON() {
        return text;
      }
    }
    tagLikePlatform(PlainDate, 'Temporal.PlainDate');
    return new PlainDate();
  };
  check(dateFromNewCopy('2031-03-01'), dateFromNewCopy('2031-03-01'), 'equal');
  check(dateFromNewCopy('2031-03-01'), dateFromNewCopy('2031-03-02'), 'differs');
});

test("a polyfill's URL, whose tag is an ordinary property, equals the platform's", () => {
  class Polyfilled {
    toString() {
      return 'https://example.com/a';
    }
  }
  Polyfilled.prototype[Symbol.toStringTag] = 'URL';
  check(new URL('https://example.com/a'), new Polyfilled(), 'equal');
  check(new URL('https://example.com/b'), new Polyfilled(), 'differs');
});

test('a lazy sequence with the mark of Immutable is not searched, since it may never end', () => {
  const sequence = immutable('ITERABLE')([[0, 'first']], Infinity);
  check(Arg.containing('other'), sequence, 'cannot tell');
});

test('a matcher scores by the name of its class, unless it is an inverse one', () => {
  class Matcher {
    inverse = false;
    asymmetricMatch() {
      return true;
    }
  }
  class Anything extends Matcher {}
  class StringMatching extends Matcher {}
  assertScore(new Anything(), 1, 3.5);
  assertScore(new StringMatching(), 1, 6.5);
  assertScore(Object.assign(new StringMatching(), { inverse: true }), 1, 7);
  assertScore(new Matcher(), 1, 7);
});
