// The reasons for which a patch is refused.
import { Prophet } from '../../mod.ts';
import { descriptorOf, ownProperty } from '../values/properties.ts';
import { isDouble } from './fakes.ts';
import { isConcurrent, patchesAt } from './layers.ts';
import { is, read, write, type Place } from './place.ts';

export const CANNOT_TAKE =
  'the object cannot take a patch and give it back. ' +
  "Patch the name that holds the object, pass a double in, or use the runner's module mocks";

/** `tests` are the present test and those around it, if the runner's entry can tell. */
export function refusalOf(
  place: Place,
  value: unknown,
  mayAdd: boolean,
  tests: readonly object[] | undefined,
): string | undefined {
  const { object, key } = place;
  if (isDouble(object)) return 'the object is a double. Use on(double), or assign to it';
  if (!canGiveBack(place)) return CANNOT_TAKE;
  if (typeof value === 'function' && !(key in object) && !mayAdd) {
    return 'the object has no such name. Correct it, or pass { add: true }';
  }
  if (!tests) return 'its test is unknown. Patch in the body of a test that runs alone';
  if (patchesAt(place).some((other) => isConcurrent(other, tests) && !is(other.value, value))) {
    return 'a concurrent test has given it another value. Run these tests in turn';
  }
  if (isDouble(value) && isUsedByEveryDouble(place)) {
    return 'a double there would call itself. Use a plain function';
  }
  return undefined;
}

function canGiveBack(place: Place): boolean {
  const { object, key } = place;
  if (place.isVariable) return true;
  const found = descriptorOf(object, key);
  const isMadeUpByProxy = !found?.get && !is(found?.value, object[key]);
  const changesLength =
    Array.isArray(object) && (key === 'length' || Number(String(key)) >= object.length);
  if (isMadeUpByProxy || changesLength || isStorage(place)) return false;
  // A name that is not the object's own will have to be deleted, and a Proxy may refuse that.
  return !!read(place) || write(place, undefined);
}

/**
 * A standard Storage would store a patch as an item, though its prototype takes one. In happy-dom,
 * each Storage binds its prototype's methods once, so a patch of that prototype would leak.
 */
function isStorage({ object }: Place): boolean {
  const tag = descriptorOf(object, Symbol.toStringTag)?.value;
  if (tag === 'Storage') return !ownProperty(object, Symbol.toStringTag);
  return object === (globalThis as { Storage?: { prototype: object } }).Storage?.prototype;
}

/** Calls a trial double, and sees whether that reads the name. Built-ins are not enumerable. */
function isUsedByEveryDouble(place: Place): boolean {
  const before = read(place);
  if (!before?.value || before.enumerable || !before.configurable) return false;
  const { spy, checkPredictions } = new Prophet();
  const trial = spy((_: number) => {}, [{ expect: [0] }]);
  let reads = 0;
  function get(): unknown {
    reads++;
    return before!.value;
  }

  write(place, { get });
  const readsBefore = reads;
  trial(0);
  const isUsed = reads > readsBefore;
  write(place, before);
  checkPredictions();
  return isUsed;
}
