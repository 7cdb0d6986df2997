// deno-lint-ignore-file ban-types
// What inspection gives. Types only.
import type { Doubled } from '../types/arguments.ts';
import type { MethodName, SignatureOf, WithToString } from '../types/signatures.ts';

type Index = number | '~last';

type Args<M> = SignatureOf<M>['args'];

type Name<T> = MethodName<WithToString<Doubled<T>>>;

type MethodArgs<T, K> = Args<WithToString<Doubled<T>>[K & keyof WithToString<Doubled<T>>]>;

type Argument<A, J> = A extends unknown[]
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
