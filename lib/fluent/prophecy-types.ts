// deno-lint-ignore-file ban-types
// The fluent form. Types only.
import type { Options } from '../rules/options.ts';
import type {
  Cetera,
  Doubled,
  Expected,
  ExpectedArgs,
  Inferred,
  Inside,
  OpenArgs,
  Shaped,
  ProphecyFor,
  TokenLike,
  TokenOf,
  Wild,
} from '../types/arguments.ts';
import type {
  ClassOf,
  IsSame,
  IsUntyped,
  Unfit,
  Untyped,
  UntypedFunction,
} from '../types/basics.ts';
import type { Overloads, Signature } from '../types/overloads.ts';
import type {
  Answering,
  At,
  Blend,
  Constructing,
  FunctionIn,
  Guiding,
  Merged,
  OrSelf,
  Resolved,
} from '../types/signatures.ts';

type Given<R> = R | ProphecyFor<R>;

type Values<R> = undefined extends R ? Given<R>[] : [Given<R>, ...Given<R>[]];

type OneValue<R> = undefined extends R ? [Given<R>?] : [Given<R>];

type Computed<R> = [R] extends [void] ? void : Given<R>;

type WillArgument<A extends unknown[], R, Self> =
  | Answering<Self, A, R, Computed<R>>
  | Constructing<A, R>
  | { execute(args: A): Guiding<R, Computed<R>> }
  | { execute: Answering<unknown, [args: A], R, Computed<R>> };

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
  will(answer: WillArgument<A, R, Self>): this;

  /** Returns this for one call, before any standing answer. Left unused, it fails the next check. */
  willReturnOnce(...value: OneValue<R>): this;
  /** Resolves to this for one call. */
  willResolveOnce(
    ...value: Only<Resolved<R>, OneValue<Resolved<R>>, 'the method is not async'>
  ): this;
  /** Throws for one call. */
  willThrowOnce(error: {}): this;
  /** Rejects for one call. */
  willRejectOnce(...error: Only<Resolved<R>, [error: {}], 'the method is not async'>): this;
  /** Answers one call with a function. */
  willOnce(answer: WillArgument<A, R, Self>): this;

  /** At the next check: at least one call. */
  shouldBeCalled(): this;
  /** At the next check: no calls. Given no arguments, it covers every call of the method. */
  shouldNotBeCalled(): this;
  /** At the next check: exactly one call. */
  shouldBeCalledOnce(): this;
  /** At the next check: exactly this many calls. */
  shouldBeCalledTimes(times: number): this;
  /** At the next check: the method had exactly one call, and that call matches. */
  shouldBeTheOnlyCall(): this;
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
  /** Now: the method had exactly one call, and that call matches. */
  shouldHaveBeenTheOnlyCall(): void;
  /** Now: of all the method's calls, the one at this place matches. Places count from 1. */
  shouldHaveBeenTheNthCall(place: number): void;
  /** Now: the method's last call matches. */
  shouldHaveBeenTheLastCall(): void;
  /** Now: the matching calls pass `check`. */
  shouldHave(check: CustomCheck<A>): void;

  /** Resolves to the arguments of the first matching call, past or future. It waits 1,000 ms by default. */
  shouldEventuallyBeCalled(timeout?: number): Promise<A>;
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

/** What can be said of a whole object. */
interface WholeObject {
  /** At the next check: no call on any member. */
  shouldNotBeCalled(): void;
  /** Now: no call on any member. */
  shouldNotHaveBeenCalled(): void;
}

/** `Owner` has the method, and `Self` is the prophecy of the double at the root of its path. */
type Verbs<S, Owner, Self> =
  S extends Signature<infer A, infer R> ? MethodProphecy<A, OrSelf<R, Owner>, Self> : never;

type AnySignature = Signature<Untyped>;

type AnyComputer<S, Owner, Self> =
  S extends Signature<infer A, infer R> ? WillArgument<A, OrSelf<R, Owner>, Self> : never;

/** Lets a function choose among the overloads `All` by the types of its parameters. */
interface Choosing<All, Owner, Self> {
  will(answer: AnyComputer<All, Owner, Self>): this;
  willOnce(answer: AnyComputer<All, Owner, Self>): this;
}

/** The verbs for a call that may mean any of the overloads `All`. */
type MergedVerbs<All extends AnySignature, Owner, Self> = Verbs<Merged<All>, Owner, Self> &
  Choosing<All, Owner, Self>;

/** Those of `All` that a call of `S` might mean too, to judge by their first parameter. */
type Rivals<S extends AnySignature, All> = All extends AnySignature
  ? [At<All['args'], 0> & At<S['args'], 0>] extends [never]
    ? never
    : At<S['args'], 0> extends infer P
      ? P extends At<All['args'], 0>
        ? All
        : never
      : never
  : never;

/** The verbs of `S`, and then those of any rival, for arguments that do not choose among them. */
type Undecided<S extends AnySignature, Others, Owner, Self> = Verbs<S, Owner, Self> &
  MergedVerbs<S | Extract<Others, AnySignature>, Owner, Self>;

type After<A extends unknown[]> = A extends [unknown?, ...infer Rest] ? Rest : A;

type Remaining<A extends unknown[]> =
  ExpectedArgs<A> extends infer Args extends unknown[] ? Args : never;

type Exact<S, Owner, Self> =
  S extends Signature<infer A> ? (...args: ExpectedArgs<A>) => Verbs<S, Owner, Self> : never;

type Open<S extends AnySignature, All, Owner, Self> = (
  ...args: OpenArgs<S['args']>
) => Undecided<S, Rivals<S, All>, Owner, Self>;

/** The first signature tried fixes the type of a nested `Arg.that` or `Arg.partial`. This leads it. */
type Guide<P, Shapes = P> = (
  TokenOf<P> | TokenLike<Expected<P>> | Shaped<Shapes> | Inside<Shapes>
) &
  Unfit;

/** For a first argument that chooses no overload, and for a second that chooses none. */
type Vague<S extends AnySignature, P, All extends AnySignature, Owner, Self> =
  S extends Signature<infer A>
    ? A extends []
      ? unknown
      : ((
          first: Wild | Inferred<P> | Guide<P, At<All['args'], 0>>,
          ...rest: Remaining<After<A>>
        ) => Undecided<S, All, Owner, Self>) &
          (After<A> extends []
            ? unknown
            : (
                first: Expected<A[0]>,
                second: Wild | Guide<After<A>[0]>,
                ...rest: Remaining<After<After<A>>>
              ) => Undecided<S, Rivals<S, All>, Owner, Self>)
    : never;

/** One intersection for each kind of signature, each in the order of the overloads. */
type Kinds<
  O,
  P,
  All extends AnySignature,
  Owner,
  Self,
  V = unknown,
  E = unknown,
  C = unknown,
> = O extends [infer S extends AnySignature, ...infer Rest]
  ? Kinds<
      Rest,
      P,
      All,
      Owner,
      Self,
      V & Vague<S, P, All, Owner, Self>,
      E & Exact<S, Owner, Self>,
      C & Open<S, All, Owner, Self>
    >
  : [vague: V, exact: E, open: C];

/** What a predicate in first place is given: the first overload's type, blended with other objects. */
type Predicated<First, All> = [First] extends [object]
  ? Blend<First | Exclude<Extract<All, object>, Function>>
  : First;

type Overloaded<O extends AnySignature[], Owner, Self> =
  Kinds<O, Predicated<O[0]['args'][0], At<O[number]['args'], 0>>, O[number], Owner, Self> extends [
    infer V,
    infer E,
    infer C,
  ]
    ? V & E & ((...args: [Cetera] | [Wild, Cetera]) => Undecided<O[0], O[number], Owner, Self>) & C
    : never;

/**
 * Never chosen. The compiler reports the last signature, and an exact one reads best. There are two,
 * since TypeScript 5 reports every one that fails, unless over three do.
 */
type Reported<S> =
  S extends Signature<infer A>
    ? ((...args: ExpectedArgs<A>) => void) & ((...args: ExpectedArgs<A>) => never)
    : never;

/** A method: it takes arguments, or else a verb that is about any arguments. */
type Signatures<O, Owner, Self> = O extends [infer S extends AnySignature]
  ? Exact<S, Owner, Self> &
      ((...args: OpenArgs<S['args']>) => Verbs<S, Owner, Self>) &
      (() => NoCalls) &
      Reported<S> &
      Verbs<S, Owner, Self>
  : O extends AnySignature[]
    ? Overloaded<O, Owner, Self> &
        (() => NoCalls) &
        Reported<O extends [...unknown[], infer Last] ? Last : never> &
        MergedVerbs<O[number], Owner, Self>
    : never;

/** On a path these mean what they mean on a function, or are probed by runners. */
type Reserved = keyof Function | 'mock' | 'calls' | 'then' | keyof MethodProphecy;

/** The fluent side of one member: a method, an object with members, or both. */
type Path<M, Owner, Self> =
  IsUntyped<M> extends true
    ? Untyped
    : [FunctionIn<M>] extends [never]
      ? Members<NonNullable<M>, Self, Reserved> & WholeObject
      : FunctionPath<FunctionIn<M>, Owner, Self>;

type FunctionPath<F, Owner, Self> = Signatures<Overloads<F>, Owner, Self> &
  Members<F, Self, Reserved>;

/** Mapped over the keys themselves, so that an editor can follow and rename them. */
type Members<T, Self, Hidden> = {
  [K in keyof T as K extends Hidden ? never : LeadsOn<T[K]> extends true ? K : never]-?: Path<
    T[K],
    T,
    Self
  >;
};

type LeadsOn<M> =
  IsUntyped<M> extends true ? true : [Extract<M, object>] extends [never] ? false : true;

/** The fluent side of a function double or a method. */
export type FunctionProphecy<F> = FunctionPath<F, F, Untyped> &
  ProphecyFor<F> &
  (IsSame<F, UntypedFunction> extends true ? Record<string, Untyped> : unknown);

type Methods<T> = {
  [K in keyof T as K extends 'then' ? never : LeadsOn<T[K]> extends true ? K : never]-?: Path<
    T[K],
    T,
    Prophecy<T>
  >;
};

/** This has a name of its own, which keeps the compiler's messages short. */
type ProphecyOf<T> = Methods<T> &
  ('toString' extends keyof T
    ? unknown
    : { toString: FunctionPath<() => string, unknown, Untyped> }) &
  Omit<WholeObject, keyof T> &
  ProphecyFor<T>;

/** The fluent side of an object double. */
export type Prophecy<T> = IsUntyped<T> extends true ? Untyped : ProphecyOf<T>;

/** What `prophesize` gives. */
export type ObjectProphecy<T> = { reveal(): T } & Prophecy<T>;

/** The fluent side of a property's reads and of its writes. */
export interface PropertyProphecy<V> {
  get: Signatures<[Signature<[], V>], unknown, Untyped>;
  set: Signatures<[Signature<[value: V], void>], unknown, Untyped>;
}

/** The type of `on`. It has one signature, and takes a number, so that `doubles.map(on)` is typed. */
export type On = <T extends object, K extends keyof Doubled<T> | number | undefined = number>(
  double: T,
  property?: K,
) => IsUntyped<T> extends true
  ? Untyped
  : [K] extends [string | symbol]
    ? PropertyProphecy<Doubled<T>[K & keyof Doubled<T>]>
    : [Doubled<T>] extends [Function]
      ? FunctionProphecy<Doubled<T>>
      : Prophecy<Doubled<T>>;

/** The type of `prophesize`. */
export interface Prophesize {
  <T = Untyped>(options?: Options): ObjectProphecy<T>;
  <T = Untyped>(
    source: ClassOf<T> | string | symbol | undefined,
    options?: Options,
  ): ObjectProphecy<T>;
  /** For a class that is only part of `T`, as in `prophesize<A & B>(A)`. */
  <T>(type: { prototype: Partial<T> }, options?: Options): ObjectProphecy<T>;
}
