// Looks inside data without running any of the user's getters.
import { isBranded } from './brand.ts';
import { OwnSet } from './built-ins.ts';
import { PARTLY_READABLE } from './classes.ts';
import { contentOf } from './hidden-state.ts';
import { classOf, isRevoked, kindOf, plainKindOf } from './kinds.ts';
import { ELEMENT_PARTS, isReactElement } from './library-values.ts';
import { dataAt, itemsOf, keysOf } from './properties.ts';
import { isFunction, isObject } from './type-guards.ts';
import { unpatched } from './unpatched.ts';

/** Returns the values directly inside `value`. What cannot be looked into has none. */
export function partsOf(value: object): readonly unknown[] {
  try {
    if (isFunction(value) || isBranded(value)) return [];
    if ('asymmetricMatch' in value && dataAt(value, 'asymmetricMatch')) return [];
    const kind = kindOf(value);
    if (kind === 'View' || kind === 'Platform') return [];
    if (kind === 'Entries') return [contentOf(value, kind)];
    if (kind === 'Map') return [...unpatched(value as Map<unknown, unknown>)].flat();
    if (kind === 'Set') return [...unpatched(value as Set<unknown>)];
    if (kind === 'Array') return itemsOf(value as unknown[]);
    return (isReactElement(value) ? ELEMENT_PARTS : keysOf(value)).map((key) => dataAt(value, key));
  } catch {
    return [];
  }
}

/** Whether `value` is a literal, or a built-in such as a Date or a Map, whose methods do not matter. */
function isData(value: object): boolean {
  if (plainKindOf(value) || isRevoked(value)) return true;
  const kind = kindOf(value);
  // The user's subclass of a Map or a Date has methods of its own.
  const isBuiltIn = classOf(value) === kind && !PARTLY_READABLE.includes(kind);
  return isBuiltIn || /View|Error|Entries/.test(kind!);
}

/** Returns the functions, doubles and instances that `value` is or holds, at any depth of data. */
export function callablesIn(value: unknown): object[] {
  const found: object[] = [];
  const seen = new OwnSet(isObject(value) ? [value] : []);
  for (const item of seen) {
    if (!isData(item)) found.push(item);
    else for (const part of partsOf(item)) if (isObject(part)) seen.add(part);
  }
  return found;
}
