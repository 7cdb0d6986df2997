// The reasons for which a patch is refused.
import { Prophet, UsageError } from '../../mod.ts';
import { registry } from '../checks/registry.ts';
import { captureStackTrace, isIdentical, listOf, ownProperty } from '../values/built-ins.ts';
import { printKey } from '../values/print.ts';
import { dataAt, descriptorOf, nameOf } from '../values/properties.ts';
import { doubleOf, isDouble } from './doubles.ts';
import { isModule } from './fakes.ts';
import { isConcurrent, patchesAt } from './layers.ts';
import { read, write, type Place } from './place.ts';

/** `boundary` is the function that the user called. The error points at that call. */
export function refuse(boundary: unknown, key: PropertyKey, reason: string): never {
  const error = new UsageError(`Cannot patch ${printKey(key)}: ${reason}.`);
  captureStackTrace?.(error, boundary);
  throw error;
}

/** Says why an object did not take a patch. */
export function whyNotTaken(place: Place): string {
  const { object } = place;
  if (isModule(object)) {
    return "a module's namespace is read-only. Patch its default export, or use the runner's module mocks";
  }
  const property = read(place);
  if (property?.get && !property.configurable && dataAt(object, '__esModule')) {
    return "a compiled module's export cannot be redefined. Use the runner's module mocks, or pass a double in";
  }
  const fix = 'Patch the name that holds the object, or pass a double in';
  if (!Object.isExtensible(object)) return `the object is frozen or sealed. ${fix}`;
  if (property?.configurable === false) return `the property cannot be redefined. ${fix}`;
  return `the object did not take the value. ${fix}`;
}

export function refusalOfOptions(options: unknown): string | undefined {
  for (const name in Object(options)) {
    if (name !== 'add') return `${name} is no option. The only one is add`;
  }
  return undefined;
}

export function absence({ object, key }: Place, fix: string): string {
  const isOfInstances = typeof object === 'function' && key in Object(dataAt(object, 'prototype'));
  if (isOfInstances)
    return `that is a method of the class's instances. Patch ${nameOf(object) || 'Class'}.prototype`;
  return `the object has no such name. ${fix}`;
}

/** `tests` are the present test and those around it, if the runner's entry can tell. */
export function refusalOf(
  place: Place,
  value: unknown,
  mayAdd: boolean,
  tests: readonly object[] | undefined,
): string | undefined {
  const { object, key } = place;
  if (isDouble(object) || (place.isBehindStub && !doubleOf(value)?.showsThroughStub)) {
    return 'the object is a double. Use on(double), or assign to it';
  }
  const obstacle = obstacleToUndoing(place);
  if (obstacle) return obstacle;
  if (typeof value === 'function' && !(key in object) && !mayAdd) {
    return absence(place, 'Correct it, or pass { add: true }');
  }
  if (listOf(registry.copies).some((library) => library.isFluent?.(value))) {
    return 'the value is a rule or a prophecy, and not its double. Patch first, and then write on(double)';
  }
  if (!tests)
    return "the runner's entry cannot tell which test is making it, and so when to undo it. Patch in the body of a test that runs alone";
  if (
    patchesAt(place).some((other) => isConcurrent(other, tests) && !isIdentical(other.value, value))
  ) {
    return 'a concurrent test has given it another value. Run these tests in turn';
  }
  if (isDouble(value) && isUsedByEveryDouble(place)) {
    return 'every double uses that function, so a double there would call itself. Use a plain function';
  }
  return undefined;
}

function obstacleToUndoing(place: Place): string | undefined {
  const { object, key } = place;
  if (place.isAssigned) return undefined;
  const obstacle = storageObstacle(object);
  if (obstacle) return obstacle;
  const found = descriptorOf(object, key);
  if (!found?.get && !isIdentical(found?.value, object[key])) {
    return 'a Proxy makes up that value, so it could not be put back. Patch the name that holds the object';
  }
  if (Array.isArray(object) && (key === 'length' || Number(String(key)) >= object.length)) {
    return "that would change the array's length. Patch the name that holds the array";
  }
  // A name that is not the object's own will have to be deleted, and a Proxy may refuse that.
  if (read(place) || write(place, undefined)) return undefined;
  return 'the object would not let the name be deleted afterwards. Patch the name that holds the object';
}

/** A standard Storage's prototype takes a patch, unlike that of happy-dom's, which has no tag. */
function storageObstacle(object: object): string | undefined {
  const fix = "Write patch(globalThis, 'localStorage', spy(localStorage))";
  if (descriptorOf(object, Symbol.toStringTag)?.value === 'Storage') {
    const isPrototype = ownProperty(object, Symbol.toStringTag);
    return isPrototype ? undefined : `a Storage would store the patch as an item. ${fix}`;
  }
  const { Storage } = globalThis as { Storage?: { prototype: object } };
  if (object !== Storage?.prototype) return undefined;
  return `each Storage here keeps the first method that it finds, so the patch would leak. ${fix}`;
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
