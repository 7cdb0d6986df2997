// What a spec may hold, and the functions that take one. Types only.
import type { Options } from '../double/options.ts';
import type { Expected, ExpectedArgs, OpenArgs, StandIn } from '../match/argument-types.ts';
import type {
  ClassOf,
  FunctionIn,
  IsUntyped,
  Resolved,
  Signature,
  SignatureOf,
  Untyped,
  UntypedFunction,
  WithToString,
} from '../match/signature-types.ts';
import { Marker } from '../values/markers.ts';

type Directive = '~self' | `~${'firstArg' | 'arg' | 'joinArgs'}${string}` | `@${string}`;

/** `unknown` would swallow the union, and with it the types of a callback's parameters. */
type Data<R> = unknown extends R
  ? {} | null | undefined
  : Exclude<R, Function> | StandIn<Exclude<R, Function>>;

type Value<A extends unknown[], R, Computed = R> =
  Data<R> | Directive | Marker<'literal', R> | ((this: Untyped, ...args: A) => Returned<Computed>);

type Returned<R> = [R] extends [void] ? void : R | StandIn<R>;

type With<A extends unknown[]> =
  | '*'
  | readonly ['*']
  | Readonly<ExpectedArgs<A, '*'> | OpenArgs<A, '*'>>
  | OpenArgs<[]>[0]
  | ([A[0]] extends A ? Exclude<Expected<A[0]>, readonly unknown[]> : never);

type Rule<S> =
  S extends Signature<infer A, infer R>
    ? (
        | { with: With<A>; expect?: never; times?: never }
        | { expect: With<A>; with?: never; times?: number }
      ) & {
        return?: Value<A, R>;
        resolve?: [Resolved<R>] extends [never] ? never : Value<A, Resolved<R>, Resolved<R> | R>;
        reject?: [Resolved<R>] extends [never] ? never : {};
        throw?: {};
      }
    : never;

type Constant<S> = S extends Signature<infer A, infer R> ? Value<A, R> : never;

/** What a spec may say about one method, or about a function double. */
export type Behaviour<F> =
  '~neverCalled' | Constant<SignatureOf<F>> | readonly Rule<SignatureOf<F>>[];

type Entry<M> =
  Marker<'prop', M | StandIn<M>> | ([FunctionIn<M>] extends [never] ? never : Behaviour<M>);

type Entries<T> = {
  // Every object literal has Object.prototype's members, so those must pass for the type's own.
  [K in keyof T]?: Entry<T[K]> | (K extends keyof Object ? Object[K] : never);
};

/** Any spec value at all. The functions are spelled out so that their parameters get a type. */
type Anything =
  | Value<Untyped[], unknown>
  | readonly { return?: Value<Untyped[], unknown>; resolve?: Value<Untyped[], unknown> }[];

/** A context such as `object` says nothing about a double's members. */
type HasNoMembers<T> = [keyof T] extends [never] ? true : false;

/** The spec of a double of `T`. Keep one in a variable with `satisfies Spec<T>`. */
export type Spec<T> = true extends IsUntyped<T> | HasNoMembers<NonNullable<T>>
  ? { [name: string | symbol]: Anything }
  : Entries<WithToString<NonNullable<T>>>;

/**
 * While `T` is still being inferred, `Spec<T>` is an unresolved condition, and the parameter of an
 * `Arg.that` in it would turn into `any`. This outline has no condition on the way down to the
 * arguments. It only guides inference: no value fits it.
 */
type Outline<T> = { [K in keyof T]?: RulesOutline<T[K]> } & Unfit;

type RulesOutline<M> = readonly { with?: ArgsOutline<M>; expect?: ArgsOutline<M> }[] & Unfit;

type ArgsOutline<M> = readonly [
  Slot<M, 0>,
  Slot<M, 1>,
  Slot<M, 2>,
  Slot<M, 3>,
  Slot<M, 4>,
  Slot<M, 5>,
];

type Slot<M, I extends number> = NoInfer<Expected<SignatureOf<M>['args'][I]>>;

declare const unfit: unique symbol;

interface Unfit {
  readonly [unfit]: true;
}

/** The spec for a `T` that is inferred. The outer condition hides `any` from that inference. */
type Guided<T> = (T extends object ? SpecOrBehaviour<T> : never) | Outline<T> | RulesOutline<T>;

type SpecOrBehaviour<T> = [IsUntyped<T>, T] extends [false, Function] ? Behaviour<T> : Spec<T>;

/** The type of `stub`. It is split by arity, so that the compiler reports the overload meant. */
export interface Stub {
  <T = Untyped>(sourceOrSpec?: { prototype: T } | string | NoInfer<Spec<T>>): T;
  <T = Untyped>(spec: NoInfer<Spec<T>> | undefined, options: Options): T;
  <T extends object | null | undefined = Untyped>(
    source: ClassOf<T> | string,
    spec: NoInfer<Guided<T>> | undefined,
    options?: Options,
  ): T;
}

/** The type of `stubFn`. */
export type StubFn = <F extends Function = UntypedFunction>(
  behaviour?: NoInfer<Behaviour<F>>,
  options?: Options,
) => F;

/** The type of `spy`. */
export type Spy = <T extends object>(real: T, spec?: NoInfer<Guided<T>>, options?: Options) => T;
