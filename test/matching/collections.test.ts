import assert from 'node:assert/strict';
import { Arg, callLog, prop, spy, stub, stubFn } from '../../mod.ts';
import { assertMatches, assertUnexpected, test } from '../support.ts';
import { check } from '../verdict.ts';

function form(...entries) {
  const data = new FormData();
  for (const [name, value] of entries) data.append(name, value);
  return data;
}

test("entry and size tokens read the web's collections", () => {
  const entries: [string, string][] = [
    ['authorization', 'a'],
    ['b', 'c'],
  ];
  for (const value of [new Headers(entries), new URLSearchParams(entries), form(...entries)]) {
    for (const token of [
      Arg.withKey('authorization'),
      Arg.withEntry('b', 'c'),
      Arg.containing('a'),
      Arg.size(2),
      Arg.withEveryEntry(Arg.size(1)),
    ]) {
      check(token, value, 'equal');
    }
    for (const token of [Arg.withKey('a'), Arg.size(1), Arg.partial({ other: 'a' })])
      check(token, value, 'differs');
    check(Arg.partial({ authorization: 'a' }), value, 'cannot tell');
  }
  check(Arg.withKey('Authorization'), new Headers(entries), 'equal');
  check(Arg.withKey('Authorization'), new URLSearchParams(entries), 'differs');
  check(Arg.size(2), new Blob(['ab']), 'equal');
  check(Arg.size(2), Object('ab'), 'equal');
});

test('containing reads a string', () => {
  assertMatches(Arg.containing('password'), ['password=1'], ['passport']);
});

test('a collection that cannot be listed proves nothing to them', () => {
  for (const value of [new WeakMap(), [1].values()]) {
    for (const token of [Arg.containing(1), Arg.size(1)]) check(token, value, 'cannot tell');
  }
  check(Arg.containing(1), Promise.resolve(1), 'differs');
});

test("a platform's list is read by its length", () => {
  const platform = (tag, members = {}) =>
    Object.create(
      Object.defineProperty({ ...members }, Symbol.toStringTag, { value: tag, configurable: true }),
    );
  const files = platform('FileList', { length: 1, [Symbol.iterator]: () => ['a'].values() });
  check(Arg.withEntry(0, 'a'), files, 'equal');
  check(Arg.containing('b'), files, 'differs');
  check(Arg.containing(1), platform('Counter', { length: 1 }), 'differs');
});

test("a platform's classes are known by their tag", () => {
  const platform = (tag, members = {}) =>
    Object.create(
      Object.defineProperty({ ...members }, Symbol.toStringTag, { value: tag, configurable: true }),
    );
  check(
    Object.assign(platform('Rect'), { a: 1 }),
    Object.assign(platform('Rect'), { a: 1 }),
    'cannot tell',
  );
});

test('a boxed string is a collection, and an instance or a double is none', () => {
  check(Arg.containing('a'), Object('a'), 'equal');
  check(
    Arg.size(1),
    Object.assign(
      new (class Bag {
        entries() {}
        *[Symbol.iterator]() {}
      })(),
      { a: 1 },
    ),
    'differs',
  );
  check(Arg.size(0), stub(Map), 'differs');
});

test('Arg.partial cannot tell where a Map has the key as an entry', () => {
  check(Arg.partial({ a: 1, other: undefined }), new Map([['a', 1]]), 'cannot tell');
  check(Arg.partial({ a: undefined }), new Map([['a', 1]]), 'equal');
});

test('a WeakSet has no entries to list', () => {
  assertUnexpected(
    () => stubFn([{ with: [Arg.size(1)] }])(new WeakSet()),
    /its entries cannot be listed/,
  );
});

test("isTrusted is no field of an event's own", () => {
  class Trusted extends Event {
    constructor(fields) {
      super('a');
      Object.defineProperty(this, 'isTrusted', { value: false, enumerable: true });
      Object.assign(this, fields);
    }
  }
  if (!Object.hasOwn(new Event('a'), 'isTrusted')) {
    check(new Trusted({}), new Trusted({}), 'cannot tell');
    check(new Trusted({ id: 1 }), new Trusted({ id: 1 }), 'equal');
  }
});

test("a spy has the real collection's entries, and reading them logs no call", () => {
  const ages = spy(new Map([['Ada', 36]]));
  for (const token of [Arg.withEntry('Ada', 36), Arg.size(1), Arg.containing(36)]) {
    check(token, ages, 'equal');
    check(token, spy(ages), 'equal');
  }
  check(Arg.withKey('Grace'), ages, 'differs');
  check(Arg.partial({ Ada: 36 }), ages, 'cannot tell');
  assert.deepEqual(callLog(ages), []);
});

test("a stub's entries are its data properties", () => {
  const user = stub({ id: prop(1), save: true });
  check(Arg.withEntry('id', 1), user, 'equal');
  check(Arg.withKey('save'), user, 'differs');
});

test('two tokens in a Set cannot share one member', () => {
  check(new Set([Arg.type('number'), Arg.type('number')]), new Set([1, 'a']), 'differs');
});

test('a property that was added to a buffer or to Headers counts', () => {
  for (const make of [() => new ArrayBuffer(1), () => new Headers()]) {
    const tagged = (tag) => Object.assign(make(), { tag });
    check(tagged(1), tagged(1), 'equal');
    check(tagged(1), tagged(2), 'differs');
  }
});

test('a boxed string is no list of entries', () => {
  check(Arg.withKey(0), Object('a'), 'differs');
});
