// Takes function types apart. Types only.

// A double with no type argument accepts anything, and gives what anything accepts.
// oxlint-disable-next-line typescript/no-explicit-any
export type Untyped = any;

export type UntypedFunction = (...args: Untyped[]) => Untyped;

export type IsUntyped<T> = unknown extends T ? true : false;

/** A class, even an abstract one or one with a private constructor. */
export type ClassOf<T> = Function & { prototype: T };

export interface Signature<A extends unknown[] = Untyped[], R = unknown> {
  args: A;
  result: R;
}

/** The last six overloads. Where there are fewer, the compiler repeats the first. */
export type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
}
  ? [
      Signature<A1, R1>,
      Signature<A2, R2>,
      Signature<A3, R3>,
      Signature<A4, R4>,
      Signature<A5, R5>,
      Signature<A6, R6>,
    ]
  : F extends abstract new (...args: infer A) => infer R
    ? Repeated<Signature<A, R>>
    : Repeated<Signature<Untyped[], Untyped>>;

type Repeated<S> = [S, S, S, S, S, S];

/** The callable part of a member, which may be optional. */
export type FunctionIn<M> = IsUntyped<M> extends true ? UntypedFunction : Extract<M, Function>;

export type SignatureOf<M> = Overloads<FunctionIn<M>>[number];

/** Any double can stub `toString`, whether or not its type mentions it. */
export type WithToString<T> = 'toString' extends keyof T ? T : T & { toString(): string };

export type MethodName<T> =
  IsUntyped<T> extends true
    ? string | symbol
    : { [K in keyof T]-?: [FunctionIn<T[K]>] extends [never] ? never : K }[keyof T];

/** What the promise of an async method holds. It is `never` for any other method. */
export type Resolved<R> = unknown extends R ? R : R extends PromiseLike<infer V> ? V : never;
