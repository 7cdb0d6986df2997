import type { ClassOf } from '../types/basics.ts';
import { isPlainObject } from '../values/kinds.ts';
import { isObject } from '../values/type-guards.ts';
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
  /** Every call needs a rule, from the moment that the double is made. A prediction is a rule. */
  strict?: boolean | undefined;
  /**
   * A standing answer that has answered no call fails the next check. With `'outranked'` that holds
   * only if it has lost a call to an earlier one, such as the set-up's. By default such a loss
   * prints a warning, if an `await` lay between the two. `false` silences that.
   */
  failOnUnused?: boolean | 'outranked' | undefined;
  /** A spy runs the real methods with itself as `this`, so the object's calls to itself are logged. */
  selfCalls?: boolean | undefined;
  /** What messages call the double. */
  name?: string | undefined;
  /** Any name on a method is a method too, to any depth, as in `db.user.findMany`. */
  deep?: boolean | undefined;
  /**
   * The log keeps copies of plain arguments, so that later mutation does not show in it. With
   * `'instances'` it also copies instances of classes, such as an ORM's entities.
   */
  snapshot?: boolean | 'instances' | undefined;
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
  strict: 'boolean',
  failOnUnused: 'boolean',
  selfCalls: 'boolean',
  name: 'string',
};

/** The switches that have a third setting. */
const THIRD_SETTINGS: Record<string, string> = {
  lenient: 'unstubbed',
  failOnUnused: 'outranked',
  snapshot: 'instances',
};

/** Whether `name` is an option that is turned on with `true`. */
export function isSwitch(name: string): boolean {
  return TYPES[name] === 'boolean';
}

/** Checks the user's options, and lays them over the defaults. The caller has read the options in `taken`. */
export function readOptions(
  given: unknown,
  defaults: Options,
  taken: readonly string[] = [],
): Options {
  if (given === undefined) return defaults;
  need(isPlainObject(given), 'A double', 'its options in a plain object', given);
  const options: Record<string, unknown> = { ...defaults };
  for (const name of Object.keys(given)) {
    const value = given[name];
    requireOption(name, value, taken);
    if (value !== undefined) options[name] = value;
  }
  const { strict, lenient } = given;
  need(!strict || !lenient, 'A double', 'either strict or lenient', given);
  // Either of the two overrides the other in the defaults.
  if (strict) options['lenient'] = false;
  if (lenient) options['strict'] = false;
  return options;
}

/** A list as the spec decides the strictness, whatever the defaults say. */
export function optionsForList(given: unknown, defaults: Options): Options {
  const options = readOptions(given, defaults);
  const { strict, lenient } = (given ?? {}) as Options;
  const needs = 'neither strict nor lenient, since the list says which methods take any call';
  need((strict ?? lenient) === undefined, 'A double with a list', needs, given);
  return { ...options, strict: true, lenient: false };
}

function requireOption(name: string, value: unknown, taken: readonly string[]): void {
  if (!Object.hasOwn(TYPES, name)) {
    need(
      false,
      'A double',
      `one of the options ${Object.keys(TYPES).concat(taken).join(', ')}`,
      name,
    );
  }
  const type: string = typeof value;
  const hasType = name === 'context' ? isObject(value) : type === TYPES[name];
  const third = THIRD_SETTINGS[name];
  if (hasType || value === undefined || value === third) return;
  const alternative = third ? `, or '${third}'` : '';
  need(false, `The option ${name}`, `a value of type ${TYPES[name]}${alternative}`, value);
}
