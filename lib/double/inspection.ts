// What `console.log` shows of a double. Printers read a Proxy's target, so the hook is inherited there.
import { labelOf } from '../values/brand.ts';
import { explanationOf } from './explanation.ts';
import { memberOf } from './tree.ts';

export const INSPECT: symbol = Symbol.for('nodejs.util.inspect.custom');

export const IS_BUN: boolean = 'Bun' in globalThis;

/** Bun passes unlimited depth on as this number. */
const UNLIMITED = 65_535;

function hook(this: object, depthLeft: unknown, options?: { depth?: unknown }): unknown {
  const member = memberOf(this);
  const depth = options?.depth;
  const isLimited = typeof depth === 'number' && depth < UNLIMITED;
  // Snapshots are taken at unlimited depth. Returning `this` leaves the printing to the runtime.
  if (!member || !isLimited || !Object.isExtensible(this)) return this;
  return depthLeft === depth ? explanationOf([member]) : labelOf(member);
}

/** Returns a prototype that has the members of `base`, and the hook. */
export function withInspection(base: object): object {
  // Bun would print the hook as a property, so there a Proxy hides it. Elsewhere that would only cost time.
  if (!IS_BUN) return Object.create(base, { [INSPECT]: { value: hook, writable: true } });
  return new Proxy(base, {
    get: (_, key, receiver) => (key === INSPECT ? hook : Reflect.get(base, key, receiver)),
    has: (_, key) => key === INSPECT || key in base,
  });
}
