// deno-lint-ignore-file ban-types
import type { Inherited, IsUntyped, Untyped } from '../types/basics.ts';
import type { Meant } from './spec-types.ts';

type DeepPartial<T> =
  IsUntyped<T> extends true
    ? T
    : T extends Function
      ? T
      : T extends readonly (infer Item)[]
        ? Item[] extends T
          ? readonly DeepPartial<Item>[]
          : { [K in keyof T]: DeepPartial<T[K]> }
        : T extends object
          ? T | { [K in keyof T]?: DeepPartial<T[K]> | Inherited<K> }
          : T;

/**
 * Gives `value` itself, typed as the whole `T`. It is for data: unlike on a double, what it lacks
 * reads `undefined`.
 *
 * @example
 * ```ts
 * const response: Response = fixture({ status: 404 });
 * assert.deepEqual([response.status, response.ok], [404, undefined]);
 * ```
 */
export function fixture<T = Untyped>(value: NoInfer<DeepPartial<Meant<T>>>): T {
  return value as T;
}
