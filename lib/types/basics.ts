// deno-lint-ignore-file ban-types no-explicit-any
// Questions about types that every layer asks. Types only.

// A double with no type argument accepts anything, and gives what anything accepts.
// oxlint-disable-next-line typescript/no-explicit-any
export type Untyped = any;

/** Any function or class. */
export type AnyFunction = Function;

export type UntypedFunction = (...args: Untyped[]) => Untyped;

/** In a project that is not strict, `unknown` also fits a type whose keys are all optional. */
export type IsUntyped<T> = unknown extends T
  ? [keyof T] extends [never]
    ? true
    : 0 extends 1 & T
      ? true
      : false
  : false;

export type IsSame<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** A class, even an abstract one or one with a private constructor. */
export type ClassOf<T> = Function & { prototype: T };

declare const unfit: unique symbol;

/** No value has this type. What it is joined to only guides inference. */
export interface Unfit {
  readonly [unfit]: true;
}

/** Offers a `fixture` the results of other overloads. All else ignores this type, since it is unfit. */
export interface OrElse<T> extends Unfit {
  readonly orElse: T;
}

/** Every object literal has Object.prototype's members, so those must pass for the type's own. */
export type Inherited<K> = K extends keyof Object ? Object[K] : never;

/** A number of calls, or one or both of its bounds. Each bound is inclusive. */
export type Times =
  | number
  | { atLeast: number; atMost?: number | undefined }
  | { atLeast?: number | undefined; atMost: number };
