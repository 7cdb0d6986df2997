// A ghost is a patch that was undone while something else lay over it. If that was another
// library's mock, the library may put the patch back, and it must then be taken off once more.
import type { PatchRecord } from '../checks/registry.ts';
import { listOf, OwnMap, OwnSet, prototypeOf } from '../values/built-ins.ts';
import type { Key } from '../values/properties.ts';
import { isObject } from '../values/type-guards.ts';
import { isDouble } from './doubles.ts';
import { mayBeFake, realBehind } from './fakes.ts';
import { isSame, read, write, type Content, type Place } from './place.ts';

export interface Patch extends PatchRecord {
  readonly place: Place;
  readonly content: Content;
  /** What undoing puts back. A fake is noted at once, since Bun's loses its mark when it is removed. */
  before: (PropertyDescriptor & { isFake?: boolean }) | undefined;
  /** Set once the patch is undone, with the one that was then in force below it. */
  undone?: { below: Patch | undefined };
}

interface Ghost extends Patch {
  /** The patch that was in force below it, if any. */
  readonly below: Patch | undefined;
  isGone?: true;
}

/** The ghosts of one place. Each lives only while its value does, and does not keep that alive. */
interface HauntedPlace {
  readonly place: Place;
  readonly byValue: WeakMap<object, Ghost[]>;
  /** The ghosts under a fake clock, which deletes the name if it finds another function there. */
  readonly underClocks: WeakRef<Ghost>[];
}

type ShowsPatch = (place: Place) => boolean;

/** Finds a ghost by its place, and then by what the place holds. So their number costs no time. */
export class Ghosts {
  readonly #byObject = new WeakMap<object, Map<Key, HauntedPlace>>();
  readonly #places = new OwnSet<WeakRef<HauntedPlace>>();

  /** Notes that a patch was undone, where the place held `replacement`. */
  noteUndone(patch: Patch, replacement: Content, below: Patch | undefined): void {
    patch.undone = { below };
    if (!mayComeBack(patch, replacement)) return;

    const { byValue, underClocks } = this.#haunt(patch.place);
    const ghost: Ghost = { ...patch, test: undefined, below };
    const value = heldBy(patch.content)!;
    byValue.set(value, listOf([...(byValue.get(value) ?? []), ghost]));
    if (realBehind(replacement, patch.place)) underClocks.push(new WeakRef(ghost));
  }

  /** Takes off a patch that another library has put back in this place, or in one that it inherits. */
  undoAt(place: Place, showsPatch: ShowsPatch): void {
    for (let object: object | null = place.object; object; object = prototypeOf(object)) {
      const haunted = this.#byObject.get(object)?.get(place.key);
      if (haunted) takeOff(haunted, showsPatch);
    }
  }

  /** Takes off the patches that another library has put back, unless a patch in force shows there. */
  undoAll(showsPatch: ShowsPatch): void {
    for (const ref of this.#places) {
      const haunted = ref.deref();
      if (haunted) takeOff(haunted, showsPatch);
      else this.#places.delete(ref);
    }
  }

  #haunt(place: Place): HauntedPlace {
    const byKey = this.#byObject.get(place.object) ?? new OwnMap<Key, HauntedPlace>();
    this.#byObject.set(place.object, byKey);
    let haunted = byKey.get(place.key);
    if (!haunted) {
      haunted = { place, byValue: new WeakMap(), underClocks: listOf() };
      byKey.set(place.key, haunted);
      this.#places.add(new WeakRef(haunted));
    }
    return haunted;
  }
}

function heldBy(content: Content): object | undefined {
  return content?.get ?? content?.value;
}

function takeOff(haunted: HauntedPlace, showsPatch: ShowsPatch): void {
  const { place } = haunted;
  // Taking one ghost off may uncover another.
  for (let ghost; (ghost = ghostThatIsBack(haunted)) && !showsPatch(place);) {
    ghost.isGone = true;
    write(place, contentUnder(ghost));
  }
}

function ghostThatIsBack({ place, byValue, underClocks }: HauntedPlace): Ghost | undefined {
  const present = read(place);
  const suspects = present ? byValue.get(heldBy(present)!) : underClocks.map((ref) => ref.deref());
  return suspects?.findLast((ghost) => ghost && !ghost.isGone);
}

/** Returns what belongs in a ghost's place. The patches below it may have been undone since. */
function contentUnder({ before, below }: Ghost): Content {
  for (; below?.undone; below = below.undone.below) before = below.before;
  return before;
}

/** A plain value under a plain write leaves no ghost, since a later test may well write that value. */
function mayComeBack({ place, content, value }: Patch, replacement: Content): boolean {
  if (isSame(replacement, content) || !isObject(value)) return false;
  return isDouble(value) || mayBeFake(replacement, place);
}
