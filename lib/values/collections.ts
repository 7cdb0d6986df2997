// Reads the entries and the size of any collection: the language's, the web's or Immutable's.
import { brandOf, isBranded, reveal } from './brand.ts';
import { contentOf, isOpaque, type Entry } from './hidden-state.ts';
import { isIterable, kindOf } from './kinds.ts';
import { dataAt, keysOf, type Bag } from './properties.ts';
import { isFunction, isObject, isString } from './type-guards.ts';
import { unpatched } from './unpatched.ts';

type Collection = { entries(): Iterable<Entry>; has(key: unknown): boolean };

/** A spy's real object is read in its place, so that reading logs no call. */
function withoutSpy(value: unknown): unknown {
  const real = brandOf(reveal(value))?.real;
  return real ? withoutSpy(real) : value;
}

/** Returns the entries of a collection, or `undefined` for any other value. Throws if they are hidden. */
function entriesOfCollection(value: object): Iterable<Entry> | undefined {
  const kind = kindOf(value);
  const { entries, length, has, next } = (kind || isOpaque(value) ? value : {}) as Bag;
  const isEndless = kind === 'Entries' && !contentOf(value, kind);
  if (kind && isIterable(value) && kind !== 'String' && !isEndless) {
    if (isFunction(entries)) return unpatched(value as unknown as Collection).entries();
    if (kind === 'Entries') return value as Iterable<Entry>;
    if (typeof length === 'number') return [...value].entries();
  }
  const hidesEntries = isOpaque(value) && (has || next || isIterable(value));
  if (isEndless || hidesEntries) throw new TypeError('its entries cannot be listed');
  return undefined;
}

/** A Set has no keys, so it has entries only where `ignoresKeys` says that none is asked for. */
export function entriesOf(given: unknown, ignoresKeys?: boolean): Iterable<Entry> {
  const value = withoutSpy(given);
  if (!isObject(value)) return [];
  if (isBranded(value)) {
    const properties = Object.keys(value).map((key): Entry => [key, dataAt(value, key)]);
    return properties.filter(([, item]) => !isFunction(item));
  }
  const entries = (ignoresKeys || kindOf(value) !== 'Set') && entriesOfCollection(value);
  return entries || keysOf(value).map((key) => [key, (value as Bag)[key]]);
}

export function sizeOf(given: unknown): unknown {
  const value = withoutSpy(given);
  if (isString(value)) return value.length;
  if (!isObject(value) || isBranded(value)) return undefined;
  const size = kindOf(value) && (unpatched(value as Bag)['size'] ?? (value as Bag)['length']);
  const entries = typeof size === 'number' ? undefined : entriesOfCollection(value);
  return entries ? [...entries].length : size;
}

/** Whether one of these names is no property of the value, but the key of an entry in it. */
export function hasEntryFor(names: string[], given: object): boolean {
  const value = withoutSpy(given) as Collection;
  const isKeyed = /^(Map|Headers|FormData|URLSearchParams|Entries)$/.test(kindOf(value) ?? '');
  return isKeyed && names.some((name) => !(name in value) && unpatched(value).has(name));
}
