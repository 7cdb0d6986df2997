// deno-lint-ignore-file ban-types
// What may stand for an argument in a rule. Types only.
import type { ClassOf, Inherited, IsUntyped, Untyped } from './basics.ts';
import type { IsNothing } from './overloads.ts';

declare const accepts: unique symbol;
declare const wraps: unique symbol;
declare const remaining: unique symbol;
declare const standsFor: unique symbol;
declare const precise: unique symbol;
declare const inferred: unique symbol;
declare const shaped: unique symbol;
declare const instance: unique symbol;

declare const token: unique symbol;

/** Lets a token into the typed call matchers of `@jest/globals`. The method is not there to be called. */
interface AnyToken {
  readonly [token]: true;
  asymmetricMatch(this: never, value: unknown): boolean;
}

/** Any token but `Arg.any()`. The mark is optional, so that `Arg.any()` can stand for all of these. */
interface PreciseToken extends AnyToken {
  readonly [precise]?: true;
}

/** A method's parameter is bivariant, so a token for strings suits a `'GET' | 'PUT'`. */
interface Accepting<T> {
  readonly [accepts]: { test(value: T): void }['test'];
}

/** A token for values of type `T`. */
export interface TokenOf<T> extends PreciseToken, Accepting<T> {}

/** The type of `Arg.any()`. A variable of this type takes other tokens too. */
export interface AnyArgument extends AnyToken, Accepting<unknown> {}

/** A token made of expected values. It suits wherever they all do. */
export interface TokenLike<V> extends PreciseToken {
  readonly [wraps]: V;
}

/** The type of `Arg.cetera()`. */
export interface Cetera extends PreciseToken {
  readonly [remaining]: true;
}

/** Only `Arg.any()` fits this type. That token chooses no overload. */
export interface Wild extends AnyToken {
  readonly [precise]?: never;
}

/** Marks a token whose type may have come from its context, and so chooses no overload either. */
export interface Inferred<T> {
  readonly [inferred]: (value: T) => T;
}

/** Lets the context offer `Arg.partial` the shapes of several overloads. */
export interface Shaped<T> {
  readonly [shaped]: T;
}

/** Marks a token for the instances of a class. */
export interface InstanceOf<T> {
  readonly [instance]: T;
}

/** A prophecy, where its double is wanted. */
export interface ProphecyFor<T> {
  readonly [standsFor]: T;
}

/** Whatever stands for a value without being one. */
export type Placeholder = ProphecyFor<unknown> | AnyToken | InstanceOf<unknown> | AsymmetricMatcher;

/** The type of a double, given that or the type of its prophecy. */
export type Doubled<T> = unknown extends T ? T : [T] extends [ProphecyFor<infer D>] ? D : T;

interface AsymmetricMatcher {
  readonly [token]?: never;
  asymmetricMatch(value: never): unknown;
}

/** A value of type `T`, a token for one, or a value with tokens inside. */
export type Expected<T> = TokenOf<T> | TokenLike<Expected<T>> | AsymmetricMatcher | Member<T>;

type Member<T> =
  IsUntyped<T> extends true
    ? {} | null | undefined
    : T extends unknown
      ? T | TokenOf<T> | Inside<T> | InstanceLike<T>
      : never;

/** A token for a class with the keys of `T`. Erased type parameters may hide that it is a `T`. */
type InstanceLike<T> = T extends object
  ? {} extends T
    ? never
    : InstanceOf<{ [K in keyof T]: unknown }>
  : never;

export type Inside<T> = T extends Function
  ? ProphecyFor<T>
  : T extends readonly (infer Item)[]
    ? Item[] extends T
      ? readonly Expected<Item>[]
      : Readonly<EachExpected<T>>
    : T extends ReadonlyMap<infer K, infer V>
      ? ProphecyFor<T> | ReadonlyMap<Expected<K>, Expected<V>>
      : T extends ReadonlySet<infer V>
        ? ProphecyFor<T> | ReadonlySet<Expected<V>>
        : T extends object
          ? ProphecyFor<T> | EachExpected<T>
          : never;

type EachExpected<T> = { [K in keyof T]: IsNothing<T[K]> extends true ? unknown : Expected<T[K]> };

/** One value or token for each parameter. `Extra` is whatever else may stand for one. */
export type ExpectedArgs<A extends unknown[], Extra = never> = {
  [K in keyof A]: Expected<A[K]> | Extra;
};

/** The first few parameters, and then `Arg.cetera()`. */
export type OpenArgs<A extends unknown[], Extra = never> = A extends []
  ? [Cetera]
  : A[number][] extends A
    ? [...(Expected<A[number]> | Extra)[], Cetera]
    : A extends [unknown?, ...infer Rest]
      ? [Cetera] | [Expected<A[0]> | Extra, ...OpenArgs<Rest, Extra>]
      : [...unknown[], Cetera];

type Shape<T> =
  IsUntyped<T> extends true
    ? object
    : T extends readonly unknown[] | Function
      ? never
      : T extends object
        ? {
            [K in keyof T]?: Expected<T[K]> | Shape<T[K]> | Inherited<K>;
          }
        : never;

type KeyIn<T> = unknown extends T ? string | symbol : T extends null | undefined ? never : keyof T;

/** A Map, or the like of one: Headers, FormData, or one of Immutable's collections. */
interface Keyed<K, V> {
  entries(): Iterable<readonly [K, V]>;
}

type EntryKey<T> = unknown extends T
  ? unknown
  : T extends Keyed<infer K, unknown>
    ? K
    : T extends object
      ? string | symbol
      : never;

type EntryValue<T> = unknown extends T
  ? unknown
  : T extends string
    ? string
    : T extends Keyed<unknown, infer V>
      ? V
      : T extends object
        ? object extends T
          ? unknown
          : T[keyof T]
        : never;

interface NamedTypes {
  string: string;
  number: number;
  boolean: boolean;
  bigint: bigint;
  symbol: symbol;
  undefined: undefined;
  function: Function;
  object: object;
  array: readonly unknown[];
  null: null;
}

type Unboxed<T> = T extends String
  ? string
  : T extends Number
    ? number
    : T extends Boolean
      ? boolean
      : T;

/** The tokens, from the highest score down. */
export interface ArgTokens {
  /** 11: this very value. */
  is<const T>(value: T): TokenLike<T>;
  /** 10: deeply equal, as a bare value is. In a spec, `Arg.exact('*')` is the star itself. */
  exact<const V>(value: V): TokenLike<V>;
  /** 10: the same number when both are rounded to `digits` decimals (0 by default). */
  approximate(number: number, digits?: number): TokenOf<number>;
  /** 8 to under 9: has these properties, at any depth. Arrays match whole. */
  partial<T = unknown, S = never>(
    shape: NoInfer<Shape<T> | Shape<S>>,
  ): TokenOf<T> & Inferred<T> & Shaped<S>;
  /** 8: that method returns, or that property is, `value`. */
  which<T = unknown>(name: NoInfer<KeyIn<T>>, value: unknown): TokenOf<T>;
  /** 8: matches one of these. */
  in<const V>(list: readonly V[] | ReadonlySet<V>): TokenLike<V>;
  /** 8: matches none of these. */
  notIn<const V>(list: readonly V[] | ReadonlySet<V>): TokenLike<V>;
  /** 7: the predicate, which must be synchronous, returns something truthy. */
  that<T = Untyped>(
    predicate: (value: T) => unknown,
    description?: string,
  ): TokenOf<T> & Inferred<T>;
  /** 6: a string that holds `part`. */
  containingString(part: string): TokenOf<string>;
  /** 6: a string in which `pattern` is found. */
  matching(pattern: RegExp): TokenOf<string>;
  /** 6: a string or a collection of this size. */
  size(size: number): TokenOf<{ length: number } | { size: number } | Keyed<unknown, unknown>>;
  /** 5: has this `typeof` name, or is an `'array'` or `'null'`. `'object'` excludes `null`. */
  type<N extends keyof NamedTypes>(name: N): TokenOf<NamedTypes[N]>;
  /** 5: an instance of this class. */
  type<T>(type: ClassOf<T>): TokenOf<NoInfer<Unboxed<T>>> & InstanceOf<NoInfer<T>>;
  /** 4: does not match this value or token. */
  not<const V>(unwanted: V): TokenLike<V>;
  /** 3: any one argument. */
  any(): AnyArgument;
  /** 2: all remaining arguments, however many. It can only come last. */
  cetera(): Cetera;
  /** Matches every part, and scores as the best of them. */
  allOf<const V extends unknown[]>(...parts: V): TokenLike<V[number]>;
  /** Matches some part, and scores as the best that matches. */
  anyOf<const V extends unknown[]>(...parts: V): TokenLike<V[number]>;
  /** An object or a collection with such an entry. It scores the mean of the two, and at most 8. */
  withEntry<T = unknown>(
    key: NoInfer<Expected<EntryKey<T>>>,
    value: NoInfer<Expected<EntryValue<T>>>,
  ): TokenOf<T>;
  /** `withEntry(key, Arg.any())`. */
  withKey<T = unknown>(key: NoInfer<Expected<EntryKey<T>>>): TokenOf<T>;
  /** `withEntry(Arg.any(), value)`, for Sets too. In a string it finds a string. */
  containing<T = unknown>(value: NoInfer<Expected<EntryValue<T>>>): TokenOf<T>;
  /** Not empty, and every value in it matches. It scores their mean. */
  withEveryEntry<T = unknown>(value: NoInfer<Expected<EntryValue<T>>>): TokenOf<T>;
  /** A token of your own: `score` returns a number ≥ 0, or `false` to refuse. */
  custom<T = Untyped>(description: string, score: (value: T) => number | false): TokenOf<T>;
}
