import assert from 'node:assert/strict';
import * as foresay from '../../mod.ts';
import { calls, on, spy, stub, stubFn } from '../../mod.ts';
import { assertMisuse, boom, tagLikePlatform } from '../support.ts';
import { assertRefused, patch, patchAny, test, unpatch } from './support.ts';

const NOT_TAKEN = /^Cannot patch \S+: the object did not take the value\. Patch the name/;
const FROZEN = /the object is frozen or sealed\. Patch the name that holds the object/;
const LENGTH = /would change the array's length\. Patch the name/;

test('an object, a key and a value are needed', () => {
  const object = { a: 1 };
  for (const args of [
    [object, 'a'],
    [object],
    [],
    [null, 'a', 1],
    ['text', 'a', 1],
    [object, {}, 1],
  ]) {
    assertMisuse(() => patchAny(...args), /needs an object, a key and a value, such as stubFn\(\)/);
  }
  assert.deepEqual(object, { a: 1 });
});

test("a refusal points at the user's line", () => {
  const { stack } = assertMisuse(
    () => void patchAny({}, 'a'),
    /patch needs an object, a key and a value/,
  );
  assert.match(/^ +at .*/m.exec(stack)![0], /refusals\.test/);
});

test('a function under a name that the object lacks needs add', () => {
  assertRefused({ remove() {} }, 'remve', stubFn(), /remve: .*no such name.*\{ add: true \}/);
  assertMisuse(() => patchAny({}, 'a', () => {}, { add: false }), /no such name/);
  const object: { onDone: undefined | (() => void) } = { onDone: undefined };
  assert.equal(patch(object, 'onDone', boom), object.onDone);
});

const fixed: Record<string, [object, PropertyKey, RegExp?]> = {
  'a frozen object': [Object.freeze({ a: 1 }), 'a', FROZEN],
  'a new name on a sealed object': [Object.seal({}), 'a', FROZEN],
  'an inherited name on a sealed object': [Object.seal(new Map()), 'get', FROZEN],
  'a permanent getter': [Object.defineProperty({}, 'a', { get: boom }), 'a', /cannot be redefined/],
  "a module's export": [foresay, 'stub', /namespace is read-only\. Patch its default export/],
  'the length of an array': [[1, 2, 3], 'length', LENGTH],
  'an item past the end of an array': [[1], 1, LENGTH],
  'an item of a typed array that cannot hold the value': [new Uint8Array(1), 0],
  'a Proxy that ignores it': [new Proxy({ a: 1 }, { defineProperty: () => true }), 'a'],
  'a Proxy that throws': [new Proxy({ a: 1 }, { defineProperty: boom }), 'a'],
  'a Proxy that keeps its answer': [new Proxy({ a: 1 }, { get: () => 1 }), 'a'],
  'a Proxy that deletes nothing': [
    new Proxy({}, { deleteProperty: () => false }),
    'a',
    /would not let the name be deleted/,
  ],
};

for (const [name, [object, key, why = NOT_TAKEN]] of Object.entries(fixed)) {
  test(`${name} is refused`, () => assertRefused(object, key, -1, why));
}

test('a Proxy over a hidden store is refused, and the store stays whole', () => {
  const store = new Map<unknown, unknown>([['a', 1]]);
  const config = new Proxy(
    {},
    {
      get: (_, key) => store.get(key),
      deleteProperty: (_, key) => store.delete(key),
    },
  );
  assertRefused(config, 'a', 2, /a Proxy makes up that value/);
  assert.equal(store.get('a'), 1);
});

test('a double is refused as the object, and logs nothing', () => {
  for (const double of [stub(), stubFn(), spy({ a: 1 }), stub().method]) {
    assertMisuse(() => patchAny(double, 'a', 2), /the object is a double\. Use on\(double\)/);
    on(double).shouldNotHaveBeenCalled();
  }
});

test('a double that would call itself is refused, and a plain function is not', () => {
  for (const [object, key] of [
    [Array.prototype, 'push'],
    [Reflect, 'apply'],
  ] as const) {
    const real = object[key];
    assertRefused(object, key, spy(real), /would call itself\. Use a plain function/);
    assertRefused(object, key, stubFn(), /would call itself/);
    const plain = patchAny(object, key, new Proxy(real, {}));
    const found = object[key];
    unpatch();
    assert.equal(found, plain);
  }
});

test('a double on any built-in is refused, or else can be called', () => {
  const owners = [Array, Map, Set, WeakMap, WeakSet, Object, Function, String, Number];
  let taken = 0;
  for (const object of [Reflect, Math, JSON, ...owners, ...owners.map((type) => type.prototype)]) {
    for (const key of Reflect.ownKeys(object)) {
      const real = Object.getOwnPropertyDescriptor(object, key)!.value;
      if (typeof real !== 'function') continue;
      const double = stubFn();
      const through = spy(real);
      let error: any;
      try {
        patchAny(object, key, through);
        double();
        taken++;
      } catch (thrown) {
        error = thrown;
      }
      unpatch();
      assert.ok(!error || error.name === 'UsageError', `${String(key)}: ${error}`);
    }
  }
  assert.ok(taken > 150, `${taken}`);
});

test('a double on JSON.stringify or Object.keys is allowed', () => {
  const stringify = patch(JSON, 'stringify', spy(JSON.stringify));
  const keys = patch(Object, 'keys', spy(Object.keys));
  const results = [JSON.stringify([1]), Object.keys({ a: 1 })];
  unpatch();
  assert.deepEqual(results, ['[1]', ['a']]);
  assert.deepEqual(calls(stringify), [[[1]]]);
  on(keys)({ a: 1 }).shouldHaveBeenCalled();
});

test("a Storage is refused, and so is the prototype of one like happy-dom's", () => {
  class Standard {
    getItem() {}
  }
  tagLikePlatform(Standard, 'Storage');
  assertRefused(new Standard(), 'getItem', boom, /would store the patch as an item/);
  patchAny(globalThis, 'Storage', Standard, { add: true });
  patch(Standard.prototype, 'getItem', boom);

  class Untagged {
    getItem() {}
  }
  patch(Untagged.prototype, 'getItem', boom);
  patchAny(globalThis, 'Storage', Untagged);
  assertRefused(Untagged.prototype, 'getItem', boom, /the patch would leak/);
});

test('an array takes a patch of a method, and any other object one of length', () => {
  const [list, other] = [[1], { length: 0 }];
  patch(list, 'join', stubFn('mine'));
  patch(other, 'length', 2);
  patchAny(other, 5, 'mine');
  assert.deepEqual([list.join(), other], ['mine', { length: 2, 5: 'mine' }]);
});

test('a method that is asked of a class points to the prototype', () => {
  class Mailer {
    send() {}
  }
  assertRefused(Mailer, 'send', stubFn(), /instances\. Patch Mailer\.prototype\./);
  assert.equal(patchAny(Mailer, 'send', boom, { add: true }), boom);
});

test('a rule or a prophecy in the place of its double is refused', () => {
  for (const value of [on(stubFn()).willReturn(1), on(stubFn()), on(stub()).send]) {
    assertRefused({ f() {} }, 'f', value, /a rule or a prophecy.*Patch first, and then write on/);
  }
});

test('a misspelt option is refused', () => {
  const object = { a: 1 };
  assertMisuse(
    () => patchAny(object, 'a', 2, { ad: true }),
    /ad is no option\. The only one is add\./,
  );
  assert.equal(object.a, 1);
  assert.equal(patchAny(object, 'a', 2, {}), 2);
});
