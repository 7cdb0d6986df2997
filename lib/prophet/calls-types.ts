// deno-lint-ignore-file ban-types
// What inspection gives. Types only.
import type { Doubled } from '../types/arguments.ts';
import type { IsSame } from '../types/basics.ts';
import type { MethodName, SignatureOf, WithToString } from '../types/signatures.ts';

type Index = number | '~last';

type Args<M> = SignatureOf<M>['args'];

type Name<T> = MethodName<WithToString<Doubled<T>>>;

type MethodArgs<T, K> = Args<WithToString<Doubled<T>>[K & keyof WithToString<Doubled<T>>]>;

/** Argument `J` of a method. `A` is a union where the method has overloads. */
type Argument<A, J> =
  IsUnion<A> extends true ? WithOneCallback<ArgumentIn<A, J>> : ArgumentIn<A, J>;

type IsUnion<U, All = U> = false extends (U extends unknown ? IsSame<U, All> : never)
  ? true
  : false;

/** The functions of a union that have no members. */
type Callbacks<U> = U extends (...args: never) => unknown
  ? [keyof U] extends [never]
    ? U
    : never
  : never;

/** A union of callbacks can only be called with what suits them all, so they are made into one. */
type WithOneCallback<U> = unknown extends U
  ? U
  : IsUnion<Callbacks<U>> extends true
    ? Exclude<U, Callbacks<U>> | AnyOf<Callbacks<U>>
    : U;

/** Takes the arguments of any of these. As a method it is bivariant, and so still passes for each. */
type AnyOf<U> = {
  call(
    ...args: U extends (...args: infer A) => unknown ? A : never
  ): U extends (...args: never) => infer R ? R : never;
}['call'];

type ArgumentIn<A, J> = A extends unknown[]
  ? J extends number
    ? `${J}` extends keyof A
      ? A[J]
      : number extends A['length'] | J
        ? A[J]
        : never
    : A[number]
  : never;

/** The type of `calls`. */
export interface Calls {
  <F extends Function>(fn: F): Args<F>[];
  <F extends Function>(fn: F, call: Index): Args<F>;
  <F extends Function, J extends Index>(fn: F, call: Index, argument: J): Argument<Args<F>, J>;
  <T extends object, K extends Name<T>>(double: T, method: K): MethodArgs<T, K>[];
  <T extends object, K extends Name<T>>(double: T, method: K, call: Index): MethodArgs<T, K>;
  <T extends object, K extends Name<T>, J extends Index>(
    double: T,
    method: K,
    call: Index,
    argument: J,
  ): Argument<MethodArgs<T, K>, J>;
}

/** One call in `callLog`. A call that is still running has neither `returned` nor `threw`. */
export interface LoggedCall {
  double: object;
  /** It is `undefined` for a function double. */
  method: string | symbol | undefined;
  args: unknown[];
  returned?: unknown;
  threw?: unknown;
  /** The call's `this`, or the instance that `new` gave. It is not enumerable. */
  this?: unknown;
  /** Whether the call was made with `new`. It is not enumerable. */
  isNew?: boolean;
}
