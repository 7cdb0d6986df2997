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
  ProphecyFor,
  Shaped,
  TokenLike,
  TokenOf,
  Wild,
} from '../types/arguments.ts';
import type {
  ClassOf,
  IsSame,
  IsUntyped,
  OrElse,
  Times,
  Unfit,
  Untyped,
  UntypedFunction,
} from '../types/basics.ts';
import type { Ordinary, Overloads, Signature } from '../types/overloads.ts';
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

type Values<R> = undefined extends R ? Given<R>[] : [value: Given<R>, ...later: Given<R>[]];

type OneValue<R> = undefined extends R ? [value?: Given<R>] : [value: Given<R>];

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
  /** Passes the call on to the real function, on a double from `spy`, `spyOn` or `stubOn`. */
  willCallThrough(): this;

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
  /** At the next check: exactly this many calls, or a number within these bounds. */
  shouldBeCalledTimes(times: Times): this;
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
  /** Now: exactly this many calls, or a number within these bounds. */
  shouldHaveBeenCalledTimes(times: Times): void;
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
  shouldBeCalledTimes(times: 0 | { atMost: number }): this;
  shouldNotHaveBeenCalled(): void;
  shouldHaveBeenCalledTimes(times: 0 | { atMost: number }): void;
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
  S extends Signature<infer A, infer R>
    ? WillArgument<Annotatable<A>, OrSelf<R, Owner>, Self>
    : never;

/** A type parameter erases to `unknown`, and a function may say what it stands for. */
type Annotatable<A> = Extract<{ [K in keyof A]: unknown extends A[K] ? Untyped : A[K] }, unknown[]>;

/** Lets a function choose among the overloads `All` by the types of its parameters. */
interface Choosing<All, Owner, Self> {
  will(answer: AnyComputer<All, Owner, Self>): this;
  willOnce(answer: AnyComputer<All, Owner, Self>): this;
}

/** The verbs for a call that may mean any of the overloads `All`. */
type MergedVerbs<All extends AnySignature, Owner, Self> = Verbs<Merged<All>, Owner, Self> &
  Choosing<All, Owner, Self>;

/** Those of `All` that a call of `S` might mean too, to judge by their first parameter. */
type Rivals<S extends AnySignature, All> = Taking<At<S['args'], 0>, All>;

/** This is keyed by the parameter, so that the many overloads of an SDK that share one share the work. */
type Taking<First, All> = All extends AnySignature
  ? [At<All['args'], 0> & First] extends [never]
    ? never
    : First extends infer P
      ? P extends At<All['args'], 0>
        ? All
        : never
      : never
  : never;

/** What these overloads resolve to, where that is known. */
type KnownResults<S> =
  S extends Signature<Untyped, infer R>
    ? unknown extends Resolved<R>
      ? never
      : Resolved<R>
    : never;

/**
 * The first signature tried fixes the type of a nested `fixture`. So these lead, and offer it the
 * results of the other overloads too. To any other value they are just the verbs of the first overload.
 */
interface Resolving<V, Others> {
  /** Resolves to one value for each call. The last repeats. */
  willResolve(...values: Only<V, Values<V | OrElse<Others>>, 'the method is not async'>): this;
  /** Resolves to this for one call. */
  willResolveOnce(...value: Only<V, OneValue<V | OrElse<Others>>, 'the method is not async'>): this;
}

/** The verbs of `S`, and then those of any rival, for arguments that do not choose among them. */
type Undecided<S extends AnySignature, Others, Owner, Self> = Resolving<
  Resolved<S['result']>,
  KnownResults<Others>
> &
  Verbs<S, Owner, Self> &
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
 * These two are never chosen. The compiler reports the last signature, and an exact one reads best.
 * There are two, since TypeScript 5 reports every one that fails, unless over three do. The last
 * returns `any`, so that a wrong argument brings no second error from the verb after it.
 */
interface Reported<A extends unknown[]> {
  /** The calls with these arguments. Each may be a value or a token from `Arg`. */
  (...args: ExpectedArgs<A>): void;
  /** The calls with these arguments. Each may be a value or a token from `Arg`. */
  (...args: ExpectedArgs<A>): Untyped;
}

/**
 * A method with one signature. It is an interface, whose members the compiler works out only on
 * demand. An intersection would force every signature at once.
 */
interface Method<A extends unknown[], R, Self>
  extends
    WithAll<A, R, Self>,
    WithSome<A, R, Self>,
    WithNone,
    Reported<A>,
    MethodProphecy<A, R, Self> {}

// These three are function types, since "go to definition" would also stop at an interface's own signature.

type WithAll<A extends unknown[], R, Self> =
  /** The calls with these arguments. Each may be a value or a token from `Arg`. */
  (...args: ExpectedArgs<A>) => MethodProphecy<A, R, Self>;

type WithSome<A extends unknown[], R, Self> =
  /** The calls that start with these arguments. End the list with `Arg.cetera()`. */
  (...args: SomeThenCetera<A>) => MethodProphecy<A, R, Self>;

type WithNone =
  /** With its arguments left out, a method can only be said to have no calls. */
  () => NoCalls;

/** An editor lists each member of a union of tuples as a signature. A member that is no tuple stops that. */
type SomeThenCetera<A extends unknown[]> = OpenArgs<A> | NoTuple;

interface NoTuple extends Array<never>, Unfit {
  length: -1;
}

/** A method: it takes arguments, or else a verb that is about any arguments. */
type Signatures<O, Owner, Self> = O extends [Signature<infer A, infer R>]
  ? Method<A, OrSelf<R, Owner>, Self>
  : O extends AnySignature[]
    ? Overloaded<O, Owner, Self> &
        WithNone &
        (O extends [...unknown[], Signature<infer Last>] ? Reported<Last> : never) &
        MergedVerbs<O[number], Owner, Self>
    : never;

/** On a path these mean what they mean on a function, or are probed by runners. */
type Reserved = keyof Function | 'mock' | 'calls' | 'then' | keyof MethodProphecy;

/**
 * The fluent side of one member: a method, an object with members, or both. An ordinary method takes
 * a short cut. `Part` is each member of a union in turn, while `M` stays whole.
 */
type Path<M, Owner, Self, Part = M> = Part extends (...args: infer A) => infer R
  ? [M] extends [Ordinary<A, R> & infer Rest]
    ? unknown extends Rest
      ? Method<A, OrSelf<R, Owner>, Self>
      : AnyPath<M, Owner, Self>
    : AnyPath<M, Owner, Self>
  : AnyPath<M, Owner, Self>;

type AnyPath<M, Owner, Self> =
  IsUntyped<M> extends true
    ? Untyped
    : [FunctionIn<M>] extends [never]
      ? Members<NonNullable<M>, Self, Reserved> & WholeObject
      : FunctionPath<FunctionIn<M>, Owner, Self>;

type FunctionPath<F, Owner, Self> = Signatures<Overloads<F>, Owner, Self> &
  Members<F, Self, Reserved>;

/** Mapped over the keys themselves, so that an editor can follow and rename them. */
type Members<T, Self, Hidden> = {
  [K in keyof T as K extends Hidden ? never : KeyIfLeading<K, T[K]>]-?: Path<T[K], T, Self>;
};

/** The key `K`, if its member may be a method or may hold one. */
type KeyIfLeading<K, M> = M extends object ? K : unknown extends M ? K : never;

/** The fluent side of a function double or a method. */
export type FunctionProphecy<F> = FunctionPath<F, F, Untyped> &
  ProphecyFor<F> &
  (IsSame<F, UntypedFunction> extends true ? Record<string, Untyped> : unknown);

type Methods<T> = {
  [K in keyof T as K extends 'then' ? never : KeyIfLeading<K, T[K]>]-?: Path<T[K], T, Prophecy<T>>;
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
