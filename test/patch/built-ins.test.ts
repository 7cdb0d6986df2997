// A patch of a built-in sways no verdict, and can be undone.
import assert from 'node:assert/strict';
import { calls, on, stubFn, verify } from '../../mod.ts';
import { assertFails, caught } from '../support.ts';
import { patchAny, shapeOf, test, unpatch } from './support.ts';

const VALUES: [type: Function, make: (n: number) => object][] = [
  [Date, (n) => new Date(n)],
  [URL, (n) => new URL(`https://example.com/${n}`)],
  [Map, (n) => new Map([['key', n]])],
  [Set, (n) => new Set([n])],
  [RegExp, (n) => new RegExp(`a{${n}}`)],
];

/** Says whether a check for `expected` passes on a call with `actual`, while `apply` has patched. */
function passesUnder(apply: () => void, expected: object, actual: object) {
  const double = stubFn();
  double(actual);
  try {
    apply();
    on(double)(expected).shouldHaveBeenCalled();
    return true;
  } catch {
    return false;
  } finally {
    unpatch();
  }
}

for (const [type, make] of VALUES) {
  test(`no patch of a member of ${type.name} changes which values are equal`, () => {
    const [one, twin, other] = [make(1), make(1), make(2)];
    const keys = type === RegExp ? ['toString', 'source'] : Reflect.ownKeys(type.prototype);
    for (const key of keys) {
      // Any other symbol is a mark of the class, and no member.
      if (key === 'constructor' || (typeof key === 'symbol' && key !== Symbol.iterator)) continue;
      const isGetter = Object.getOwnPropertyDescriptor(type.prototype, key)!.get;
      for (const answer of [0, true, 'same', []]) {
        const apply = () => patchAny(type.prototype, key, isGetter ? answer : () => answer);
        assert.ok(!passesUnder(apply, one, other), `${String(key)} makes unlike values equal`);
        assert.ok(passesUnder(apply, one, twin), `${String(key)} makes twins differ`);
      }
    }
  });
}

test('under a double of Date, dates keep their difference, and a snapshot its date', () => {
  const [one, other] = [new Date(1), new Date(2)];
  const save = stubFn(undefined, { snapshot: true });
  patchAny(globalThis, 'Date', stubFn(new Date(5)));
  save({ at: one });
  on(save)({ at: one }).shouldHaveBeenCalled();
  assertFails(() => on(save)({ at: other }).shouldHaveBeenCalled(), /00\.002Z.*00\.001Z/);
  assert.equal(calls(save, 0, 0).at.getTime(), 1);
});

const LIST_METHODS = [
  [Array.prototype, 'filter', []],
  [Array.prototype, 'includes', false],
  [Array.prototype, 'push', 0],
  [Map.prototype, 'has', false],
  [Map.prototype, 'keys', []],
] as const;

for (const [prototype, key, answer] of LIST_METHODS) {
  test(`a patch of ${key} on ${prototype.constructor.name} is undone, in each way`, () => {
    const before = shapeOf(prototype);
    // Every double uses push, so that takes only a plain function.
    for (const value of key === 'push' ? [() => answer] : [() => answer, stubFn(() => answer)]) {
      for (const undo of [() => unpatch(), () => unpatch(prototype, key)]) {
        patchAny(prototype, key, value);
        const held = prototype[key];
        undo();
        assert.equal(held, value);
        assert.deepEqual(shapeOf(prototype), before);
      }
    }
  });

  test(`a patch of ${key} on ${prototype.constructor.name} lets no unmet prediction pass`, () => {
    stubFn([{ expect: [1] }]);
    patchAny(prototype, key, () => answer);
    const error = caught(verify);
    unpatch();
    assert.equal(error.name, 'PredictionError');
  });
}
