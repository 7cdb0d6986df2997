// What foresay knows of other libraries. Each entry gives its reason.
import { isObject } from './brand.ts';
import { dataAt, descriptorOf, nameOf, prototypeOf, sourceOf, type Key } from './properties.ts';

/** Runtimes, runners and frameworks look for these names on any object, and call what they find. */
export const PROBED_NAMES: ReadonlySet<Key> = new Set([
  'then',
  'toJSON',
  'inspect',
  'asymmetricMatch',
  'jasmineToString',
  'nodeType',
  'tagName',
  'hasAttribute',
  // Nest
  'onModuleInit',
  'onModuleDestroy',
  'onApplicationBootstrap',
  'onApplicationShutdown',
  'beforeApplicationShutdown',
  // Angular
  'ngOnChanges',
  'ngOnInit',
  'ngOnDestroy',
  'ngDoCheck',
  'ngAfterContentInit',
  'ngAfterContentChecked',
  'ngAfterViewInit',
  'ngAfterViewChecked',
]);

/** Fastify takes a value with either method for an accessor. To other code they are ordinary names. */
export function isProbeByFastify(key: Key): boolean {
  const isAccessorName = key === 'getter' || key === 'setter';
  return isAccessorName && /fastify.lib.decorate\.js/.test(new Error().stack!);
}

/** By these names Jest, Jasmine and sinon-chai take a function for their own mock, and trust it. */
export const MOCK_MARKERS: readonly Key[] = ['mock', 'calls', 'calledWithExactly'];

/** sinon's spies have these flags. As members they would be truthy, and so pass any assertion. */
export const SINON_FLAGS: RegExp = /^(notCalled|called(Once|Twice|Thrice)?)$/;

/** An EventEmitter looks for this name on each function that it is given, and never calls it. */
export const EMITTER_PROBE = 'listener';

/** Node's `promisify` calls this member of a function in place of the function. */
export const PROMISIFY_CUSTOM: symbol = Symbol.for('nodejs.util.promisify.custom');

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
  return new Map(list.keys().map(entryFor));
}

export function isImmutablePrototype(prototype: object): boolean {
  const isOfImmutable =
    hasImmutableTrait(prototype, 'ITERABLE') || hasImmutableTrait(prototype, 'RECORD');
  return isOfImmutable || isHttpList(prototype);
}

/** The fields of these collections tell how they were built, so their entries stand for them. */
export function immutableContent(value: Iterable<[unknown, unknown]> & { size?: number }): unknown {
  if (isHttpList(value)) return httpEntries(value);
  if (hasImmutableTrait(value, 'RECORD')) return new Map(value);
  if (!Number.isFinite(value.size)) return undefined; // A lazy sequence may never end.
  if (hasImmutableTrait(value, 'ORDERED')) return [...value];
  return hasImmutableTrait(value, 'KEYED') ? new Map(value) : new Set(value);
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

const MATCHER_MEMBERS = [
  ['score', 'operands', 'label'], // Another copy of foresay.
  ['test', 'or', 'and', 'message'], // sinon
  ['__matches'], // testdouble
  ['matches', 'getDiff'], // strong-mock
];

/** These matchers cannot be run from outside their library. As data they would never match. */
export function isUnusableMatcher(value: object): boolean {
  if (MATCHER_MEMBERS.some((names) => names.every((name) => name in value))) return true;
  const prototype = prototypeOf(value);
  const base: object | null = prototype && prototypeOf(prototype);
  if (!base) return false;
  const baseName = nameOf(dataAt(base, 'constructor'));
  const isStdExpect = baseName === 'AsymmetricMatcher' && 'equals' in value;
  const isTsMockito =
    baseName === 'Matcher' && sourceOf(dataAt(base, 'toString')).includes('return ""');
  const isBun =
    'Bun' in globalThis && /^Expect[A-Z]/.test(String(dataAt(value, Symbol.toStringTag)));
  return isStdExpect || isTsMockito || isBun;
}
