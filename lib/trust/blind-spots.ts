// Decides whether a log may lack calls. Each function returns the reason, or `undefined` for none.
import { brandOf } from '../values/brand.ts';
import type { Key } from '../values/properties.ts';
import { isFunction } from '../values/type-guards.ts';
import {
  holdsPlainFunction,
  missingMethod,
  ofInstances,
  replaced,
  undeclared,
  unwatched,
  usedTooEarly,
} from './refusals.ts';
import { hasUnloggedCode, type UnseenUse, type Use } from './unseen-use.ts';

/** What these decisions need to know of one name of a double. */
export interface Name {
  /** The whole path, as messages have it. */
  readonly name: string;
  readonly key: Key;
  /** The name before this one on the path. */
  readonly parent: Name | undefined;
  readonly unseen: UnseenUse;
  /** What is stored under the name. */
  readonly value: unknown;
  readonly isFree: boolean;
  readonly isWatched: boolean;
  readonly isUntracked: boolean;
  readonly isReplacedUnseen: boolean;
  /** Whether the name is asked of a class, and belongs to its instances. */
  readonly isOfInstances: boolean;
}

/** What they need to know of a double, or of one of its methods. */
export interface NamedMember {
  readonly name: string;
  readonly parentSlot: Name | undefined;
  readonly slots: Iterable<Name>;
  readonly isCallable: boolean;
  readonly isInUse: boolean;
  /** Whether the member is on a spy whose real object has no such method. */
  readonly isMissing?: boolean;
}

/** An EventEmitter looks for this name on each function that it is given, and never calls it. */
const EMITTER_PROBE = 'listener';

/** Judges the log of a member. A check for no calls is the easiest to fool, and so has more blind spots. */
export function blindSpotOfMember(member: NamedMember, isNever: boolean): string | undefined {
  // A test may add a member where there is none. Until it does, no call can come.
  if (isNever && member.isMissing && !member.isInUse) return missingMethod(member.name);
  const { parentSlot } = member;
  if (!isNever) return blindSpotOnPath(parentSlot, false);
  return (
    blindSpotOfStatic(member) ?? blindSpotOnPath(parentSlot, true) ?? undeclaredOnPath(parentSlot)
  );
}

/** Judges a member that is asked of a class, though the calls go to its instances. */
export function blindSpotOfStatic(member: NamedMember): string | undefined {
  return member.parentSlot?.isOfInstances && !member.isInUse ? ofInstances(member.name) : undefined;
}

/** Judges the names that are no methods. Libraries probe those, so a read counts only while one is undeclared. */
export function undeclaredOnPath(name: Name | undefined): string | undefined {
  if (!name) return undefined;
  return name.isFree && name.unseen.wasNoMethod
    ? undeclared(name.name)
    : undeclaredOnPath(name.parent);
}

/** Judges a name, and then those that lead to it. */
export function blindSpotOnPath(name: Name | undefined, isNever: boolean): string | undefined {
  if (!name) return undefined;
  const { wasReadEmpty, libraryLine, early, replacement } = name.unseen;
  if (wasReadEmpty || early) return usedTooEarly(name.name, libraryLine);
  if (isNever && (replacement || name.isReplacedUnseen)) return replaced(name.name);
  // Once a name on the way here has been replaced, no count below it can be trusted.
  return blindSpotOnPath(name.parent, true);
}

/** Judges the log of a property's reads, or of its writes. */
export function blindSpotOfProperty(name: Name, use: Use): string | undefined {
  if (!name.isWatched || name.unseen[use]) return unwatched(name.name, name.key);
  return blindSpotOnPath(name.parent, false);
}

/** Judges all the names of a member, for a "never" that covers them. */
export function blindSpotAmongNames(
  member: NamedMember,
  ignoresProbes: boolean,
): string | undefined {
  for (const name of member.slots) {
    const { wasReadEmpty, libraryLine, early, replacement } = name.unseen;
    if (name.isReplacedUnseen || hasUnloggedCode(replacement)) return replaced(name.name);
    const { value } = name;
    const isPlainFunction = isFunction(value) && !brandOf(value);
    if (isPlainFunction && (name.isUntracked || early)) return holdsPlainFunction(name.name);
    const isProbe = name.key === EMITTER_PROBE || (ignoresProbes && libraryLine);
    if ((wasReadEmpty && !isProbe) || hasUnloggedCode(early)) {
      const hint = ' With empty parentheses, a check leaves the members out.';
      return usedTooEarly(name.name, libraryLine) + (member.isCallable ? hint : '');
    }
  }
  return undefined;
}
