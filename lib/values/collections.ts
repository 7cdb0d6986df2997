// The entries and the size of any collection: the language's, the web's or Immutable's.
import { isObject, subjectOf } from './brand.ts';
import { contentOf, isOpaque, type Entry } from './hidden-state.ts';
import { isIterable, kindOf } from './kinds.ts';
import { keysOf, type Bag } from './properties.ts';

type Collection = { entries(): Iterable<Entry>; has(key: unknown): boolean };

/** The entries of a collection, or nothing if it is none. It throws if it is one that is closed. */
function collected(value: object): Iterable<Entry> | undefined {
  const kind = kindOf(value);
  const { entries, length, has, next } = (kind || isOpaque(value) ? value : {}) as Bag;
  const isEndless = kind === 'Immutable' && !contentOf(value, kind);
  if (kind && isIterable(value) && kind !== 'String' && !isEndless) {
    if (typeof entries === 'function') return (value as unknown as Collection).entries();
    if (kind === 'Immutable') return value as Iterable<Entry>;
    if (typeof length === 'number') return [...value].entries();
  }
  if (isEndless || (isOpaque(value) && (has || next || isIterable(value)))) {
    throw new TypeError('its entries cannot be listed');
  }
  return undefined;
}

/** A Set has no keys, so it has entries only where `keyless` says that they are not asked for. */
export function entriesOf(value: unknown, keyless?: boolean): Iterable<Entry> {
  if (!isObject(value) || subjectOf(value)) return [];
  const entries = (keyless || kindOf(value) !== 'Set') && collected(value);
  return entries || keysOf(value).map((key) => [key, (value as Bag)[key]]);
}

export function sizeOf(value: unknown): unknown {
  if (typeof value === 'string') return value.length;
  if (!isObject(value) || subjectOf(value)) return undefined;
  const size = kindOf(value) && ((value as Bag).size ?? (value as Bag).length);
  const entries = typeof size === 'number' ? undefined : collected(value);
  return entries ? [...entries].length : size;
}

/** Whether one of these names is no property of `value`, but the key of an entry in it. */
export function hasEntryFor(names: string[], value: object): boolean {
  const isKeyed = /^(Map|Headers|FormData|URLSearchParams|Immutable)$/.test(kindOf(value) ?? '');
  return isKeyed && names.some((name) => !(name in value) && (value as Collection).has(name));
}
