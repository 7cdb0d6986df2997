// Keeps the patches in the order of their making, and undoes them in any order.
import { UsageError } from '../../mod.ts';
import { registry, type PatchRecord } from '../checks/registry.ts';
import { isFake, realBehind } from './fakes.ts';
import { updateNamedImportsAgain } from './node-modules.ts';
import { contentFor, is, isSame, read, write, type Content, type Place } from './place.ts';

interface Patch extends PatchRecord {
  readonly place: Place;
  readonly content: Content;
  /** What undoing puts back. A fake is noted at once, since Bun's loses its mark when it is removed. */
  before: (PropertyDescriptor & { isFake?: boolean }) | undefined;
  /** A ghost was undone while another library's mock lay over it. That library may put it back. */
  isGhost?: boolean;
  /** What lay there when the patch was undone. */
  replacement?: Content;
}

// All loaded copies share one list, since their patches may lie over one another.
registry.patching ??= { patches: [], undo, startTest };
const all = registry.patching.patches as Patch[];

function layersAt({ object, key }: Place): Patch[] {
  return all.filter(({ place }) => place.object === object && place.key === key);
}

/** Returns the patches that are in force, the newest last. */
export function patchesAt(place: Place): Patch[] {
  return layersAt(place).filter(({ isGhost }) => !isGhost);
}

/** Whether a running test that is none of these made the patch. */
export function isConcurrent({ test }: PatchRecord, tests: readonly object[]): boolean {
  return registry.running.has(test!) && !tests.includes(test!);
}

/** Returns false, and leaves the place as it was, if that does not take the value. */
export function addPatch(place: Place, value: unknown, test: object | undefined): boolean {
  forgetRemovedFake(place);
  const before: Patch['before'] = read(place);
  if (isFake(before, place) && !showsPatch(place)) before!.isFake = true;
  const content = contentFor(place, value);
  const isTaken = write(place, content) && is(place.object[place.key], content?.value);
  if (isTaken) all.push({ place, value, test, content, before });
  else write(place, before);
  return isTaken;
}

/** Undoes the chosen patches. Returns an error if any of them stays. */
export function undo(isChosen: (patch: PatchRecord) => boolean): Error | undefined {
  undoGhosts();
  const chosen = all.filter((patch) => !patch.isGhost && isChosen(patch));
  const stuck = chosen.reverse().filter((patch) => !undoOne(patch));
  if (!stuck.length) return undefined;
  return new UsageError(
    `Cannot undo the patch of ${stuck.map(({ place }) => String(place.key)).join(', ')}. ` +
      'Do not freeze or seal an object while it is patched.',
  );
}

function undoOne(patch: Patch): boolean {
  const { place, value } = patch;
  forgetRemovedFake(place);
  const layers = layersAt(place);
  const newer = layers.slice(layers.indexOf(patch) + 1);
  const cover = newer.find(({ isGhost }) => !isGhost);
  patch.replacement = cover ? cover.before : read(place);

  for (const layer of newer) {
    layer.before = patch.before;
    if (layer === cover) break;
  }
  // Only an object is known by its identity. A later test may well write the same string.
  patch.isGhost = !isSame(patch.replacement, patch.content) && Object(value) === value;
  if (!patch.isGhost) remove(patch);
  return !!cover || write(place, patch.before);
}

/** Takes off the patches that another library has put back. */
export function undoGhosts(): void {
  for (const ghost of all.filter(({ isGhost }) => isGhost).reverse()) {
    const { place, content, before, replacement } = ghost;
    const present = read(place);
    // A fake clock deletes the name, if it finds there another function than its own.
    const isBack = present ? isSame(present, content) : replacement?.value?.clock;
    if (!isBack || showsPatch(place)) continue;
    remove(ghost);
    write(place, before);
  }
}

function startTest(): void {
  undoGhosts();
  updateNamedImportsAgain();
}

/** A library that removes its fake from under a patch writes over the patch. The fake must stay gone. */
function forgetRemovedFake(place: Place): void {
  const present = read(place);
  const covering = patchesAt(place).findLast(({ before }) => before?.isFake);
  const isOverwritten = !showsPatch(place) && !isFake(present);
  if (covering && isOverwritten) covering.before = present ?? realBehind(covering.before, place);
}

/** Whether the newest patch is what the place holds. */
function showsPatch(place: Place): boolean {
  const newest = patchesAt(place).at(-1);
  return !!newest && isSame(newest.content, read(place));
}

function remove(patch: Patch): void {
  all.splice(all.indexOf(patch), 1);
}
