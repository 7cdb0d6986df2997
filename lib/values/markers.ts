import { isObject } from './type-guards.ts';

/** A spec value that is not to be interpreted. */
export class Marker<Kind extends 'literal' | 'prop', T> {
  readonly #kind: Kind;
  readonly #value: T;

  constructor(kind: Kind, value: T) {
    this.#kind = kind;
    this.#value = value;
  }

  get kind(): Kind {
    return this.#kind;
  }

  get value(): T {
    return this.#value;
  }

  static is(value: unknown): value is Marker<'literal' | 'prop', unknown> {
    return isObject(value) && #kind in value;
  }
}

/**
 * In a spec, returns `value` untouched: a function, a directive, or data that looks like rules.
 *
 * @example
 * ```ts
 * const shell = stub({ home: literal('~self') });
 * assert.equal(shell.home(), '~self');
 * ```
 */
export function literal<T>(value: T): Marker<'literal', T> {
  return new Marker('literal', value);
}

/**
 * In a spec, makes a data property. Without it every name is a method, and so is truthy.
 *
 * @example
 * ```ts
 * const user = stub({ isAdmin: prop(false) });
 * assert.equal(user.isAdmin, false);
 * ```
 */
export function prop<T>(value: T): Marker<'prop', T> {
  return new Marker('prop', value);
}
