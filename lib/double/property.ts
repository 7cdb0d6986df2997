// Watched properties, whose reads and writes are logged as the calls of two methods.
import { callingThrough, type Answer } from '../rules/answers.ts';
import { Subject } from '../rules/subject.ts';
import { blindSpotOfProperty } from '../trust/blind-spots.ts';
import type { Use } from '../trust/unseen-use.ts';
import type { Brand } from '../values/brand.ts';
import { UsageError } from '../values/errors.ts';
import { print } from '../values/print.ts';
import { keepFrame } from '../values/stack.ts';
import { isObject } from '../values/type-guards.ts';
import { isOurAccessor, ourAccessor, storedAt } from './accessors.ts';
import type { Slot } from './slot.ts';

/** The reads, or the writes, of one property. None is ever unexpected. */
class Accessor extends Subject {
  readonly isCallable = true;
  declare readonly userValue: (...args: unknown[]) => unknown;
  readonly #slot: Slot;
  readonly #kind: 'get' | 'set';

  constructor(slot: Slot, kind: 'get' | 'set', accessor: Accessor['userValue']) {
    super(slot.owner.shared);
    this.#slot = slot;
    this.#kind = kind;
    this.userValue = accessor;
  }

  get name(): string {
    return `${this.#kind} ${this.#slot.name}`;
  }

  get #use(): Use {
    return this.#kind === 'get' ? 'wasRead' : 'wasWritten';
  }

  blindSpot(): string | undefined {
    return blindSpotOfProperty(this.#slot, this.#use);
  }

  override realAnswer(): Answer | undefined {
    const { real } = this.#slot.owner as Brand;
    return isObject(real) && this.#slot.key in real ? callingThrough() : undefined;
  }

  override forgetCalls(): void {
    this.#slot.unseen[this.#use] = false;
    super.forgetCalls();
  }

  protected unexpectedCallError(): undefined {
    return undefined;
  }
}

export class Property {
  declare readonly get: Accessor;
  declare readonly set: Accessor;
  /** What the watching hides: a value, or an accessor. */
  stored: PropertyDescriptor = {};

  constructor(slot: Slot) {
    const { owner } = slot;
    const readStored = (): unknown => {
      const { get, value } = this.stored;
      const result = get ? get.call(owner.userValue) : value;
      return isOurAccessor(this.stored) ? result : slot.giveOut(result);
    };

    const get = (): unknown => {
      const result = this.get.call([], get, owner.userValue, undefined, readStored);
      // An answer to a read is no member, but it may take the place of one.
      return slot.isFree ? result : slot.giveOut(result);
    };

    const set = (value: unknown): void => {
      const { stored } = this;
      const writeStored = (): unknown => stored.set?.call(owner.userValue, value);
      keepFrame(this.set.call([value], set, owner.userValue, undefined, writeStored));
      if (stored.get) return;
      stored.value = value;
      slot.noteAssignment(value);
    };

    this.get = new Accessor(slot, 'get', get);
    this.set = new Accessor(slot, 'set', set);
  }
}

/** Starts to log the reads and writes of a name, unless that has begun already. */
export function watch(slot: Slot): Property {
  if (slot.isWatched) return slot.property!;
  const { owner, key } = slot;
  const property = slot.property ?? new Property(slot);
  const stored = slot.isMethod ? undefined : storedAt(owner.target, key);
  const wasUntracked = slot.isUntracked;

  const accessor = ourAccessor(
    property.get.userValue,
    property.set.userValue,
    () => property.stored,
  );
  if (!Reflect.defineProperty(owner.target, key, accessor)) {
    throw new UsageError(
      `${slot.name} cannot be watched. Write on(double, ${print(key)}) before the double is frozen.`,
    );
  }
  property.stored = stored ?? owner.forwardingProperty?.(key) ?? {};
  slot.noteWatch(property, wasUntracked);
  owner.shared.isCached = false;
  return property;
}
