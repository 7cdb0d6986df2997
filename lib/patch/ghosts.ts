// A ghost is a patch that was undone while something else lay over it. If that was another
// library's mock, the library may put the patch back, and it must then be taken off once more.
import type { PatchRecord } from '../checks/registry.ts';
import { isObject } from '../values/type-guards.ts';
import { isDouble, mayBeFake, realBehind } from './fakes.ts';
import { isSame, read, write, type Content, type Place } from './place.ts';

export interface Patch extends PatchRecord {
  readonly place: Place;
  readonly content: Content;
  /** What undoing puts back. A fake is noted at once, since Bun's loses its mark when it is removed. */
  before: (PropertyDescriptor & { isFake?: boolean }) | undefined;
}

interface Ghost extends Patch {
  /** The patch that is in force below it, if any. */
  below: Patch | undefined;
  /** A fake clock deletes the name, if it finds there another function than its own. */
  readonly mayBeDeleted: boolean;
}

/** A ghost lives only while both its value and its object do, and keeps neither alive. */
const keepers = new WeakMap<object, WeakMap<object, Ghost[]>>();

export class Ghosts {
  readonly #refs: WeakRef<Ghost>[];

  constructor(shared: WeakRef<object>[]) {
    this.#refs = shared as WeakRef<Ghost>[];
  }

  /** Notes that a patch was undone, where the place held `replacement`. */
  noteUndone(patch: Patch, replacement: Content, below: Patch | undefined): void {
    for (const ghost of this.#living()) {
      if (ghost.below !== patch) continue;
      ghost.below = below;
      ghost.before = patch.before;
    }
    if (!mayComeBack(patch, replacement)) return;

    const { place, value } = patch;
    const ghost = {
      ...patch,
      test: undefined,
      below,
      mayBeDeleted: !!realBehind(replacement, place),
    };
    const byObject = keepers.get(value as object) ?? new WeakMap<object, Ghost[]>();
    byObject.set(place.object, [...(byObject.get(place.object) ?? []), ghost]);
    keepers.set(value as object, byObject);
    this.#refs.push(new WeakRef(ghost));
  }

  /** Takes off the patches that another library has put back, unless a patch in force shows there. */
  undo(showsPatch: (place: Place) => boolean): void {
    for (const ghost of this.#living().reverse()) {
      const { place, content, before, mayBeDeleted } = ghost;
      const present = read(place);
      const isBack = present ? isSame(present, content) : mayBeDeleted;
      if (!isBack || showsPatch(place)) continue;
      this.#keep((other) => other !== ghost);
      write(place, before);
    }
  }

  #living(): Ghost[] {
    this.#keep(() => true);
    return this.#refs.map((ref) => ref.deref()!);
  }

  #keep(isKept: (ghost: Ghost) => boolean): void {
    for (const ref of this.#refs.splice(0)) {
      const ghost = ref.deref();
      if (ghost && isKept(ghost)) this.#refs.push(ref);
    }
  }
}

/** A plain value under a plain write leaves no ghost, since a later test may well write that value. */
function mayComeBack({ place, content, value }: Patch, replacement: Content): boolean {
  if (isSame(replacement, content) || !isObject(value)) return false;
  return isDouble(value) || mayBeFake(replacement, place);
}
