// Under Bun, only the runner's spyOn can replace a module's export. This lets a patch go through it.
// @ts-ignore: a project that has copied lib/ in may have no such module.
import { spyOn } from 'bun:test';
// @ts-ignore: as above.
import { isModuleNamespaceObject } from 'node:util/types';
import { OwnMap } from '../../values/built-ins.ts';
import type { Bag, Key } from '../../values/properties.ts';

interface Mock {
  mockImplementation(run: unknown): void;
  mockRestore(): void;
}

const views = new WeakMap<object, object>();

/** Returns a view of a module that takes new functions, or `undefined` for any other object. */
export function patchableExports(object: object): object | undefined {
  if (!isModuleNamespaceObject(object)) return undefined;
  if (!views.has(object)) views.set(object, viewOf(object as Bag));
  return views.get(object);
}

function viewOf(exports: Bag): object {
  /** For each patched export, what it was, the mock in its place, and what that mock calls. */
  const patched = new OwnMap<Key, { real: unknown; mock: Mock; value: unknown }>();
  const get = (_: object, key: Key): unknown => {
    const entry = patched.get(key);
    return entry && entry.mock === exports[key] ? entry.value : exports[key];
  };

  return new Proxy(Object.create(null), {
    get,
    has: (_, key) => key in exports,
    getOwnPropertyDescriptor: (target, key) =>
      key in exports ? { value: get(target, key), writable: true, configurable: true } : undefined,

    defineProperty(_, key, { value }): boolean {
      const real = patched.get(key)?.real ?? exports[key];
      if (typeof value !== 'function' || typeof real !== 'function') return false;
      if (value === real || value === exports[key]) {
        patched.get(key)?.mock.mockRestore();
        patched.delete(key);
      } else {
        const mock: Mock = spyOn(exports, key);
        mock.mockImplementation(value);
        patched.set(key, { real, mock, value });
      }
      return true;
    },
  });
}
