// Decorators keep their metadata in reflect-metadata, under the identity of a function or a class.
import type { Key } from '../values/properties.ts';

interface MetadataStore {
  getMetadataKeys?(target: object, member?: Key): unknown[];
  getMetadata(key: unknown, target: object, member?: Key): unknown;
  defineMetadata(key: unknown, value: unknown, target: object, member?: Key): void;
}

const store = Reflect as unknown as MetadataStore;

/** Gives a double the metadata of the real function. A class holds some for its members too. */
export function copyMetadata(real: object & { prototype?: unknown }, double: object): void {
  if (!store.getMetadataKeys) return;
  const members = [...Reflect.ownKeys(real), ...Reflect.ownKeys(Object(real.prototype))];
  for (const member of [undefined, ...members]) {
    for (const key of store.getMetadataKeys(real, member)) {
      store.defineMetadata(key, store.getMetadata(key, real, member), double, member);
    }
  }
}
