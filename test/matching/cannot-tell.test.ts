import assert from 'node:assert/strict';
import { runInNewContext, runInThisContext } from 'node:vm';
import fc from 'fast-check';
import { Arg, on, prop, spy, stub, stubFn, verify } from '../../mod.ts';
import {
  assertFails,
  assertUnexpected,
  boom,
  revoked,
  tagLikePlatform,
  test,
  untyped,
} from '../support.ts';
import { check } from '../verdict.ts';

const request = (path = '', init = {}) => new Request(`https://a.test/${path}`, init);

function form(...entries) {
  const data = new FormData();
  for (const [name, value] of entries) data.append(name, value);
  return data;
}

class Money {
  #cents;
  currency = 'EUR';
  constructor(cents) {
    this.#cents = cents;
  }
  format() {
    return `${this.#cents}`;
  }
  toJSON() {
    return this.format();
  }
  get negated() {
    return new Money(-this.#cents);
  }
  get printer() {
    return () => this.#cents;
  }
  get later() {
    return Promise.resolve(this.#cents);
  }
}

class HttpError extends Error {
  #status;
  constructor(status) {
    super('failed');
    this.#status = status;
  }
  get status() {
    return this.#status;
  }
}

class Result {
  kind = 'result';
  #error;
  constructor(error) {
    this.#error = error;
  }
  get value() {
    throw this.#error;
  }
}

class Order {
  id = 1;
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get price() {
    return new Money(this.#cents);
  }
}

class Entity {
  id;
  loaded = {};
  constructor(id, loaded = {}) {
    this.id = id;
    this.loaded = loaded;
  }
  equals(other) {
    return other.id === this.id;
  }
  toJSON() {
    return { id: this.id };
  }
}

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
}

class Saved extends Event {
  id;
  constructor(id) {
    super('saved');
    this.id = id;
  }
}

class Store extends EventTarget {
  id;
  constructor(id) {
    super();
    this.id = id;
  }
}

class Tagged extends Array {
  #tag;
  tag(tag) {
    this.#tag = tag;
    return this;
  }
  get label() {
    return this.#tag;
  }
}

// What two values made by one recipe are to each other. Those from two recipes always differ.
const recipes: Record<string, [string, (n: number) => unknown]> = {
  number: ['equal', (n) => n],
  boxed: ['equal', (n) => Object(BigInt(n))],
  symbol: ['equal', (n) => Object(Symbol.for(`${n}`))],
  text: ['equal', (n) => Object(`${n}`)],
  date: ['equal', (n) => new Date(n)],
  pattern: ['equal', (n) => new RegExp(`${n}`)],
  error: ['equal', (n) => new RangeError(`${n}`)],
  bytes: ['equal', (n) => new Uint8Array([n])],
  buffer: ['equal', (n) => new Uint8Array([n]).buffer],
  shared: ['equal', (n) => new SharedArrayBuffer(n)],
  url: ['equal', (n) => new URL(`https://a.test/${n}`)],
  query: ['equal', (n) => new URLSearchParams({ n: `${n}` })],
  headers: ['equal', (n) => new Headers({ n: `${n}` })],
  form: ['equal', (n) => form(['a', 'x'], ['a', n], ['a', 'y'])],
  money: ['equal', (n) => new Money(n)],
  subclass: ['equal', (n) => Object.assign(new Cash(n), { a: 1 })],
  httpError: ['equal', (n) => new HttpError(n)],
  result: ['equal', (n) => new Result(n)],
  order: ['equal', (n) => new Order(n)],
  tagged: ['equal', (n) => new Tagged().tag(n)],
  entity: ['equal', (n) => new Entity(n)],
  ownEvent: ['equal', (n) => new Saved(n)],
  loadedEntity: ['cannot tell', (n) => new Entity(-1 - n, { at: Symbol() })],
  event: ['cannot tell', (n) => new Event(`${n}`)],
  customEvent: ['cannot tell', (n) => new CustomEvent('a', { detail: { n } })],
  request: ['cannot tell', (n) => request(`${n}`)],
  posted: ['cannot tell', (n) => request('', { method: 'POST', body: 'a', headers: { n } })],
  response: ['cannot tell', (n) => new Response('a', { status: 200 + n })],
  blob: ['cannot tell', (n) => new Blob(['a'.repeat(n)])],
  file: ['cannot tell', (n) => new File(['a'], `${n}`, { type: 'a/b', lastModified: ++clock })],
  upload: ['cannot tell', (n) => form([`file${n}`, new Blob(['a'])])],
  store: ['cannot tell', (n) => new Store(n)],
  task: ['cannot tell', (n) => Object.assign(Promise.resolve(), { n })],
  promise: ['differs', (n) => Promise.resolve(n)],
  secret: ['equal', (n) => new Secret(n)],
  signal: ['differs', () => new AbortController().signal],
  iterator: ['differs', (n) => [n].values()],
};

class Cash extends Money {}

let clock = 0;

for (const [name, [verdict, make]] of Object.entries(recipes)) {
  test(`${name}: twins are "${verdict}", and others differ`, () => {
    const value = make(1);
    check(value, value, 'equal');
    check(value, make(1), verdict);
    check(value, make(2), 'differs');
  });
}

test('at any depth, twins never pass "never", and others never pass "called with"', () => {
  const wrappers = [
    (v) => [0, v],
    (v) => ({ v }),
    (v) => new Set([v, 'a']),
    (v) => new Map([['k', v]]),
    (v) => new Map([[v, 1]]),
    (v) => new Error('a', { cause: v }),
  ];
  const recipe = fc.tuple(fc.constantFrom(...Object.keys(recipes)), fc.nat(2));
  const nesting = fc.array(fc.constantFrom(...wrappers), { maxLength: 3 });
  fc.assert(
    fc.property(recipe, recipe, nesting, (one, other, wraps) => {
      const build = ([name, n]: [string, number]) =>
        wraps.reduce((value, wrap) => wrap(value), recipes[name]![1](n));
      check(build(one), build(one), recipes[one[0]]![0]);
      if (`${one}` !== `${other}`) check(build(one), build(other), 'differs');
    }),
    { seed: 1, numRuns: 600 },
  );
});

test('a certain difference outweighs a doubt, wherever it stands', () => {
  check([request(), 1], [request(), 2], 'differs');
  check({ a: 1, b: request() }, { a: 2, b: request() }, 'differs');
  check(new Set([request(), 1]), new Set([request(), 2]), 'differs');
  check(Arg.allOf(request(), Arg.type('string')), request(), 'differs');
  check(Arg.withEntry(request(), 1), new Map([[request(), 2]]), 'differs');
  check(Arg.anyOf(request(), Arg.type(Request)), request(), 'equal');
  const f = stubFn();
  f(request(), 1);
  on(f)(request(), 2).shouldNotHaveBeenCalled();
  assertFails(() => on(f)(request(), 1).shouldNotHaveBeenCalled());
});

test('a doubt comes through every token', () => {
  const broken = Arg.that(boom);
  for (const wrap of [
    Arg.not,
    Arg.exact,
    Arg.allOf,
    (v) => Arg.anyOf(v, broken),
    (v) => Arg.in([v]),
    (v) => Arg.notIn([v]),
  ]) {
    check(wrap(request()), request(), 'cannot tell');
  }
  for (const wrap of [
    Arg.containing,
    Arg.withEveryEntry,
    (a) => Arg.partial({ a }),
    (v) => Arg.which('a', v),
  ]) {
    check(wrap(request()), { a: request() }, 'cannot tell');
  }
  check(Arg.withKey(request()), new Map([[request(), 1]]), 'cannot tell');
});

test('a doubt satisfies no rule', () => {
  const f = stubFn([{ with: [request()] }]);
  assertUnexpected(() => f(request()), /cannot tell.*Arg\.is, Arg\.partial/);
});

test('a doubt merges no rules', () => {
  const f = stubFn([{ with: [request()] }]);
  assert.notEqual(on(f)(request()), on(f)(request()));
  assert.notEqual(on(f)(new Money(1)), on(f)(new Money(2)));
});

test('a doubt about an entity says what to write', () => {
  const g = stubFn([{ with: [new Entity(1)] }]);
  assertUnexpected(() => g(new Entity(1, { a: 1 })), /cannot tell.*equals\(…\)/);
});

test('a doubt blocks an exact count and a check that it could sway, but not "at least one"', () => {
  const [f, sent] = [stubFn(), request()];
  on(f)(sent).shouldBeCalledOnce();
  f(sent);
  f(request());
  assertFails(verify, /exactly 1 call, but a call could not be ruled out/, /cannot tell/);
  on(f)(sent).shouldHaveBeenCalled();
  on(f)(sent).shouldHave((made) => made[0]![0] === sent);
  assertFails(
    () => on(f)(sent).shouldHave((made) => made.length === 1),
    /check holds, but a call could not be ruled out/,
    /cannot tell/,
  );
  on(f)(Arg.is(sent)).shouldHaveBeenCalledOnce();
});

test('a predicate that throws blocks only "never"', () => {
  for (const token of [
    Arg.that((n) => n.a()),
    Arg.custom('a', (n) => n.a()),
    Arg.which('a', 1),
    { asymmetricMatch: (n) => n.a() },
  ]) {
    const f = stubFn();
    f({ a: boom });
    assertFails(() => on(f)(token).shouldNotHaveBeenCalled(), /matching it threw/);
    f({ a: () => 1 });
    on(f)(token).shouldHaveBeenCalledOnce();
  }
});

test('a revoked value proves nothing to whatever must read it', () => {
  for (const expected of [
    {},
    [],
    new Date(),
    Arg.partial({ a: 1 }),
    Arg.withKey('a'),
    Arg.size(1),
    Arg.type(Date),
    Arg.which('a', 1),
  ]) {
    check(expected, revoked(), 'cannot tell');
  }
  check(1, revoked(), 'differs');
  const f = stubFn([{ with: [{}] }]);
  assertUnexpected(
    () => f(revoked()),
    /cannot tell, since reading it threw TypeError.*snapshot: true/,
  );
});

test('events that were dispatched differ by their target', () => {
  const fire = () => {
    const event = new Event('click');
    new EventTarget().dispatchEvent(event);
    return event;
  };
  check(fire(), fire(), fire().target ? 'differs' : 'cannot tell');
  check(new Event('click'), fire(), 'cannot tell');
});

test('only toJSON and getters that touch a # name are read', () => {
  class Lazy {
    a = 1;
    get cached() {
      return boom();
    }
    toJSON() {
      return Symbol();
    }
  }
  class Mixed extends Money {
    get cached() {
      return (this.currency += '!');
    }
  }
  check(new Lazy(), new Lazy(), 'equal');
  const money = new Mixed(1);
  check(money, new Mixed(1), 'equal');
  assert.equal(money.currency, 'EUR');
});

test('equals alone, or toJSON alone, raises no doubt', () => {
  for (const members of [
    { toJSON: () => Math.random() },
    { equals: () => false },
    { equals: boom },
    { toJSON: undefined },
  ]) {
    class Other extends Entity {}
    Object.assign(Other.prototype, members);
    check(new Other(1), new Other(1, { a: 1 }), 'differs');
  }
});

test('built-ins are known in any realm', () => {
  for (const code of [
    'new Date(1)',
    'new Map([[1, [2]]])',
    'new Set([1])',
    '/a/',
    'new TypeError("a")',
    'new Uint8Array(1)',
    'Object(1)',
    '[]',
    '({})',
  ]) {
    const [here, there] = [runInThisContext(code), runInNewContext(code)];
    check(here, there, 'equal');
    check(Arg.type(here.constructor), there, 'equal');
    check(Arg.type(Promise), there, 'differs');
  }
});

test('a class is no built-in merely by its name', () => {
  const Impostor = class Date {};
  check(new Impostor(), new Date(), 'differs');
  check(new Date(1), new (class Birthday extends Date {})(1), 'differs');
  check(
    Arg.type(Object.assign(function Bare() {}, { prototype: Object.create(null) })),
    {},
    'differs',
  );
});

for (const name of ['equals', 'isSame', 'isEqual', 'eq']) {
  test(`an entity may call its method ${name}, and the message names it`, () => {
    class Day {
      built = Symbol();
      day;
      constructor(day) {
        this.day = day;
      }
      [name](other) {
        return other.day === this.day;
      }
      toJSON() {
        return this.day;
      }
    }
    check(new Day(1), new Day(1), 'cannot tell');
    check(new Day(1), new Day(2), 'differs');
    assertUnexpected(
      () => stubFn([{ with: [new Day(1)] }])(new Day(1)),
      new RegExp(`but ${name}\\(\\) and .*it\\.${name}\\(…\\)`),
    );
  });
}

test("a query builder's eq is not called to compare two that differ", () => {
  class Query {
    filters: unknown[] = [];
    eq(filter) {
      this.filters.push(filter);
      return this;
    }
    toJSON() {
      return this.filters;
    }
  }
  const query = new Query();
  check(query, new Query().eq('id'), 'differs');
  assert.deepEqual(query.filters, []);
});

test('there is no telling a double from a wrapper of it', () => {
  for (const double of [stub(), stub({ id: prop(1) }), spy({ save() {} })]) {
    check(double, new Proxy(double, {}), 'cannot tell');
    check(new Proxy(double, {}), double, 'cannot tell');
    check(double, new Proxy(stub(), {}), 'differs');
    check(double, { ...double }, 'differs');
    assertUnexpected(
      () => stubFn([{ with: [double] }])(new Proxy(double, {})),
      /cannot tell, since one wraps the other/,
    );
  }
});

test("a user's class with a read-only tag equals its twin", () => {
  for (const value of ['Price', 'Request']) {
    class Price {
      cents;
      constructor(cents) {
        this.cents = cents;
      }
      format() {}
    }
    function OldPrice(this: any, cents) {
      this.cents = cents;
    }
    OldPrice.prototype.format = () => {};
    for (const Type of [Price, OldPrice] as any[]) {
      tagLikePlatform(Type, value);
      check(new Type(1), new Type(1), 'equal');
      check(new Type(1), new Type(2), 'differs');
    }
  }
});

test('a difference in one argument outweighs a doubt about a later one', () => {
  const f = stubFn();
  f({ id: 1 }, new Blob(['a']));
  on(f)({ id: 2 }, new Blob(['b'])).shouldNotHaveBeenCalled();
});

test('a difference in one property outweighs an earlier one that cannot be read', () => {
  check({ draft: {}, id: 1 }, { draft: revoked(), id: 2 }, 'differs');
  check({ draft: {}, id: 1 }, { draft: revoked(), id: 1 }, 'cannot tell');
});

test("a check of the user's fails if it holds only with a doubtful call", () => {
  const f = stubFn();
  f(new Blob(['a']));
  assertFails(
    () => on(f)(new Blob(['b'])).shouldHave((made) => made.length === 1),
    /returned false/,
  );
});

test('an equals method raises no doubt without a toJSON', () => {
  class Bag {
    items;
    constructor(item) {
      this.items = new Set([item]);
    }
    equals() {
      return true;
    }
  }
  check(new Bag(1), new Bag(2), 'differs');
});

test('two doubles that share a toString are still two doubles', () => {
  const make = () => untyped.stub({ toString: prop(boom) });
  check(make(), make(), 'differs');
  check(make(), { toString: boom }, 'differs');
});
