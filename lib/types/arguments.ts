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

/** A `T` with tokens inside. Arrays, Maps and Sets all have `forEach`, so one test sets plain objects apart. */
export type Inside<T> = T extends Function | { forEach: unknown }
  ? InsideSpecial<T>
  : T extends object
    ? ProphecyFor<T> | EachExpected<T>
    : never;

type InsideSpecial<T> = T extends Function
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

type EachExpected<T> = { [K in keyof T]: ExpectedField<T[K]> };

/** This has a name of its own, so that the compiler works it out once for each type of field. */
type ExpectedField<V> = IsNothing<V> extends true ? unknown : Expected<V>;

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

type ItemOf<T> = unknown extends T ? unknown : T extends readonly (infer Item)[] ? Item : never;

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
  /** This very value. It scores 11. */
  is<const T>(value: T): TokenLike<T>;
  /** Deeply equal, as a bare value is. In a spec, `Arg.exact('*')` is the star itself. It scores 10. */
  exact<const V>(value: V): TokenLike<V>;
  /** The same number when both are rounded to `digits` decimals (0 by default). It scores 10. */
  approximate(number: number, digits?: number): TokenOf<number>;
  /** Has these properties, at any depth. Arrays match whole. It scores from 8 to under 9. */
  partial<T = unknown, S = never>(
    shape: NoInfer<Shape<T> | Shape<S>>,
  ): TokenOf<T> & Inferred<T> & Shaped<S>;
  /** An array with just these items, in any order. Repeats count. It scores from 8 to 9. */
  inAnyOrder<T = unknown>(items: NoInfer<readonly Expected<ItemOf<T>>[]>): TokenOf<T>;
  /** That method returns, or that property is, `value`. It scores 8. */
  which<T = unknown>(name: NoInfer<KeyIn<T>>, value: unknown): TokenOf<T>;
  /** Matches one of these. It scores 8. */
  in<const V>(list: readonly V[] | ReadonlySet<V>): TokenLike<V>;
  /** Matches none of these. It scores 8. */
  notIn<const V>(list: readonly V[] | ReadonlySet<V>): TokenLike<V>;
  /** The predicate, which must be synchronous, returns something truthy. It scores 7. */
  that<T = Untyped>(
    predicate: (value: T) => unknown,
    description?: string,
  ): TokenOf<T> & Inferred<T>;
  /** A string that holds `part`. It scores 6. */
  containingString(part: string): TokenOf<string>;
  /** A string in which `pattern` is found. It scores 6. */
  matching(pattern: RegExp): TokenOf<string>;
  /** A string or a collection of this size. It scores 6. */
  size(size: number): TokenOf<{ length: number } | { size: number } | Keyed<unknown, unknown>>;
  /** Has this `typeof` name, or is an `'array'` or `'null'`. `'object'` excludes `null`. It scores 5. */
  type<N extends keyof NamedTypes>(name: N): TokenOf<NamedTypes[N]>;
  /** An instance of this class. It scores 5. */
  type<T>(type: ClassOf<T>): TokenOf<NoInfer<Unboxed<T>>> & InstanceOf<NoInfer<T>>;
  /** Does not match this value or token. It scores 4. */
  not<const V>(unwanted: V): TokenLike<V>;
  /** Any one argument. It scores 3. */
  any(): AnyArgument;
  /** All remaining arguments, however many. It can only come last. It scores 2. */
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
  /** Has this key. It scores as `withEntry(key, Arg.any())` does. */
  withKey<T = unknown>(key: NoInfer<Expected<EntryKey<T>>>): TokenOf<T>;
  /** Has this value, and scores as `withEntry(Arg.any(), value)` does. It also reads a Set or a string. */
  containing<T = unknown>(value: NoInfer<Expected<EntryValue<T>>>): TokenOf<T>;
  /** Not empty, and every value in it matches. It scores their mean. */
  withEveryEntry<T = unknown>(value: NoInfer<Expected<EntryValue<T>>>): TokenOf<T>;
  /** A token of your own: `score` returns a number ≥ 0, or `false` to refuse. */
  custom<T = Untyped>(description: string, score: (value: T) => number | false): TokenOf<T>;
}
