// State that objects keep out of their properties.
import { isObject } from './brand.ts';
import { PARTLY_READABLE } from './classes.ts';
import { classOf, isIterable, kindOf } from './kinds.ts';
import type { Bag, Key } from './properties.ts';
import { immutableContent, isImmerDraft } from './third-party.ts';

export type Entry = [key: unknown, value: unknown];

/** All the state of a built-in that keeps it out of its properties: a primitive, or a collection. */
export function contentOf(value: object, kind: unknown): unknown {
  switch (kind) {
    case 'Date':
      return new Date((value as Date).getTime()).toJSON();
    case 'RegExp':
    case 'URL':
    case 'URLSearchParams':
      return String(value);
    case 'Number':
    case 'String':
    case 'Boolean':
    case 'BigInt':
    case 'Symbol':
      return value.valueOf();
    case 'Headers':
    case 'FormData':
      return isIterable(value) ? byName(value as Iterable<Entry>) : undefined;
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return new Uint8Array(value as ArrayBuffer);
    case 'View': {
      const { buffer, byteOffset, byteLength } = value as ArrayBufferView;
      return 'length' in value ? value : new Uint8Array(buffer, byteOffset, byteLength);
    }
    case 'Immutable':
      return immutableContent(value as Iterable<Entry>);
  }
  return undefined;
}

/** A name that comes more than once gets a list. */
function byName(entries: Iterable<Entry>): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  for (const [name, item] of entries)
    map.set(name, map.has(name) ? [map.get(name), item].flat() : item);
  return map;
}

/** Has behaviour but shows no state, so two of them may differ in ways that cannot be seen. */
export function isOpaque(value: object): boolean {
  return (
    Object.values(value).every((item) => item === undefined) &&
    hasBehaviour(Object.getPrototypeOf(value))
  );
}

function hasBehaviour(prototype: object | null): boolean {
  const parent: object | null = prototype && Object.getPrototypeOf(prototype);
  // The prototype with no parent is Object's.
  return (
    !!parent &&
    (Reflect.ownKeys(prototype!).some((key) => key !== 'constructor') || hasBehaviour(parent))
  );
}

/** What `toJSON()` shows of an instance, if anything. */
export function jsonOf(value: { toJSON?: unknown }): unknown {
  const json: unknown = typeof value.toJSON === 'function' ? value.toJSON() : undefined;
  return json === value ? undefined : json;
}

/** Stands for something that cannot be looked into, and so equals only itself. */
export function isHandle(value: object): boolean {
  const kind = kindOf(value);
  return (!kind || kind === 'Platform') && isOpaque(value) && jsonOf(value) === undefined;
}

/** What one of a class's `windows` shows. What it makes anew on each read counts only as data. */
export function readStateGetter(value: object, window: Key): unknown {
  try {
    if (window === 'toJSON') return jsonOf(value);
    const seen = (value as Bag)[window];
    if (Object.is(seen, (value as Bag)[window])) return seen;
    // A getter such as `negated` would lead from one new instance to the next for ever.
    const isData =
      typeof seen === 'object' && classOf(seen!) !== classOf(value) && !isHandle(seen!);
    return isData ? seen : undefined;
  } catch (threw) {
    return { threw }; // Some getters throw by design, as that of a failed result does.
  }
}

/** Whether the class itself takes the two for equal, whatever their fields say. */
export function claimsEqual(a: object, b: object): boolean {
  try {
    const { equals } = a as Bag;
    if (typeof equals !== 'function' || jsonOf(a) === undefined) return false;
    return equals.call(a, b) === true && JSON.stringify(a) === JSON.stringify(b);
  } catch {
    return false;
  }
}

/** Whether the symbols on an instance are its own state, and not a runtime's or a draft's. */
export function hasOwnSymbols(value: object, kind: string | undefined): boolean {
  return !kind || (/^(Error|Array|Map|Set)$/.test(kind) && !isImmerDraft(value));
}

/** Whether two such instances may differ though all that can be read of them agrees. */
export function hidesState(value: object, kind: string | undefined): boolean {
  if (kind !== 'Event') return kind === 'Platform' || PARTLY_READABLE.includes(kind);
  // A subclass with fields of its own says what it is.
  return isObject(classOf(value)) ? Object.keys(value).every((key) => key === 'isTrusted') : true;
}
