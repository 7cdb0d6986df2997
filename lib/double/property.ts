import { Method } from '../rules/method.ts';
import { UsageError } from '../values/errors.ts';
import { print } from '../values/print.ts';
import type { Key } from '../values/properties.ts';
import { keepFrame } from '../values/stack.ts';
import { Member, type Property } from './member.ts';

/** The reads, or the writes, of one property. None is ever unexpected. */
class Accessor extends Method {
  readonly isCallable = true;
  /** The function that the double's property holds. */
  readonly userValue: (...args: unknown[]) => unknown;
  /** Whether there were some before the watching began. */
  isLate = false;
  readonly #owner: Member;
  readonly #key: Key;
  readonly #kind: 'get' | 'set';

  constructor(
    owner: Member,
    key: Key,
    kind: 'get' | 'set',
    run: (method: Method, args: unknown[]) => unknown,
  ) {
    super(owner.shared);
    this.#owner = owner;
    this.#key = key;
    this.#kind = kind;
    this.userValue = this.entrance = (...args: unknown[]) => keepFrame(run(this, args));
  }

  get name(): string {
    return `${this.#kind} ${this.#owner.pathTo(this.#key)}`;
  }

  get isInPlace(): boolean {
    return (
      Object.getOwnPropertyDescriptor(this.#owner.target, this.#key)?.[this.#kind] ===
      this.userValue
    );
  }

  blindSpot(): string | undefined {
    if (this.isInPlace && !this.isLate) return this.#owner.blindSpot(false);
    return (
      `${this.#owner.pathTo(this.#key)} was used or redefined while nothing watched it. ` +
      `Write on(double, ${print(this.#key)}) before the code runs.`
    );
  }

  override forgetCalls(): void {
    super.forgetCalls();
    this.isLate = false;
  }

  protected unexpectedCallError(): undefined {
    return undefined;
  }
}

function newProperty(owner: Member, key: Key): Property {
  const read = (): unknown => {
    const { get, value } = property.state!;
    return get ? get.call(owner.userValue) : value;
  };
  const property: Property = {
    get: new Accessor(owner, key, 'get', (method) => method.call([], read)),
    set: new Accessor(owner, key, 'set', (method, [value]) => {
      const state = property.state!;
      method.call([value], () => state.set?.call(owner.userValue, value));
      if (!state.get) state.value = value;
    }),
    state: undefined,
  };
  return property;
}

/** Starts to log the reads and writes of a property, unless that has begun already. */
export function watch(owner: Member, key: Key): Property {
  const properties = (owner.properties ??= new Map<Key, Property>());
  const property = properties.get(key) ?? newProperty(owner, key);
  const { get, set } = property as Record<'get' | 'set', Accessor> & Property;
  if (get.isInPlace) return property;

  const { target } = owner;
  const method = owner.members?.get(key);
  const own = method?.isInPlace ? undefined : Object.getOwnPropertyDescriptor(target, key);
  const accessor = { get: get.userValue, set: set.userValue, enumerable: true, configurable: true };
  if (!Reflect.defineProperty(target, key, accessor)) {
    throw new UsageError(
      `${owner.pathTo(key)} cannot be watched. Write on(double, ${print(key)}) before the double is frozen.`,
    );
  }
  // Nothing tells of the use of a function's own properties.
  const isUntracked = !!own && typeof target === 'function';
  const use = owner.uses?.get(key);
  get.isLate = !!(isUntracked || use?.read || method?.wasRead);
  set.isLate = !!(isUntracked || use?.written);
  property.state = own ?? owner.behind(key);
  properties.set(key, property);
  if (method) method.isInPlace = false;
  owner.shared.isCached = false;
  return property;
}
