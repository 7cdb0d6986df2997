import { subjectOf } from '../values/brand.ts';
import { callablesIn } from '../values/contents.ts';

/** What happened to one name of a double, and is in no log. */
export interface History {
  /** Set by a read or a write while the name was not watched as a property. */
  wasRead?: boolean;
  wasWritten?: boolean;
  /** Set by a read of the name on a closed function, which gave `undefined`. */
  wasReadEmpty?: boolean;
  /** Where the last such read was made, if libraries made them all. */
  libraryLine?: string | undefined;
  /** What reads gave out before the name was a method: a plain function, or a spy's real member. */
  early?: object | undefined;
  /** What reads gave out in place of the name's method. */
  replacement?: object | undefined;
}

/** Whether code could call something on `value`, or inside it, that no double logs. */
export function hasUnloggedCode(value: unknown): boolean {
  return callablesIn(value).some((callable) => !subjectOf(callable));
}

/** Of two values that a name gave out, returns the one that matters more to a check. */
export function riskier(earlier: object | undefined, later: object): object {
  return earlier && earlier !== later && hasUnloggedCode(earlier) ? earlier : later;
}
