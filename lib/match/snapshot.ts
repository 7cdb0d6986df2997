import { isBranded } from '../values/brand.ts';
import { OwnDate, OwnMap, ownProperty, prototypeOf } from '../values/built-ins.ts';
import { doublePrototypes, traitsOf } from '../values/classes.ts';
import { entriesOf } from '../values/collections.ts';
import { isOpaque } from '../values/hidden-state.ts';
import { classOf, kindOf, plainKindOf } from '../values/kinds.ts';
import { isImmerDraft, isReactElement } from '../values/library-values.ts';
import { descriptorOf, isDense, isEnumerable, type Bag, type Key } from '../values/properties.ts';
import { isFunction, isObject } from '../values/type-guards.ts';
import { unpatched } from '../values/unpatched.ts';

/** Getters can make new objects without end. */
const MOST_GETTERS = 100_000;

const originals = new WeakMap<object, object>();

/** Returns the argument that `value` is a snapshot of, or else `value` itself. */
export function originalOf(value: unknown): unknown {
  return originals.get(value as object) ?? value;
}

/** Copies the plain data in a call's arguments. Anything else is kept by reference. */
export function snapshot(args: readonly unknown[], setting: true | 'instances'): unknown[] {
  const copies = new OwnMap<object, object>();
  const unfilled: (() => void)[] = [];
  let getters = 0;

  function copyOf(value: unknown): unknown {
    if (!isObject(value)) return value;
    let copy = copies.get(value);
    try {
      copy ??= startCopy(value);
    } catch (error) {
      copy = unreadable(error);
    }
    if (!copy) return value;
    copies.set(value, copy);
    originals.set(copy, value);
    return copy;
  }

  /** Reads one level now, so that a value that throws is known before anything links to its copy. */
  function startCopy(value: object): object | undefined {
    const kind = kindOf(value);
    // Buffer's own slice() shares its memory.
    if (kind === 'View') {
      return 'length' in value ? Uint8Array.prototype.slice.call(value) : undefined;
    }
    const isCopiedInstance = setting === 'instances' && isPlainInstance(value);
    const copy = (
      isCopiedInstance ? Object.create(prototypeOf(value)) : emptyCopyOf(value)
    ) as Bag & Map<unknown, unknown> & Set<unknown>;
    if (!copy) return undefined;
    if (isDense(value) && Reflect.ownKeys(value).length === value.length + 1) {
      const items = [...value];
      unfilled.push(() => items.forEach((item, index) => (copy[index] = copyOf(item))));
      return copy;
    }
    const members = kind === 'Map' || kind === 'Set' ? [...entriesOf(value, true)] : [];
    // A property that is not enumerable is copied too, since `Arg.partial` can ask for it.
    const keys = kind && isImmerDraft(value) ? [] : Reflect.ownKeys(value);
    const properties = keys
      .filter((key) => !Object.hasOwn(copy, key))
      .map((key) => [key, read(value, key)] as const);
    unfilled.push(() => {
      for (const [key, item] of members) {
        if (kind === 'Set') unpatched(copy).add(copyOf(item));
        else unpatched(copy).set(copyOf(key), copyOf(item));
      }
      for (const [key, property] of properties) {
        if (!property.get) property.value = copyOf(property.value);
        Object.defineProperty(copy, key, { ...property, configurable: true });
      }
    });
    return copy;
  }

  /** Returns a property that gives what this one gives now: a value, or an error. */
  function read(value: object, key: Key): PropertyDescriptor {
    const enumerable = isEnumerable(value, key);
    try {
      if (descriptorOf(value, key)?.get && ++getters > MOST_GETTERS) {
        throw new RangeError('too many getters to copy');
      }
      return { value: (value as Bag)[key], writable: true, enumerable };
    } catch (error) {
      return { get: rethrow(error), enumerable };
    }
  }

  const result = args.map(copyOf);
  // The loop meets the work that it adds, so no depth of nesting can overflow the stack.
  for (const fill of unfilled) fill();
  return result;
}

/** Whether `value` is an instance of a user's class, whose state is in its own data properties. */
function isPlainInstance(value: object): boolean {
  if (isFunction(value) || isBranded(value) || plainKindOf(value) || kindOf(value)) return false;
  const prototype = prototypeOf(value)!;
  const { type, isPrivate } = traitsOf(prototype);
  if (type !== prototype || isPrivate || doublePrototypes.has(prototype)) return false;
  return (
    Reflect.ownKeys(value).every((key) => 'value' in ownProperty(value, key)!) && !isOpaque(value)
  );
}

/** Returns an empty copy, if `value` is plain data. A subclass may have state of its own. */
function emptyCopyOf(value: object): object | undefined {
  switch (classOf(value)) {
    case 'Array':
      return Object.assign([], { length: (value as unknown[]).length });
    case 'Object':
      // React freezes an element, and warns of reads of its hidden properties.
      return isReactElement(value) ? undefined : Object.create(prototypeOf(value));
    case 'Date':
      return Object.setPrototypeOf(
        new OwnDate(unpatched(value as Date).getTime()),
        prototypeOf(value),
      );
    case 'Map':
      return new Map();
    case 'Set':
      return new Set();
  }
  return undefined;
}

function rethrow(error: unknown): () => never {
  return () => {
    throw error;
  };
}

/** Returns the copy of a value that threw when it was read. Each trap throws the same error. */
function unreadable(error: unknown): object {
  return new Proxy({}, new Proxy({}, { get: () => rethrow(error) }));
}
