// Refuses the arguments that a verb or a token would ignore. Whoever wrote one meant it to count.
import { isBranded } from './brand.ts';
import { isIdentical } from './built-ins.ts';
import type { Callable } from './kinds.ts';
import type { Bag } from './properties.ts';
import { isCount, isFunction, isKey, isObject } from './type-guards.ts';
import { need } from './usage.ts';

/** How many arguments a function takes. `fn.length` cannot tell, since it leaves out optional ones. */
export interface Arity {
  readonly most: number;
  /** What the message says that the function needs. */
  readonly needs: string;
  /** Whether a list that is too long is harmless all the same. */
  readonly excuses: (args: readonly unknown[], most: number) => boolean;
}

/** Replaces each function that `arities` names with one that refuses further arguments. */
export function refuseSurplus(owner: object, prefix: string, arities: Record<string, Arity>): void {
  for (const [name, { most, needs, excuses }] of Object.entries(arities)) {
    const fn = (owner as Bag)[name] as Callable;
    (owner as Bag)[name] = function (this: unknown, ...args: unknown[]): unknown {
      if (args.length > most)
        need(excuses(args, most), prefix + name, needs, most ? args : args[0]);
      return Reflect.apply(fn, this, args);
    };
  }
}

/** Whether the further arguments are all `undefined`, or are those of a callback of `forEach`. */
export function isHarmless(args: readonly unknown[], most: number): boolean {
  return args.slice(most).every((arg) => arg === undefined) || isFromForEach(args);
}

/** Whether the arguments are an item, its key, and the collection that has it there. */
export function isFromForEach(args: readonly unknown[]): boolean {
  const [item, key, collection] = args;
  if (args.length !== 3 || !isObject(collection) || isBranded(collection)) return false;
  const { has } = collection as Bag;
  if (isFunction(has)) return has.call(collection, key) === true;
  const isKeyed = isKey(key) || isCount(key);
  return isKeyed && key in collection && isIdentical((collection as Bag)[key], item);
}
