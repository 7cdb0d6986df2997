// What foresay knows of other libraries' values. Each entry gives its reason.
import { OwnMap, OwnSet } from './built-ins.ts';
import { dataAt, descriptorOf } from './properties.ts';
import { isObject } from './type-guards.ts';

/** Immer's drafts of a Map or a Set are subclasses that stand for the plain collection. */
export function isImmerDraft(value: object): boolean {
  return Object.hasOwn(value, Symbol.for('immer-state'));
}

/** The Date of a fake clock is a subclass with its own `now()`. Its instances are ordinary Dates. */
export function isFakeDateClass(subclassOfDate: unknown): boolean {
  return isObject(subclassOfDate) && Object.hasOwn(subclassOfDate, 'now');
}

function hasImmutableTrait(value: object, trait: string): boolean {
  return `@@__IMMUTABLE_${trait}__@@` in value;
}

/** Angular's HttpParams or HttpHeaders. They apply their updates only when they are first read. */
interface HttpList {
  keys(): string[];
  getAll(name: string): string[];
  /** Only HttpParams have one. */
  encoder?: { encodeValue(value: string): string };
}

function isHttpList(value: object): value is HttpList {
  return ['init', 'clone', 'append', 'keys', 'getAll'].every((name) => name in value);
}

function httpEntries(list: HttpList): Map<string, string[]> {
  const { encoder } = list;
  const entryFor = (name: string): [string, string[]] =>
    encoder
      ? [name, list.getAll(name).map((value) => encoder.encodeValue(value))]
      : [name.toLowerCase(), list.getAll(name)];
  return new OwnMap(list.keys().map(entryFor));
}

const HTTP_FIELDS = /^(map|encoder|updates|cloneFrom|headers|normalizedNames|lazyInit|lazyUpdate)$/;

/** Returns the fields that a subclass has added. Immutable drops those on any change, so it has none. */
export function addedFields(a: object, b: object): string[] {
  return isHttpList(a) ? Object.keys({ ...a, ...b }).filter((key) => !HTTP_FIELDS.test(key)) : [];
}

/** Whether this is the prototype of one of Immutable's collections, or of one of Angular's. */
export function isComparedByEntries(prototype: object): boolean {
  const isOfImmutable =
    hasImmutableTrait(prototype, 'ITERABLE') || hasImmutableTrait(prototype, 'RECORD');
  return isOfImmutable || isHttpList(prototype);
}

/** The fields of these collections tell how they were built, so their entries stand for them. */
export function entriesContent(value: Iterable<[unknown, unknown]> & { size?: number }): unknown {
  if (isHttpList(value)) return httpEntries(value);
  if (hasImmutableTrait(value, 'RECORD')) return new OwnMap(value);
  if (!Number.isFinite(value.size)) return undefined; // A lazy sequence may never end.
  if (hasImmutableTrait(value, 'ORDERED')) return [...value];
  return hasImmutableTrait(value, 'KEYED') ? new OwnMap(value) : new OwnSet(value);
}

/** The fields of these values are their insides. Each is known by a member, and has a text of its own. */
const VALUE_NAMES = {
  naturalLogarithm: 'Decimal',
  _isAMomentObject: 'Moment',
  $isDayjsObject: 'Dayjs',
  isLuxonDateTime: 'DateTime',
  _bsontype: '', // ObjectId and its kin, whose classes have readable names.
};

/** Returns what to call such a value, or `undefined` for any other. */
export function libraryValueName(value: object): string | undefined {
  return Object.entries(VALUE_NAMES).find(([member]) => descriptorOf(value, member))?.[1];
}

/** What libraries call the method that compares two of their values by meaning. */
export const EQUALITY_METHODS: readonly string[] = ['equals', 'isSame', 'isEqual', 'eq'];

/** What a JSX element is. Its other fields tell where and when it was made. */
export const ELEMENT_PARTS: readonly string[] = ['type', 'key', 'props'];

export function isReactElement(value: object): boolean {
  const mark = '$$typeof' in value && dataAt(value, '$$typeof');
  return typeof mark === 'symbol' && /^react\..*element$/.test(mark.description!);
}
