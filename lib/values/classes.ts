// Tells what a class is by its prototypes, since globals can be faked or be another realm's.
import { ownProperty, OwnSet, prototypeOf } from './built-ins.ts';
import { fieldShownBy, isSetOnce, privateMembersOf, touchesPrivate } from './class-source.ts';
import { isComparedByEntries, isFakeDateClass } from './library-values.ts';
import { isNative, nameOf, sourceOf, type Key } from './properties.ts';
import { isString } from './type-guards.ts';

/** What all the instances of one class have in common. */
export interface Traits {
  /** What two values must share to be equal: the name of a built-in, or else the prototype. */
  readonly type: unknown;
  /**
   * The built-in that the class is or extends, or `'Platform'` for one that we cannot read. It is
   * `'Entries'` for a library's collection that goes by its entries.
   */
  readonly kind: string | undefined;
  /** The getters, and `toJSON`, through which an instance's hidden state shows. */
  readonly stateGetters: readonly Key[];
  /** Whether the source of the class touches a `#` name. */
  readonly isPrivate: boolean;
  /**
   * What the `#` fields hold. It is a `value` if each is set once and a getter shows it, as in an
   * amount of money. Those of a connection, a lock or a queue are `hidden`, since they can change.
   */
  readonly privateState: 'none' | 'value' | 'hidden';
}

/** The getters of these platform classes show only part of their state. */
export const PARTLY_READABLE: unknown[] = ['Request', 'Response', 'Blob', 'Event'];

const KNOWN_KINDS = PARTLY_READABLE.concat(
  (
    'Error Map Set Date RegExp Number String Boolean BigInt Symbol ArrayBuffer SharedArrayBuffer ' +
    'URL URLSearchParams Headers FormData'
  ).split(' '),
);

/** These getters tell when a platform value was made or how it was used, and not what it is. */
const CIRCUMSTANTIAL =
  /^(body|signal|timeStamp|lastModified|target|currentTarget|\w*[oO]riginalTarget|srcElement|eventPhase|defaultPrevented|returnValue|cancelBubble)/;

const ORDINARY: Traits = {
  type: 'Object',
  kind: undefined,
  stateGetters: [],
  isPrivate: false,
  privateState: 'none',
};

/** The prototypes that doubles report, which their copies inherit. */
export const doublePrototypes: WeakSet<object> = new WeakSet();

const traitsByPrototype = new WeakMap<object, Traits>();

export function traitsOf(prototype: object | null): Traits {
  if (!prototype) return ORDINARY;
  let traits = traitsByPrototype.get(prototype);
  if (!traits) traitsByPrototype.set(prototype, (traits = findTraits(prototype)));
  return traits;
}

function findTraits(prototype: object): Traits {
  const parent = prototypeOf(prototype);
  if (!parent) return ORDINARY;
  // A copy of a double is no Map or Date, whatever it inherits.
  if (doublePrototypes.has(prototype)) return { ...ORDINARY, type: prototype };

  const inherited = traitsOf(parent);
  const own = (key: Key): PropertyDescriptor | undefined => ownProperty(prototype, key);
  const constructor: unknown = own('constructor')?.value;
  const { name, isPlatform } = identify(prototype, constructor, own(Symbol.toStringTag));

  let kind = inherited.kind ?? (isPlatform ? 'Platform' : undefined);
  if (KNOWN_KINDS.includes(name)) kind = name;
  else if (isComparedByEntries(prototype)) kind = 'Entries';

  // Other getters are left unread, since some fill a cache.
  const stateGetters = Reflect.ownKeys(prototype).filter((key) => {
    const { get } = own(key)!;
    if (!PARTLY_READABLE.includes(kind)) return !name && touchesPrivate(get);
    return get && isString(key) && !CIRCUMSTANTIAL.test(key);
  });
  const isPrivate = !name && (inherited.isPrivate || touchesPrivate(constructor));
  if (isPrivate && 'toJSON' in prototype) stateGetters.push('toJSON');

  const ownState = name ? 'none' : ownPrivateState(prototype, constructor);
  const hidesInherited =
    inherited.privateState === 'hidden' ||
    (inherited.privateState === 'value' && inherited.stateGetters.some((key) => own(key)?.get));
  const privateState = ownState === 'none' ? inherited.privateState : ownState;

  const isFakeDate = inherited.type === 'Date' && isFakeDateClass(constructor);
  return {
    type: isFakeDate ? 'Date' : name || prototype,
    kind,
    stateGetters: [...new OwnSet([...inherited.stateGetters, ...stateGetters])],
    isPrivate,
    privateState: hidesInherited ? 'hidden' : privateState,
  };
}

/** Judges the `#` fields that one class declares. */
function ownPrivateState(prototype: object, constructor: unknown): Traits['privateState'] {
  const fields = privateMembersOf(constructor).filter(
    ({ isField, isStatic }) => isField && !isStatic,
  );
  if (!fields.length) return 'none';
  const shown = Reflect.ownKeys(prototype).map((key) =>
    fieldShownBy(ownProperty(prototype, key)!.get),
  );
  const isValue = fields.every(({ name }) => shown.includes(name) && isSetOnce(constructor, name));
  return isValue ? 'value' : 'hidden';
}

/** Finds the name by which a built-in is known in every realm. A user's class has none. */
function identify(
  prototype: object,
  constructor: unknown,
  tag: PropertyDescriptor | undefined,
): { name?: string; isPlatform?: boolean } {
  const source = sourceOf(constructor);
  // The standards give each of their classes a read-only tag, but a user's class may have one too.
  if (tag?.writable === false && tag.configurable) {
    // A web class that is written in JavaScript has enumerable members, which `class` alone never gives.
    const isWebClass = source.startsWith('class') && Object.keys(prototype).length > 0;
    const isPlatform =
      !source || isNative(constructor) || isWebClass || String(tag.value).startsWith('Temporal.');
    return isPlatform ? { name: tag.value, isPlatform } : {};
  }
  if (KNOWN_KINDS.includes(tag?.value)) return { name: tag!.value };
  return isNative(constructor) ? { name: nameOf(constructor) } : {};
}
