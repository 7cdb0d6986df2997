// Keeps the patches in the order of their making, and undoes them in any order.
import { UsageError } from '../../mod.ts';
import { registry, type PatchRecord } from '../checks/registry.ts';
import { isIdentical, listOf, OwnSet, prototypeOf } from '../values/built-ins.ts';
import { descriptorOf } from '../values/properties.ts';
import { isObject } from '../values/type-guards.ts';
import { isFake, mayBeFake, realBehind } from './fakes.ts';
import { Ghosts, type Patch } from './ghosts.ts';
import { updateNamedImportsAgain } from './node-modules.ts';
import {
  contentFor,
  isSame,
  isSamePlace,
  patchableFormOf,
  read,
  storedForm,
  write,
  type Place,
} from './place.ts';

// All loaded copies share these lists, since their patches may lie over one another.
registry.patching ??= { patches: listOf(), undo, startTest: updateNamedImportsAgain };
const all = registry.patching.patches as Patch[];
const ghosts = (registry.patching.ghostsByPlace ??= new Ghosts()) as Ghosts;
const involved = (registry.patching.involved ??= new WeakSet());

/** Returns the patches of one place, the newest last. */
export function patchesAt(place: Place): Patch[] {
  return all.filter((patch) => isSamePlace(patch.place, place));
}

export function isHeld(value: unknown): boolean {
  return all.some((patch) => isIdentical(patch.value, value));
}

export function wasEverInvolved(object: object): boolean {
  return involved.has(object) || involved.has(patchableFormOf(object));
}

/** Whether a running test that is none of these made the patch. */
export function isConcurrent({ test }: PatchRecord, tests: readonly object[]): boolean {
  return registry.running.has(test!) && !listOf(tests).includes(test!);
}

/** Returns false, and leaves the place as it was, if that does not take the value. */
export function addPatch(place: Place, value: unknown, test: object | undefined): boolean {
  forgetRemovedFake(place);
  const before: Patch['before'] = read(place);
  if (mayBeFake(before, place) && !showsPatch(place)) before!.isFake = true;
  const content = contentFor(place, value);
  const isTaken =
    write(place, content) && isIdentical(place.object[place.key], storedForm(place, value));
  if (!isTaken) {
    write(place, before);
    return false;
  }
  const patch = { place, value, test, content, before };
  all.push(patch);
  noteCovers(patch);
  const covered = (before ?? descriptorOf(prototypeOf(place.object), place.key))?.value;
  for (const one of [place.object, value, covered]) if (isObject(one)) involved.add(one);
  return true;
}

/** Tells the core which doubles no longer hear the calls that go through the patch's name. */
function noteCovers(patch: Patch): void {
  const held = (): unknown[] =>
    patchesAt(patch.place).flatMap(({ value, before }) => [value, before?.value]);
  for (const covered of new OwnSet(held())) {
    const isStanding = (): boolean => all.includes(patch) && held().includes(covered);
    for (const library of registry.copies) library.noteCover?.(covered, patch.value, isStanding);
  }
}

/** Undoes the chosen patches. Returns an error if any of them stays. */
export function undo(isChosen: (patch: PatchRecord) => boolean): Error | undefined {
  ghosts.undoAll(showsPatch);
  const chosen = all.filter(isChosen);
  const stuck = chosen.reverse().filter((patch) => !undoOne(patch));
  if (!stuck.length) return undefined;
  return new UsageError(
    `Cannot undo the patch of ${stuck.map(({ place }) => String(place.key)).join(', ')}. ` +
      'Do not freeze or seal an object while it is patched.',
  );
}

function undoOne(patch: Patch): boolean {
  const { place } = patch;
  forgetRemovedFake(place);
  const layers = patchesAt(place);
  const index = layers.indexOf(patch);
  const cover = layers[index + 1];
  ghosts.noteUndone(patch, cover ? cover.before : read(place), layers[index - 1]);
  all.splice(all.indexOf(patch), 1);
  if (!cover) return write(place, patch.before);
  cover.before = patch.before;
  return true;
}

/** Comes before a new patch, which must not take a ghost for the real thing. */
export function undoGhostsAt(place: Place): void {
  ghosts.undoAt(place, showsPatch);
}

/** A library that removes its fake from under a patch writes over the patch. The fake must stay gone. */
function forgetRemovedFake(place: Place): void {
  const present = read(place);
  const covering = patchesAt(place).findLast(({ before }) => before?.isFake);
  const isOverwritten = !showsPatch(place) && !isFake(present, place);
  if (covering && isOverwritten) covering.before = present ?? realBehind(covering.before, place);
}

/** Whether the newest patch is what the place holds. */
function showsPatch(place: Place): boolean {
  const newest = patchesAt(place).at(-1);
  return !!newest && isSame(newest.content, read(place));
}
