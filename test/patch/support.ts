import assert from 'node:assert/strict';
import { patch, spyOn, stubOn, unpatch } from '../../lib/patch/mod.ts';
import { assertMisuse, test as checkedTest } from '../support.ts';

export { patch, spyOn, stubOn, unpatch };

// These are as a JavaScript user has them.
export const patchAny: any = patch;
export const spyOnAny: any = spyOn;
export const stubOnAny: any = stubOn;

/** A test that leaves no patch behind, even if it fails. */
export function test(name: string, body: () => unknown) {
  checkedTest(name, async () => {
    try {
      await body();
    } finally {
      unpatch();
    }
  });
}

export const shapeOf = (object: object) =>
  new Map(
    Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)]),
  );

/** The patch is refused, and the object stays as it was. */
export function assertRefused(object: object, key: PropertyKey, value: unknown, why: RegExp) {
  const before = shapeOf(object);
  assertMisuse(() => patchAny(object, key, value), why);
  assert.deepEqual(shapeOf(object), before);
}
