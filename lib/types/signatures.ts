// deno-lint-ignore-file ban-types
// Takes methods apart. Types only.
import type { IsSame, IsUntyped, Untyped, UntypedFunction } from './basics.ts';
import type { Overloads, Signature } from './overloads.ts';

/** The callable part of a member, which may be optional. */
export type FunctionIn<M> = IsUntyped<M> extends true ? UntypedFunction : Extract<M, Function>;

export type SignatureOf<M> = Extract<Overloads<FunctionIn<M>>[number], Signature<Untyped>>;

/** Any double can stub `toString`, whether or not its type mentions it. */
export type WithToString<T> = 'toString' extends keyof T ? T : T & { toString(): string };

export type MethodName<T> =
  IsUntyped<T> extends true
    ? string | symbol
    : keyof { [K in keyof T as [FunctionIn<T[K]>] extends [never] ? never : K]: 0 };

/**
 * What the promise of an async method holds. It is `never` for any other method. A `Promise` is tried
 * first, since it is known by its name, and a `PromiseLike` only by comparing its `then`.
 */
export type Resolved<R> = unknown extends R
  ? R
  : R extends Promise<infer V>
    ? V
    : R extends PromiseLike<infer V>
      ? V
      : never;

/** `async () => 'x'` keeps its literal only if its context is a bare promise. */
export type Guiding<R, Wide> = IsPromise<R> extends true ? R : Wide;

/** A function whose result is `R`, or anything else that `Wide` allows. */
export type Answering<This, A extends unknown[], R, Wide> =
  | ((this: This, ...args: A) => Guiding<R, Wide>)
  | (IsPromise<R> extends true ? Unguiding<This, A, Wide> : never);

/** A class that can answer a call with `new`, whose instance is an `R`. */
export type Constructing<A extends unknown[], R> = new (...args: A) => Extract<R, object>;

type IsPromise<R> = [R] extends [void] ? false : [R] extends [PromiseLike<unknown>] ? true : false;

/** The compiler takes no context from two signatures that differ in their type parameters. */
interface Unguiding<This, A extends unknown[], R> {
  (this: This, ...args: A): R;
  <Same extends This>(this: Same, ...args: A): R;
}

/** The result `R`, or else the double itself, where `R` is its own type with other type arguments. */
export type OrSelf<R, T> = keyof T extends keyof (R & {}) ? OrSelfIfAlike<R, T> : R;

/** Few results have all of the double's keys, so few pay for these tests. */
type OrSelfIfAlike<R, T> = unknown extends R
  ? R
  : [keyof T] extends [never]
    ? R
    : HaveSameKeys<R & {}, T> extends true
      ? R | T
      : R;

type HaveSameKeys<A, B> = string extends keyof A
  ? IsSame<NamesOf<A>, NamesOf<B>>
  : IsSame<keyof A, keyof B>;

/** The keys that are not those of an index signature. */
type NamesOf<T> = keyof { [K in keyof T as IsIndex<K> extends true ? never : K]: 0 };

export type IsIndex<K> = {} extends Record<K & PropertyKey, 0> ? true : false;

/** The signature that stands for all of these, for when no argument chooses among them. */
export type Merged<S extends Signature<Untyped>, All = S> = [
  S extends unknown ? IsSame<S, All> : never,
] extends [true]
  ? S
  : Signature<
      MergedArgs<S['args']>,
      | S['result']
      | ([Resolved<S['result']>] extends [never] ? never : Promise<Resolved<S['result']>>)
    >;

type MergedArgs<A> = [Blend<At<A, 0>>, At<A, 1>, At<A, 2>, At<A, 3>, ...Untyped[]];

/** The parameter at one place, in each overload that has one. */
export type At<A, I extends number> = A extends unknown[]
  ? `${I}` extends keyof A
    ? A[I]
    : number extends A['length']
      ? A[number]
      : never
  : never;

/**
 * A union of objects in which each member also has the properties of the others, so that a callback
 * can be written for whichever overload is meant.
 */
export type Blend<U, All = U> = unknown extends U
  ? U
  : [U] extends [object]
    ? U extends unknown
      ? [Exclude<KeyInAny<All>, keyof U>] extends [never]
        ? U
        : U & { [K in Exclude<KeyInAny<All>, keyof U>]: ValueInAny<All, K> }
      : never
    : U;

type KeyInAny<U> = U extends unknown ? keyof U : never;

/** One member of no type lets it pass for an array, while `Array.isArray` still tells them apart. */
type ValueInAny<U, K> = K extends typeof Symbol.unscopables
  ? Untyped
  : U extends unknown
    ? U[K & keyof U]
    : never;
