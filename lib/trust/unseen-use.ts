// The record of what happened to one name of a double, and is in no log.
import { isBranded } from '../values/brand.ts';
import { callablesIn } from '../values/contents.ts';
import { captureSite, isInLibrary, lineOf } from '../values/stack.ts';

export type Use = 'wasRead' | 'wasWritten';

/** Each method that notes something returns whether that is new, and so may sway a check. */
export class UnseenUse {
  /** Set by a read or a write while the name was not watched as a property. */
  declare wasRead?: boolean;
  declare wasWritten?: boolean;
  /** Set by a read of the name on a closed function, which gave `undefined`. */
  declare wasReadEmpty?: boolean;
  /** Where the last such read was made, if libraries made them all. */
  declare libraryLine?: string | undefined;
  /** Set by a read of a name that is no method until it is declared, such as `_raise` or `toJSON`. */
  declare wasNoMethod?: boolean;
  /** What reads gave out before the name was a method: a plain function, or a spy's real member. */
  declare early?: object | undefined;
  /** What reads gave out in place of the name's method. */
  declare replacement?: object | undefined;

  /** Notes that the name read `undefined` on a closed function. The reader may have tried a call. */
  noteEmptyRead(): boolean {
    if (this.wasReadEmpty && !this.libraryLine) return false;
    const line = lineOf(captureSite());
    this.wasReadEmpty = true;
    this.libraryLine = isInLibrary(line) ? line : undefined;
    return true;
  }

  /** Notes that the user's code got a value whose calls are not in the name's log. */
  noteGivenOut(kind: 'early' | 'replacement', value: object): boolean {
    const earlier = this[kind];
    // Of two such values, the one that matters more to a check is kept.
    if (earlier === value || hasUnloggedCode(earlier)) return false;
    this[kind] = value;
    return true;
  }

  /** Returns what outlasts `clearCalls`. The code may still hold what it was given. */
  afterClearing(isMethodBack: boolean): UnseenUse {
    const kept = new UnseenUse();
    kept.early = this.early;
    if (!isMethodBack) kept.replacement = this.replacement;
    return kept;
  }
}

/** Whether code could call something on `value`, or inside it, that no double logs. */
export function hasUnloggedCode(value: unknown): boolean {
  return callablesIn(value).some((callable) => !isBranded(callable));
}
