import { isObject, subjectOf } from '../values/brand.ts';
import { kindOf, plainKindOf } from '../values/kinds.ts';
import { isDense, keysOf, type Bag } from '../values/properties.ts';

const originals = new WeakMap<object, object>();

/** The argument that `value` is a snapshot of, or else `value`. */
export function originalOf(value: unknown): unknown {
  return originals.get(value as object) ?? value;
}

/** Copies the plain data in a call's arguments. Anything else is kept by reference. */
export function snapshot(args: readonly unknown[]): unknown[] {
  const copies = new Map<object, object>();

  function copyOf(value: unknown): unknown {
    if (!isObject(value)) return value;
    const copy = copies.get(value) ?? shellOf(value);
    if (!copy) return value;
    copies.set(value, copy);
    originals.set(copy, value);
    return copy;
  }

  const result = args.map(copyOf);
  // The loop meets the copies that it adds, so no depth of nesting can overflow the stack.
  for (const [original, copy] of copies) {
    try {
      fill(copy, original, copyOf);
    } catch {
      // A Proxy that refuses to be read must not cost the log its call.
    }
  }
  return result;
}

/** A copy that is yet to be filled, if `value` is plain data. */
function shellOf(value: object): object | undefined {
  try {
    const plainKind = plainKindOf(value);
    if (plainKind === 'Array') return Object.assign([], { length: (value as unknown[]).length });
    if (plainKind) return Object.create(Object.getPrototypeOf(value));
    if (subjectOf(value)) return undefined;
    const kind = kindOf(value);
    // Buffer's own slice() shares its memory.
    if (kind === 'View') return Uint8Array.prototype.slice.call(value);
    const type = value.constructor as new (time?: object) => object;
    if (type.name !== kind) return undefined; // A subclass may have state of its own.
    if (kind === 'Date') return new type(value);
    return kind === 'Map' || kind === 'Set' ? new type() : undefined;
  } catch {
    return undefined;
  }
}

function fill(copy: object, original: object, copyOf: (value: unknown) => unknown): void {
  const kind = kindOf(copy);
  if (kind === 'View') return;
  if (isDense(original)) {
    original.forEach((item, index) => ((copy as Bag)[index] = copyOf(item)));
    return;
  }
  if (kind === 'Map' || kind === 'Set') {
    for (const [key, value] of (original as Map<unknown, unknown>).entries()) {
      if (kind === 'Set') (copy as Set<unknown>).add(copyOf(key));
      else (copy as Map<unknown, unknown>).set(copyOf(key), copyOf(value));
    }
  }
  for (const key of keysOf(original)) {
    const property = Object.getOwnPropertyDescriptor(original, key)!;
    // A getter is carried over, not run.
    if ('value' in property) property.value = copyOf(property.value);
    Object.defineProperty(copy, key, property);
  }
}
