// The fluent form. Types only.
import type { Options } from '../double/options.ts';
import type { ExpectedArgs, OpenArgs, StandIn } from '../match/argument-types.ts';
import type {
  ClassOf,
  FunctionIn,
  IsUntyped,
  MethodName,
  Overloads,
  Resolved,
  Signature,
  Untyped,
  WithToString,
} from '../match/signature-types.ts';

type Given<R> = R | StandIn<R>;

type Values<R> = undefined extends R ? Given<R>[] : [Given<R>, ...Given<R>[]];

type Computed<R> = [R] extends [void] ? void : Given<R>;

type Yielded<R> = unknown extends R
  ? R
  : R extends Iterable<infer V> | AsyncIterable<infer V>
    ? V
    : never;

/** The arguments of a method that only suits some results: none will do if `R` is `never`. */
type Only<R, Args, Why extends string> = [R] extends [never]
  ? [error: { [K in Why]: never }]
  : Args;

/** A check of your own. It fails by throwing, or by returning anything falsy but `undefined`. */
export type CustomCheck<A> = ((calls: A[]) => unknown) | { check(calls: A[]): unknown };

/** A method with arguments `A` and result `R`, on the double whose prophecy is `Self`. */
export interface MethodProphecy<A extends unknown[] = Untyped[], R = Untyped, Self = Untyped> {
  /** Returns one value for each call. The last repeats. */
  willReturn(...values: Values<R>): this;
  /** Resolves to one value for each call. The last repeats. */
  willResolve(...values: Only<Resolved<R>, Values<Resolved<R>>, 'the method is not async'>): this;
  /** Returns the argument at `index`, counted from 0. */
  willReturnArgument(index?: number): this;
  /** Throws this error, or a new one of this class. */
  willThrow(error: {}): this;
  /** Rejects with this error, or a new one of this class. */
  willReject(...error: Only<Resolved<R>, [error: {}], 'the method is not async'>): this;
  /** Returns a fresh generator of these items, for `for…of` and `for await…of`. */
  willYield(
    ...items: Only<Yielded<R>, [items: Iterable<Given<Yielded<R>>>], 'the result is not iterable'>
  ): this;
  /** Answers with a function, whose `this` is the double's prophecy, or with a reusable answer. */
  will(answer: ((this: Self, ...args: A) => Computed<R>) | { execute(args: A): Computed<R> }): this;

  /** At the next check: at least one call. */
  shouldBeCalled(): this;
  /** At the next check: no calls. Given no arguments, it covers every call of the method. */
  shouldNotBeCalled(): this;
  /** At the next check: exactly one call. */
  shouldBeCalledOnce(): this;
  /** At the next check: exactly this many calls. */
  shouldBeCalledTimes(times: number): this;
  /** At the next check: the matching calls pass `check`. */
  should(check: CustomCheck<A>): this;

  /** Now: at least one call. */
  shouldHaveBeenCalled(): void;
  /** Now: no calls. Given no arguments, it covers every call of the method. */
  shouldNotHaveBeenCalled(): void;
  /** Now: exactly one call. */
  shouldHaveBeenCalledOnce(): void;
  /** Now: exactly this many calls. */
  shouldHaveBeenCalledTimes(times: number): void;
  /** Now: the matching calls pass `check`. */
  shouldHave(check: CustomCheck<A>): void;
}

/** A step of `inOrder`. */
export type AnyMethodProphecy = Pick<MethodProphecy, 'shouldHaveBeenCalled'>;

/** All that can be said of a method whose required arguments are left out. */
interface NoCalls {
  shouldNotBeCalled(): this;
  shouldBeCalledTimes(times: 0): this;
  shouldNotHaveBeenCalled(): void;
  shouldHaveBeenCalledTimes(times: 0): void;
}

type Exact<S, Self> =
  S extends Signature<infer A, infer R>
    ? (...args: ExpectedArgs<A>) => MethodProphecy<A, R, Self>
    : never;

type Open<S, Self> =
  S extends Signature<infer A, infer R>
    ? (...args: OpenArgs<A>) => MethodProphecy<A, R, Self>
    : never;

/** Never chosen. The compiler reports the last signature, and an exact one reads best. */
type Reported<S> = S extends Signature<infer A> ? (...args: ExpectedArgs<A>) => never : never;

/** The first signature tried fixes the type of a nested `Arg.that`, so the exact ones lead. */
type Signatures<O extends unknown[], Self> = Exact<O[0], Self> &
  Exact<O[1], Self> &
  Exact<O[2], Self> &
  Exact<O[3], Self> &
  Exact<O[4], Self> &
  Exact<O[5], Self> &
  Open<O[0], Self> &
  Open<O[1], Self> &
  Open<O[2], Self> &
  Open<O[3], Self> &
  Open<O[4], Self> &
  Open<O[5], Self> &
  (() => NoCalls) &
  Reported<O[5]>;

type Methods<T, Members = WithToString<T>> = {
  [K in Exclude<MethodName<Members>, 'then'> & keyof Members]: Signatures<
    Overloads<FunctionIn<Members[K]>>,
    Prophecy<T>
  >;
};

/** The fluent side of a function double or a method. */
export type FunctionProphecy<F> = Signatures<Overloads<F>, Untyped> & StandIn<F>;

/** The fluent side of an object double. */
export type Prophecy<T> = IsUntyped<T> extends true ? Untyped : Methods<T> & StandIn<T>;

/** What `prophesize` gives. */
export type ObjectProphecy<T> = { reveal(): T } & Prophecy<T>;

/** The type of `on`. */
export type On = <T extends object>(
  double: T,
) => IsUntyped<T> extends true
  ? Untyped
  : [T] extends [StandIn<infer D>]
    ? Prophecy<D>
    : [T] extends [Function]
      ? FunctionProphecy<T>
      : Prophecy<T>;

/** The type of `prophesize`. */
export interface Prophesize {
  <T = Untyped>(options?: Options): ObjectProphecy<T>;
  <T = Untyped>(source: ClassOf<T> | string | undefined, options?: Options): ObjectProphecy<T>;
  /** For a class that is only part of `T`, as in `prophesize<A & B>(A)`. */
  <T>(type: { prototype: Partial<T> }, options?: Options): ObjectProphecy<T>;
}
