// deno-lint-ignore-file ban-types
// Lists the overloads of a function type. Types only.
import type { IsSame, Untyped } from './basics.ts';

export interface Signature<A extends unknown[] = Untyped[], R = unknown> {
  args: A;
  result: R;
}

/**
 * The last twenty overloads. Where there are fewer, the compiler repeats the first. A generic one
 * may fail the test though its parts are inferred, so any function passes.
 */
// prettier-ignore
type Window<F> = F extends Function | {
    (...a: infer A1): infer R1; (...a: infer A2): infer R2;
    (...a: infer A3): infer R3; (...a: infer A4): infer R4;
    (...a: infer A5): infer R5; (...a: infer A6): infer R6;
    (...a: infer A7): infer R7; (...a: infer A8): infer R8;
    (...a: infer A9): infer R9; (...a: infer A10): infer R10;
    (...a: infer A11): infer R11; (...a: infer A12): infer R12;
    (...a: infer A13): infer R13; (...a: infer A14): infer R14;
    (...a: infer A15): infer R15; (...a: infer A16): infer R16;
    (...a: infer A17): infer R17; (...a: infer A18): infer R18;
    (...a: infer A19): infer R19; (...a: infer A20): infer R20;
  } ? [
    Signature<A1, R1>, Signature<A2, R2>, Signature<A3, R3>, Signature<A4, R4>,
    Signature<A5, R5>, Signature<A6, R6>, Signature<A7, R7>, Signature<A8, R8>,
    Signature<A9, R9>, Signature<A10, R10>, Signature<A11, R11>, Signature<A12, R12>,
    Signature<A13, R13>, Signature<A14, R14>, Signature<A15, R15>, Signature<A16, R16>,
    Signature<A17, R17>, Signature<A18, R18>, Signature<A19, R19>, Signature<A20, R20>,
  ] : never;

type WithoutRepeats<W> = W extends [infer First, infer Second, ...infer Rest]
  ? IsSame<First, Second> extends true
    ? WithoutRepeats<[Second, ...Rest]>
    : W
  : W;

type Rebuilt<W> = W extends [Signature<infer A, infer R>, ...infer Rest]
  ? ((...args: A) => R) & Rebuilt<Rest>
  : unknown;

/** An intersection lists a signature only where it first comes, so earlier ones enter the window. */
type Gathered<F, Seen extends unknown[], Rounds extends unknown[] = []> = Rounds['length'] extends 4
  ? Seen
  : Unseen<Window<Rebuilt<Seen> & F>, Seen[number]> extends infer More extends [
        unknown,
        ...unknown[],
      ]
    ? Gathered<F, [...More, ...Seen], [...Rounds, 0]>
    : Seen;

/** `IsSame` is costly, so a cheap `extends` rules most pairs out first. */
type Unseen<W, Seen, Kept extends unknown[] = []> = W extends [infer First, ...infer Rest]
  ? Unseen<
      Rest,
      Seen,
      true extends (Seen extends First ? IsSame<First, Seen> : never) ? Kept : [...Kept, First]
    >
  : Kept;

/** The last six lead. They are the general ones, and what a vague token is taken to mean. */
type Ordered<All extends unknown[]> = All extends [
  ...infer Early,
  infer A,
  infer B,
  infer C,
  infer D,
  infer E,
  infer F,
]
  ? [A, B, C, D, E, F, ...Early]
  : All;

/** A parameter that a type parameter decides may erase to nothing, and then anything will do. */
export type IsNothing<P> = unknown extends P ? false : [P] extends [undefined] ? true : false;

/** A copy of each overload that has such a parameter, in which anything will do there. */
type Loosened<W> = W extends [Signature<infer A, infer R>, ...infer Rest]
  ? [A] extends [never]
    ? [Signature<Untyped[], R>, ...Loosened<Rest>]
    : true extends { [K in keyof A]: IsNothing<A[K]> }[number]
      ? [
          Signature<
            Extract<{ [K in keyof A]: IsNothing<A[K]> extends true ? Untyped : A[K] }, unknown[]>,
            [R] extends [never] ? Untyped : R
          >,
          ...Loosened<Rest>,
        ]
      : Loosened<Rest>
  : [];

/** The copies come last, or they would take the calls that are meant for other overloads. */
type Usable<W extends unknown[]> =
  Loosened<W> extends [] ? W : W['length'] extends 1 ? Loosened<W> : [...W, ...Loosened<W>];

/** The one signature of a function that has no other. It costs far less than the window. */
// prettier-ignore
type Sole<F> = F extends Function | {
    (...a: infer A1): infer R1; (...a: infer A2): infer R2;
    (...a: infer A3): infer R3; (...a: infer A4): infer R4;
  } ? IsSame<[A1, A2, A3, R1, R2, R3], [A2, A3, A4, R2, R3, R4]> extends true ? [Signature<A1, R1>] : unknown
  : never;

/** Adds `Extra` to each object that `T` is, lists or promises. */
type Extended<T, Extra> = T extends Function
  ? T
  : T extends readonly unknown[]
    ? { [K in keyof T]: Extended<T[K], Extra> }
    : T extends Promise<infer V>
      ? Promise<V> extends T
        ? Promise<Extended<V, Extra>>
        : T
      : T extends object
        ? T & Extra
        : T;

declare const probe: unique symbol;

interface Probe {
  readonly [probe]: true;
}

type AnyFields = {} | Record<string, unknown>;

/**
 * A generic method may give back what it was given, as `<T extends Row>(rows: T[]) => T[]` does. A
 * probe shows that, by coming out in the result. Then its objects may have more fields than `Row`.
 */
type Widened<F, A extends unknown[], R> = [R] extends [Extended<R, Probe>]
  ? Signature<A, R>
  : F extends (...args: Extract<Extended<A, Probe>, unknown[]>) => Extended<R, Probe>
    ? Signature<Extract<Extended<A, AnyFields>, unknown[]>, Extended<R, AnyFields>>
    : Signature<A, R>;

type Listed<F> =
  Sole<F> extends [Signature<infer A, infer R>]
    ? [Widened<F, A, R>]
    : WithoutRepeats<Window<F>> extends infer W extends unknown[]
      ? Ordered<W['length'] extends 20 ? Gathered<F, W> : W>
      : never;

/** The last four construct signatures. */
// prettier-ignore
type Constructors<F> = F extends {
    new (...a: infer A1): infer R1; new (...a: infer A2): infer R2;
    new (...a: infer A3): infer R3; new (...a: infer A4): infer R4;
  } ? WithoutRepeats<[Signature<A1, R1>, Signature<A2, R2>, Signature<A3, R3>, Signature<A4, R4>]>
  : [];

/** A rule cannot tell a call from one with `new`, so any of them may answer with an instance. */
type WithConstructors<Calls extends unknown[], F> = F extends new (...args: Untyped) => infer R
  ? unknown extends R
    ? Calls
    : [...OrInstance<Calls, R>, ...Extract<Unseen<Constructors<F>, Calls[number]>, unknown[]>]
  : Calls;

type OrInstance<Calls extends unknown[], Instance> = {
  [I in keyof Calls]: Calls[I] extends Signature<infer A, infer R>
    ? Signature<A, R | Instance>
    : never;
};

/**
 * The function type that an ordinary method is: one signature, with no type parameter, no member
 * and no parameter to loosen. Most methods are, and so need nothing else in this file.
 *
 * The test for it is `F extends Ordinary<A, R> & infer Rest`. Inference takes away the parts of an
 * intersection that are identical, so `Rest` is `unknown` only if `F` is this very type.
 */
export type Ordinary<A extends unknown[], R> = (...args: LooseArgs<A>) => R;

type LooseArgs<A extends unknown[]> = [A] extends [never]
  ? Untyped[]
  : { [K in keyof A]: Loose<A[K]> };

/** This has a name of its own, so that the compiler works it out once for each type of parameter. */
type Loose<P> = IsNothing<P> extends true ? Untyped : P;

/** Each overload once, with its type parameters as their constraints. */
export type Overloads<F> = F extends (...args: infer A) => infer R
  ? F extends Ordinary<A, R> & infer Rest
    ? unknown extends Rest
      ? [Signature<A, R>]
      : AllOverloads<F>
    : AllOverloads<F>
  : AllOverloads<F>;

type AllOverloads<F> = F extends (...args: Untyped) => unknown
  ? WithConstructors<Usable<Extract<Listed<F>, unknown[]>>, F>
  : F extends abstract new (...args: infer A) => infer R
    ? [Signature<A, R>]
    : [Signature<Untyped[], Untyped>];
