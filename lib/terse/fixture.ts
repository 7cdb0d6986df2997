// deno-lint-ignore-file ban-types
import { memberOf } from '../double/tree.ts';
import type { Inherited, IsUntyped, OrElse, Untyped } from '../types/basics.ts';
import { isPlainObject } from '../values/kinds.ts';
import { dataAt } from '../values/properties.ts';
import type { InFixture, Meant } from './spec-types.ts';

type DeepPartial<T> =
  IsUntyped<T> extends true
    ? T
    : T extends Function
      ? T | (T & InFixture)
      : T extends readonly (infer Item)[]
        ? Item[] extends T
          ? readonly DeepPartial<Item>[]
          : { [K in keyof T]: DeepPartial<T[K]> }
        : T extends object
          ? T | { [K in keyof T]?: DeepPartial<T[K]> | Inherited<K> }
          : T;

/** The results of other overloads, where the fixture is the answer to a call that chooses none. */
type Offered<T> = IsUntyped<T> extends true ? never : T extends OrElse<infer Other> ? Other : never;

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
export function fixture<T = Untyped>(value: NoInfer<DeepPartial<Meant<T> | Offered<T>>>): T {
  nameDoublesIn(value, '', 3);
  return value as T;
}

/** Lets messages call each double with no name by its path, down to a few levels. */
function nameDoublesIn(value: unknown, path: string, levels: number): void {
  if (!levels || !isPlainObject(value)) return;
  for (const key of Object.keys(value)) {
    const item = dataAt(value, key);
    memberOf(item)?.nameByDefault(path + key);
    nameDoublesIn(item, `${path}${key}.`, levels - 1);
  }
}
