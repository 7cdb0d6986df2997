import assert from 'node:assert/strict';
import { Arg, callLog, calls, on, stub, stubFn, verify } from '../../mod.ts';
import {
  assertFails,
  assertMisuse,
  assertUnexpected,
  boom,
  matches,
  nested,
  revoked,
  test,
} from '../support.ts';

function cycle(leaf) {
  const node: any = {};
  return Object.assign(node, { self: node, leaf });
}

function shared(leaf) {
  let node = leaf;
  for (let level = 0; level < 40; level++) node = { left: node, right: node };
  return node;
}

function sharedSets(leaf) {
  let node = leaf;
  for (let level = 0; level < 40; level++) node = new Set([[node], [node]]);
  return node;
}

/** Each differs from its twin only at the far end. */
const comparable: Record<string, (leaf: number) => unknown> = {
  'a 10 MB string': (leaf) => 'x'.repeat(10_000_000) + leaf,
  'a million items': (leaf) => Array.from({ length: 1e6 }, (_, i) => (i < 999_999 ? i : leaf)),
  'a 10 MB buffer': (leaf) => new Uint8Array(10_000_000).fill(leaf, -1),
  'a vast sparse array': (leaf) => Object.assign([], { 4e9: leaf }),
  'a cycle': cycle,
  '40 levels of shared references': shared,
  '40 levels of shared Sets': sharedSets,
};

const incomparable: Record<string, (leaf: number) => unknown> = {
  '100,000 levels of nesting': (leaf) => nested(100_000, leaf),
  'a revoked Proxy': revoked,
  'a throwing getter': () => ({
    get a() {
      return boom();
    },
  }),
  'a Proxy that throws': () => new Proxy({}, { ownKeys: boom }),
};

const assertShort = (error) => assert.ok(error.message.length < 8000);

for (const [name, make] of Object.entries({ ...comparable, ...incomparable })) {
  test(`${name} is recorded, returned and printed short`, () => {
    const value = make(1);
    for (const snapshot of [false, true]) {
      const double = stub(
        { echo: '~firstArg', pick: [{ with: [{ a: 1 }] }, { with: [[1]] }] },
        { snapshot },
      );
      assert.ok(double.echo(value) === value);
      assertShort(assertUnexpected(() => double.pick(value)));
      assertShort(assertFails(() => on(double).echo().shouldNotHaveBeenCalled()));
      assert.equal(callLog(double).length, 2);
    }
    assert.ok(matches(value, value) && matches(Arg.is(value), value));
    assert.ok(stub({ f: value }).f() === value);
  });
}

for (const [name, make] of Object.entries(comparable)) {
  test(`${name} is compared to the end`, () => {
    const f = stubFn([{ with: [make(1)], return: 'hit' }]);
    assert.equal(f(make(1)), 'hit');
    assertShort(assertUnexpected(() => f(make(2))));
  });
}

test('100,000 levels of nesting are misuse to compare, and the call is kept', () => {
  const f = stubFn([{ with: [nested(100_000)] }]);
  assertShort(assertMisuse(() => f(nested(100_000)), /nested over 1000 levels deep/));
  assert.equal(calls(f).length, 1);
  assertFails(verify);
  assert.ok(matches(nested(5), nested(5)));
});

test('an argument that cannot be read proves nothing', () => {
  for (const value of [
    {
      get a() {
        return boom();
      },
    },
    new Proxy({ a: 1 }, { ownKeys: boom }),
  ]) {
    const f = stubFn([{ expect: [{ a: 1 }], times: 0 }]);
    f(value);
    assertFails(verify, /could not be ruled out/);
  }
});

test('a message stays short with many rules, arguments and calls', () => {
  const wide = (id) =>
    Array.from({ length: 50 }, () => ({ ['k'.repeat(500)]: { [id]: 'v'.repeat(500) } }));
  const double = stub('N'.repeat(9000), {
    f: Array.from({ length: 200 }, (_, id) => ({ with: wide(id) })),
  });
  assertShort(assertUnexpected(() => double.f(...wide(-1))));
  const f = stubFn([{ expect: wide(-1) }]);
  for (let id = 0; id < 1500; id++) f(id);
  assertShort(assertFails(verify, /1500/));
});
