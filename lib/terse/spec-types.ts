// deno-lint-ignore-file ban-types
// What a spec may hold, and the functions that take one. Types only.
import type { Options } from '../rules/options.ts';
import type {
  Expected,
  ExpectedArgs,
  OpenArgs,
  Placeholder,
  ProphecyFor,
} from '../types/arguments.ts';
import type {
  ClassOf,
  Inherited,
  IsSame,
  IsUntyped,
  Times,
  Unfit,
  Untyped,
  UntypedFunction,
} from '../types/basics.ts';
import type { Signature } from '../types/overloads.ts';
import type {
  Answering,
  Constructing,
  FunctionIn,
  Guiding,
  IsIndex,
  Merged,
  MethodName,
  OrSelf,
  Resolved,
  SignatureOf,
} from '../types/signatures.ts';
import type { Marker } from '../values/markers.ts';

type Directive = '~self' | `~${'firstArg' | 'arg' | 'joinArgs'}${string}` | `@${string}`;

/** `unknown` would swallow the union, and with it the types of a callback's parameters. */
type Data<R> =
  IsUntyped<R> extends true
    ? {} | null | undefined
    : Exclude<R, Function> | ProphecyFor<Exclude<R, Function>>;

/** A value for a method whose result is `R`, or else the function `Fn` that computes one. */
type Value<R, Fn> = Data<R> | Directive | Marker<'literal', R> | Fn;

type Returned<R> = [R] extends [void] ? void : R | ProphecyFor<R>;

/**
 * One function type for all the overloads `All`, since a union would leave its parameters with no
 * type. As a method it is bivariant, so that its parameters can be annotated more narrowly.
 */
type Computer<All extends Signature<Untyped>, Extra = never> =
  Merged<All> extends Signature<infer A, infer R>
    ? IsSame<Merged<All>, All> extends true
      ? Answering<Untyped, A, R | Extra, Returned<R | Extra>>
      : | {
            run(
              this: Untyped,
              ...args: A
            ): Guiding<R | Extra, Returned<R | Extra>> | (undefined extends R ? void : never);
          }['run']
        | Annotated<All, Extra>
    : never;

/**
 * A function that is annotated for one overload. The compiler takes no parameter types from two
 * signatures that differ in their type parameters, so this type leaves those to `Computer`.
 */
type Annotated<S, Extra> =
  S extends Signature<infer A, infer R>
    ? {
        run(this: Untyped, ...args: A): Returned<R | Extra>;
        run<This>(this: This, ...args: A): Returned<R | Extra>;
      }['run']
    : never;

type With<A extends unknown[]> =
  | '*'
  | readonly ['*']
  | Readonly<ExpectedArgs<A, '*'> | OpenArgs<A, '*'>>
  | OpenArgs<[]>[0]
  | ([A[0]] extends A ? Exclude<Expected<A[0]>, readonly unknown[]> : never);

type SpecRule<S, All extends Signature<Untyped>, Owner> =
  S extends Signature<infer A, infer R>
    ? (
        | { with: With<A>; expect?: never; times?: never; once?: boolean }
        | { expect: With<A>; with?: never; times?: Times; once?: never }
      ) & {
        return?: Value<OrSelf<R, Owner>, Computer<All>>;
        resolve?: [Resolved<R>] extends [never]
          ? never
          : Value<Resolved<R>, Computer<All, Resolved<All['result']>>>;
        reject?: [Resolved<R>] extends [never] ? never : {};
        throw?: {};
      }
    : never;

type Constant<S, Owner> =
  S extends Signature<Untyped, infer R> ? Value<OrSelf<R, Owner>, never> : never;

type FakeClass<F> = F extends abstract new (...args: infer A) => infer R
  ? Constructing<A, R>
  : never;

/** What a spec may say about one method, or about a function double. */
export type Behaviour<F, Owner = unknown> =
  | '~neverCalled'
  | Constant<SignatureOf<F>, Owner>
  | Computer<SignatureOf<F>>
  | FakeClass<F>
  | readonly SpecRule<SignatureOf<F>, SignatureOf<F>, Owner>[];

type Prop<M> = Marker<'prop', M | ProphecyFor<M>>;

// These two are what the compiler prints when a member's value is wrong. It prints their type
// arguments too, so an unused one can hold the advice.
type AnswerFor<K, _Advice, M, Owner> = Prop<M> | Behaviour<M, Owner> | Inherited<K> | Refused<K>;
type Write_prop_for<K, M, _Advice = FieldAdvice<M>> =
  Prop<M> | Inherited<K> | Unclear<M> | Refused<K>;

/** Advice is only ever a type argument, so that a generic member does not wait on its condition. */
export type Advice<M> = M extends (...args: Untyped) => Promise<unknown>
  ? 'it is async, so write async () => value'
  : M extends Function
    ? 'a result, a function or rules'
    : never;

type FieldAdvice<M> = [Extract<M, object>] extends [never]
  ? 'prop(value)'
  : 'prop(value), or prop(fixture(…)) for a part';

/** Makes each member's union its own, so that it keeps its name. */
type Refused<K> = Unfit & { member: K };

/** A member of no known type may be a method, but a bare object was surely meant for a field. */
type Unclear<M> =
  IsUntyped<M> extends true
    ? | string
      | number
      | boolean
      | bigint
      | symbol
      | null
      | undefined
      | PromiseLike<unknown>
      | UntypedFunction
      | { readonly kind: 'literal' }
      | readonly Anything[]
      | RuleList
      // With every key known, the compiler reports the member and not a key inside it.
      | (Unfit & Record<string, unknown>)
    : never;

type Entries<T> = {
  [K in keyof T]?: IsUntyped<T[K]> extends true
    ? IsIndex<K> extends true
      ? Anything
      : Write_prop_for<K, T[K]>
    : [FunctionIn<T[K]>] extends [never]
      ? Write_prop_for<K, T[K]>
      : AnswerFor<K, Advice<T[K]>, T[K], T>;
};

type RuleList = readonly {
  return?: Anything;
  resolve?: Anything;
}[];

/** Any spec value at all. The functions are spelled out so that their parameters get a type. */
type Anything = Data<unknown> | ((this: Untyped, ...args: Untyped[]) => unknown) | RuleList;

/** A `T` that comes from the context of a spec or a rule is mixed with all else that may stand there. */
export type Meant<T> =
  IsUntyped<T> extends true
    ? T
    : T extends
          | Marker<'literal' | 'prop', unknown>
          | Unfit
          | Placeholder
          | Directive
          | '~neverCalled'
          | null
          | undefined
          | void
      ? never
      : T extends readonly (infer Item)[]
        ? 'expect' extends keyof Item
          ? never
          : T
        : T extends Function
          ? [keyof T] extends [never]
            ? never
            : T
          : T;

/** A context such as `object` says nothing about a double's members. */
type HasNoMembers<T> = [T] extends [never] ? true : [keyof T] extends [never] ? true : false;

type TakesAnyName<T> = IsUntyped<T> | HasNoMembers<Meant<T>>;

/** The spec of a double of `T`. Keep one in a variable with `satisfies Spec<T>`. */
export type Spec<T> =
  true extends TakesAnyName<T>
    ? { [name: string | symbol]: Anything }
    : Entries<Meant<T>> & ('toString' extends keyof Meant<T> ? unknown : ToString);

/** This is no interface, because an interface could not be given where any spec will do. */
type ToString = {
  toString?: AnswerFor<'toString', Advice<() => string>, () => string, unknown>;
};

/** An array would fit `Spec<T>` through its `toString`, and then no name in it would be checked. */
type SpecAlone<T> = true extends TakesAnyName<T> ? Spec<T> : Spec<T> & NoList;

type NoList = { readonly [Symbol.unscopables]?: never };

/**
 * The methods that take any call, and ordinary specs. This is no array type, since in a union with
 * a spec that would let `filter` and `length` into the spec.
 */
interface List<T> {
  readonly [index: number]: ListElement<T>;
  [Symbol.iterator](): Iterator<ListElement<T>>;
  readonly [Symbol.unscopables]: unknown;
}

/** A string has a `toString` too, and `object` keeps it from passing for a spec. */
type ListElement<T> = Command<T> | (SpecAlone<T> & object);

type Command<T> =
  true extends TakesAnyName<T> ? string | symbol : Exclude<MethodName<Meant<T>>, number>;

/**
 * One `NoInfer` around the whole union would hide the members of an untyped spec. The compiler works
 * out every member of a union's first type, and with `Unfit` there, that is not the spec.
 */
type SpecOrList<T> = Unfit | NoInfer<SpecAlone<T>> | NoInfer<List<T>>;

/**
 * While `T` is still being inferred, `Spec<T>` is an unresolved condition, and the parameter of an
 * `Arg.that` in it would turn into `any`. This outline has no condition on the way down to the
 * arguments. It only guides inference: no value fits it.
 */
type Outline<T> = { [K in keyof T]?: RulesOutline<T[K]> | Marker<'prop', NoInfer<T[K]>> } & Unfit;

export type RulesOutline<M> = readonly { with?: ArgsOutline<M>; expect?: ArgsOutline<M> }[] & Unfit;

type ArgsOutline<M> = readonly [
  ArgOutline<M, 0>,
  ArgOutline<M, 1>,
  ArgOutline<M, 2>,
  ArgOutline<M, 3>,
  ArgOutline<M, 4>,
  ArgOutline<M, 5>,
];

type ArgOutline<M, I extends number> = NoInfer<Expected<SignatureOf<M>['args'][I]>>;

/** The spec for a `T` that is inferred. The outer condition hides `any` from that inference. */
type Guided<T> = Hidden<T> | WhileInferring<T, Outline<T>>;

/** Offers `Guide` only until `T` is known, so that no error speaks of it. */
export type WhileInferring<T, Guide> = T extends unknown ? never : NoInfer<Guide>;

type Hidden<T, Whole = T> = T extends object ? SpecOrList<Whole> : never;

/** The spec of a spied function is one value, or else is about its members. */
type SpySpec<T> = T extends object
  ? [IsUntyped<T>, T] extends [false, Function]
    ? NoInfer<Behaviour<T>> | ([keyof T] extends [never] ? never : NoInfer<Spec<T>>)
    : NoInfer<Spec<T>>
  : never;

type Source<T> = ClassOf<T> | string | symbol;

type Doubleable = object | null | undefined;

/** The second form is for an error to speak of. It has a name, so that an editor does not show it. */
type SourceOrSpec<T> = Source<T> | NoInfer<Spec<T> & { 'its options are wrong': never }>;

/** The type of `stub`. */
export interface Stub {
  /** Makes a double from a spec, or of a class or a name. No code of the class runs. */
  <T = Untyped>(sourceOrSpec?: { prototype: T } | string | symbol | SpecOrList<T>): T;
  /** Makes a double from a spec, with options. */
  <T = Untyped>(spec: SpecOrList<T> | undefined, options: Options): T;
  /** Makes a double of a class or a name, from a spec, with options. The source may be missing, as Nest's token may. */
  <T extends Doubleable = Untyped>(
    source: Source<T> | undefined,
    spec: Guided<T> | undefined,
    options: Options | undefined,
  ): T;
  /** Makes a double of a class or a name, from a spec. No code of the class runs. */
  <T extends Doubleable = Untyped>(source: Source<T>, spec: Guided<T> | undefined): T;
  // The last two accept nothing new. Of more than three candidates the compiler reports only the
  // last, which has both forms in view.
  /** Makes a double from a spec. Messages call it by this name. */
  <T extends Doubleable = Untyped>(name: string, spec: Hidden<T>): T;
  /** Makes a double from a source and a spec, or from a spec and options. */
  <T extends Doubleable = Untyped>(sourceOrSpec: SourceOrSpec<T>, spec: Hidden<T>): T;
}

declare const inFixture: unique symbol;

/** Marks the type that a fixture's member offers as a context. */
export interface InFixture {
  readonly [inFixture]: true;
}

/**
 * A fixture's members are optional, and TypeScript 5 drops a context that does not fit as a whole.
 * To allow `undefined` in any other context would refuse programs that TypeScript 5 lets through.
 */
type Absent<F> = [Extract<F, InFixture>] extends [never] ? never : undefined;

/** As `AnswerFor` does, this carries advice into an error. */
type FunctionSpec<Text, F> = Behaviour<F> | Refused<Text>;

/** The type of `stubFn`. */
export type StubFn = <F extends Function | Absent<F> = UntypedFunction>(
  // This hides the spec from inference as NoInfer would, and still gives a fixture in it its type.
  behaviour?: [FunctionSpec<Advice<F>, F>][F extends unknown ? 0 : never],
  options?: Options,
) => F;

/** The type of `spy`. */
export type Spy = <T extends object>(
  real: T,
  spec?: SpySpec<T> | WhileInferring<T, Outline<T> | RulesOutline<T>>,
  options?: Options,
) => T;
