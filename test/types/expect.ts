type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the type is exactly `T`, so `any` cannot pass. */
export declare function typeOf<A>(value: A): {
  is<B>(...mismatch: Same<A, B> extends true ? [] : [got: A, wanted: B]): true;
};

export interface User {
  id: number;
  name: string;
  tags: string[];
  address?: { city: string; zip: string };
}

export type Json = string | number | null | Json[] | { [key: string]: Json };

export interface Users {
  readonly isAdmin: boolean;
  count(): number;
  find(id: number): Promise<User | null>;
  save(user: User, note?: string): void;
  request(verb: 'GET' | 'PUT' | 0): string;
  log(level: number, ...words: string[]): void;
  each(visit: (user: User) => void): Iterable<User>;
  stream(): AsyncIterable<User>;
  formatter(): (user: User) => string;
  store(json: Json, index: Map<string, number>): unknown;
  friend(other: Users): Users;
  close?(force: boolean): number;
  first<T extends { id: number }>(list: T[]): T;
}

export interface Six {
  f(a: 'one'): 1;
  f(a: number): 2;
  f(a: boolean): 3;
  f(a: Date): 4;
  f(a: string[]): 5;
  f(a: RegExp, b: number): 6;
}

export declare abstract class Mailer {
  private constructor();
  protected secret: string;
  host: string;
  abstract send(to: string, size: number): boolean;
}

export declare const ada: User;
