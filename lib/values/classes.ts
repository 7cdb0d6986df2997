// What a class is, judged by its prototypes, since globals can be faked or be another realm's.
import { nameOf, sourceOf, type Key } from './properties.ts';
import { isFakeDateClass, isImmutablePrototype } from './third-party.ts';

/** What all the instances of one class have in common. */
export interface Traits {
  /** What two values must share to be equal: the name of a built-in, or else the prototype. */
  readonly type: unknown;
  /** The built-in that it is or extends. It is `'Platform'` for one that is not understood. */
  readonly kind: string | undefined;
  /** The getters, and `toJSON`, through which its hidden state shows. */
  readonly stateGetters: readonly Key[];
  /** Whether its source touches a `#` name. */
  readonly isPrivate: boolean;
}

/** The platform's values, as opposed to its handles. Their getters show part of their state. */
export const PARTLY_READABLE: unknown[] = ['Request', 'Response', 'Blob', 'Event'];

const UNDERSTOOD = PARTLY_READABLE.concat(
  (
    'Error Map Set Date RegExp Number String Boolean BigInt Symbol ArrayBuffer SharedArrayBuffer ' +
    'URL URLSearchParams Headers FormData'
  ).split(' '),
);

/** These tell when a value was made or how it was used, and not what it is. */
const CIRCUMSTANTIAL =
  /^(body|signal|timeStamp|lastModified|target|currentTarget|\w*[oO]riginalTarget|srcElement|eventPhase|defaultPrevented|returnValue|cancelBubble)/;

const ORDINARY: Traits = { type: 'Object', kind: undefined, stateGetters: [], isPrivate: false };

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
  const parent: object | null = Object.getPrototypeOf(prototype);
  if (!parent) return ORDINARY;
  // A copy of a double is no Map or Date, whatever it inherits.
  if (doublePrototypes.has(prototype)) return { ...ORDINARY, type: prototype };

  const inherited = traitsOf(parent);
  const members: Record<Key, PropertyDescriptor | undefined> = Object.setPrototypeOf(
    Object.getOwnPropertyDescriptors(prototype),
    null,
  );
  const maker: unknown = members['constructor' as Key]?.value;
  const tag = members[Symbol.toStringTag];
  // The web's standards give each of their classes such a tag, even where it is written in JavaScript.
  const isStandard = tag?.writable === false && tag.configurable;
  const isNative = /\[native code]\s*}\s*$/.test(sourceOf(maker));
  const isClock = inherited.type === 'Date' && isFakeDateClass(maker);
  const name =
    isStandard || UNDERSTOOD.includes(tag?.value) ? tag!.value : isNative && nameOf(maker);

  const kind = UNDERSTOOD.includes(name)
    ? name
    : isImmutablePrototype(prototype)
      ? 'Immutable'
      : (inherited.kind ?? (isStandard ? 'Platform' : undefined));
  const isPrivate = !name && (inherited.isPrivate || sourceOf(maker).includes('.#'));
  // Other getters may fill a cache when they are read.
  const stateGetters = Reflect.ownKeys(members).filter((key) => {
    const { get } = members[key]!;
    if (PARTLY_READABLE.includes(kind))
      return get && typeof key === 'string' && !CIRCUMSTANTIAL.test(key);
    return !name && sourceOf(get).includes('.#');
  });
  if (isPrivate && 'toJSON' in prototype) stateGetters.push('toJSON');

  return {
    type: isClock ? 'Date' : name || prototype,
    kind,
    stateGetters: [...new Set([...inherited.stateGetters, ...stateGetters])],
    isPrivate,
  };
}
