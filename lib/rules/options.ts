import type { ClassOf } from '../types/basics.ts';
import { isObject } from '../values/brand.ts';
import { isPlainObject } from '../values/kinds.ts';
import { need } from '../values/usage.ts';

/** How a double behaves. A prophet takes the same options as defaults for its doubles. */
export interface Options {
  /** The `this` of a spec's functions, and where `'@name'` and pipes look names up. */
  context?: object | undefined;
  /** Turns the name given to `stub` or `prophesize` into a class or another name. */
  transformClass?: ((name: string) => ClassOf<unknown> | string) | undefined;
  /**
   * A call that matches no rule returns `undefined`, and is no failure. With `'unstubbed'` that holds
   * only on a method with no answer.
   */
  lenient?: boolean | 'unstubbed' | undefined;
  /** Any name on a method is a method too, to any depth, as in `db.user.findMany`. */
  deep?: boolean | undefined;
  /** The log keeps copies of plain arguments, so that later mutation does not show in it. */
  snapshot?: boolean | undefined;
  /** The same class or name, options and spec give the same double, call log and all. */
  cache?: boolean | undefined;
}

const TYPES: Record<string, string> = {
  context: 'object',
  transformClass: 'function',
  lenient: 'boolean',
  deep: 'boolean',
  snapshot: 'boolean',
  cache: 'boolean',
};

export function readOptions(given: unknown, defaults: Options): Options {
  if (given === undefined) return defaults;
  need(isPlainObject(given), 'A double', 'its options in a plain object', given);
  const options: Record<string, unknown> = { ...defaults };
  for (const name of Object.keys(given)) {
    const value = given[name];
    if (!Object.hasOwn(TYPES, name)) {
      need(false, 'A double', `one of the options ${Object.keys(TYPES).join(', ')}`, name);
    }
    if (value === undefined) continue;
    const other = name === 'lenient' ? 'unstubbed' : undefined;
    if (name === 'context' ? !isObject(value) : typeof value !== TYPES[name] && value !== other) {
      need(
        false,
        `The option ${name}`,
        `a value of type ${TYPES[name]}${other ? `, or '${other}'` : ''}`,
        value,
      );
    }
    options[name] = value;
  }
  return options;
}
