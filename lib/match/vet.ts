// Refuses an expected value that could never match.
import { isBranded } from '../values/brand.ts';
import { OwnMap, ownProperty, OwnSet, prototypeOf } from '../values/built-ins.ts';
import { partsOf } from '../values/contents.ts';
import { UsageError } from '../values/errors.ts';
import { MAX_DEPTH } from '../values/kinds.ts';
import { print } from '../values/print.ts';
import { hasSymbols } from '../values/properties.ts';
import { CETERA, isMatcher, Token } from '../values/token.ts';
import { isFunction, isObject } from '../values/type-guards.ts';
import { isUnusableMatcher } from './foreign-matchers.ts';

/** Vets each part as the rule is declared, since a comparison might never get as far as a bad one. */
export function vetExpected(
  value: unknown,
  owner: { name: string },
  seen?: Set<object>,
  depth = 0,
): void {
  if (!isObject(value) || seen?.has(value) || isFlatLiteral(value)) return;
  const fault = faultOf(value);
  if (fault) throw new UsageError(`${owner.name}: ${fault}.`);
  if (Token.is(value) || depth > MAX_DEPTH) return;

  const parts = partsOf(value);
  if (!seen && !parts.some(isObject)) return;
  (seen ??= new OwnSet()).add(value);
  for (const part of parts) vetExpected(part, owner, seen, depth + 1);
}

/** Whether a value is a literal of primitives, as most are, and so has no part to vet. */
function isFlatLiteral(value: object): boolean {
  try {
    if (isBranded(value) || prototypeOf(value) !== Object.prototype) return false;
    for (const key in value) if (isObject(ownProperty(value, key)?.value)) return false;
    return !hasSymbols(value) && !isUnusableMatcher(value);
  } catch {
    return false;
  }
}

/** The functions of `Arg`, which are no tokens until they are called. */
export const tokenFunctions: Map<unknown, string> = new OwnMap();

/** Says why a value cannot be part of a rule, if it cannot. */
function faultOf(value: object): string | undefined {
  if (value === CETERA) {
    return 'Arg.cetera() can only be the last argument. Elsewhere, write Arg.any()';
  }
  if (isFunction(value)) {
    const name = tokenFunctions.get(value);
    return (
      name && `Arg.${name} is a function, and no token until it is called. Write Arg.${name}(…)`
    );
  }
  try {
    if (Token.is(value) || isBranded(value) || !isUnusableMatcher(value)) return undefined;
    if (isMatcher(value)) return undefined;
  } catch {
    return undefined; // What cannot be read is no matcher.
  }
  return (
    `${print(value)} is a matcher from another library, or another copy of foresay, and cannot be run here. ` +
    'Use a token such as Arg.type or Arg.that'
  );
}
