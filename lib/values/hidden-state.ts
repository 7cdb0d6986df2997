// Reads the state that objects keep out of their properties.
import { IDENTITY } from './brand.ts';
import { OwnDate, OwnMap, prototypeOf } from './built-ins.ts';
import { PARTLY_READABLE, traitsOf } from './classes.ts';
import { classOf, hasMembers, isIterable, kindOf, type Callable } from './kinds.ts';
import { entriesContent, EQUALITY_METHODS, isImmerDraft } from './library-values.ts';
import type { Bag, Key } from './properties.ts';
import { isFunction, isObject } from './type-guards.ts';
import { unpatched } from './unpatched.ts';

export type Entry = [key: unknown, value: unknown];

/** Returns the whole state of a built-in such as a Date or a URL, as a primitive or a collection. */
export function contentOf(value: object, kind: unknown): unknown {
  switch (kind) {
    case 'Date':
      return dateText(unpatched(value as Date).getTime());
    case 'RegExp': {
      const { source, flags } = unpatched(value as RegExp);
      return `/${source}/${flags}`;
    }
    case 'URL':
    case 'URLSearchParams':
      return unpatched(value).toString();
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
    case 'Entries':
      return entriesContent(value as Iterable<Entry>);
  }
  return undefined;
}

function dateText(time: number): string {
  return Number.isNaN(time) ? 'Invalid Date' : unpatched(new OwnDate(time)).toISOString();
}

/** Groups entries by name. A name that comes more than once gets a list. */
function byName(entries: Iterable<Entry>): Map<unknown, unknown> {
  const map = new OwnMap<unknown, unknown>();
  for (const [name, item] of entries) {
    map.set(name, map.has(name) ? [map.get(name), item].flat() : item);
  }
  return map;
}

/** Whether `value` has methods but no visible field, so that two such values may differ unseen. */
export function isOpaque(value: object): boolean {
  return Object.values(value).every((item) => item === undefined) && hasMembers(prototypeOf(value));
}

/** Returns what `toJSON()` shows of an instance, if anything. */
export function jsonOf(value: { toJSON?: unknown }): unknown {
  const json: unknown = isFunction(value.toJSON) ? value.toJSON() : undefined;
  return json === value ? undefined : json;
}

/** Whether the getters of an instance show all of its `#` fields, and those never change. */
export function isValueObject(value: object): boolean {
  const { kind, privateState } = traitsOf(prototypeOf(value));
  return !kind && privateState === 'value';
}

/** Whether nothing of the value's state can be read, as of a Promise. Such a value equals only itself. */
export function isHandle(value: object): boolean {
  const kind = kindOf(value);
  const isUnreadable = (!kind || kind === 'Platform') && isOpaque(value) && !isValueObject(value);
  return isUnreadable && jsonOf(value) === undefined;
}

/** Reads one of a class's `stateGetters`. A result that is new on each read counts only if it is data. */
export function readStateGetter(value: object, key: Key): unknown {
  try {
    if (key === 'toJSON') return jsonOf(value);
    const seen = (value as Bag)[key];
    if (Object.is(seen, (value as Bag)[key])) return seen;
    // A getter such as `negated` would lead from one new instance to the next for ever.
    const isData =
      typeof seen === 'object' && classOf(seen!) !== classOf(value) && !isHandle(seen!);
    return isData ? seen : undefined;
  } catch (threw) {
    return { threw }; // Some getters throw by design, as that of a failed result does.
  }
}

/** Returns the name of the class's own method that takes the two for equal, if `toJSON` agrees. */
export function methodClaimingEquality(a: object, b: object): string | undefined {
  try {
    const names = EQUALITY_METHODS.filter((name) => isFunction((a as Bag)[name]));
    // The JSON is compared first, since a method named `eq` may as well build a query.
    const hasSameJson =
      names.length && jsonOf(a) !== undefined && JSON.stringify(a) === JSON.stringify(b);
    return hasSameJson
      ? names.find((name) => ((a as Bag)[name] as Callable)(b) === true)
      : undefined;
  } catch {
    return undefined;
  }
}

/** Whether one of the two is a double, and the other passes reads on to it, as Vue's `reactive` does. */
export function isWrapperOfDouble(a: object, b: object): boolean {
  const identity = (a as Bag)[IDENTITY];
  // A spread copy has the identity too, but not the double's own toString.
  return !!identity && identity === (b as Bag)[IDENTITY] && a.toString === b.toString;
}

/** Whether the symbols on an instance are its own state, and not a runtime's or a draft's. */
export function hasOwnSymbols(value: object, kind: string | undefined): boolean {
  return !kind || (/^(Error|Array|Map|Set)$/.test(kind) && !isImmerDraft(value));
}

/** Whether two instances like `value` may differ though all that can be read of them agrees. */
export function hidesState(value: object, kind: string | undefined): boolean {
  if (kind !== 'Event') return kind === 'Platform' || PARTLY_READABLE.includes(kind);
  // The fields of a user's subclass of Event are taken for its whole state.
  const isSubclass = isObject(classOf(value));
  return !isSubclass || Object.keys(value).every((key) => key === 'isTrusted');
}
