// Seeded sequences of patching, writing and undoing, judged by a list of what was patched.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { stubFn } from '../../mod.ts';
import { assertMisuse, boom } from '../support.ts';
import { patchAny, shapeOf, spyOnAny, stubOnAny, test, unpatch } from './support.ts';

const KEYS = ['data', 'method', 'accessor', 'hidden', 'absent', Symbol('symbol')];
const VALUES = [1, 'text', undefined, NaN, {}, () => {}, stubFn()];

function makeObjects() {
  const parent = Object.defineProperties(
    { data: 0, method() {}, [KEYS[5]!]: 0 },
    {
      accessor: { get: boom, set: boom, configurable: true },
      hidden: { value: 0, configurable: true },
    },
  );
  const sealed = Object.seal(Object.fromEntries(KEYS.map((key) => [key, 0])));
  return [parent, Object.create(parent), sealed];
}

const steps = fc.array(
  fc.record({
    action: fc.constantFrom(
      'patch',
      'patch',
      'spyOn',
      'stubOn',
      'undo double',
      'write',
      'delete',
      'undo one',
      'undo one',
      'undo all',
    ),
    which: fc.nat(2),
    key: fc.constantFrom(...KEYS),
    value: fc.nat(VALUES.length - 1).map((index) => VALUES[index]),
  }),
  { maxLength: 120, size: 'max' },
);

test('after any sequence, every descriptor is what it was', () => {
  const property = fc.property(steps, (sequence) => {
    const objects = makeObjects();
    const shapes = objects.map(shapeOf);
    let made: { object: object; key: PropertyKey; before: unknown; double?: object }[] = [];

    for (const { action, which, key, value } of sequence) {
      const object = objects[which];
      const own = () => Object.getOwnPropertyDescriptor(object, key);
      const newest = made.findLast((patch) => patch.object === object && patch.key === key);
      if (action === 'patch') {
        made.push({ object, key, before: own() });
        patchAny(object, key, value, { add: true });
        assert.equal(object[key], value);
      } else if (action === 'spyOn' || action === 'stubOn') {
        const before = own();
        const found = before ?? Object.getOwnPropertyDescriptor(Object.getPrototypeOf(object), key);
        const replace = () => (action === 'spyOn' ? spyOnAny : stubOnAny)(object, key);
        if (typeof found?.value === 'function') {
          made.push({ object, key, before, double: replace() });
          assert.equal(object[key], made.at(-1)!.double);
        } else {
          assertMisuse(replace, /no function|no such name/);
          assert.deepEqual(own(), before);
        }
      } else if (action === 'undo double') {
        // The oldest double at the place, which may lie under other patches.
        const layers = made.filter((patch) => patch.object === object && patch.key === key);
        const index = layers.findIndex(({ double }) => double);
        const [chosen, cover] = [layers[index], layers[index + 1]];
        if (!chosen) continue;
        const expected = cover ? own() : chosen.before;
        if (cover) cover.before = chosen.before;
        made = made.filter((patch) => patch !== chosen);
        unpatch(chosen.double!);
        assert.deepEqual(own(), expected);
      } else if (action === 'undo all') {
        made = [];
        unpatch();
        assert.deepEqual(objects.map(shapeOf), shapes);
      } else if (action === 'undo one') {
        const expected = newest ? newest.before : own();
        made = made.filter((patch) => patch !== newest);
        unpatch(object, key);
        assert.deepEqual(own(), expected);
      } else if (newest && action === 'delete') {
        Reflect.deleteProperty(object, key);
      } else if (newest && own()) {
        object[key] = value;
      }
    }
    unpatch();
    assert.deepEqual(objects.map(shapeOf), shapes);
  });
  fc.assert(property, { seed: 20261224, numRuns: 1000 });
});
