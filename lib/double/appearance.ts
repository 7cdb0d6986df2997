// How the Proxy of an object double appears to printers, deep equality and copying.
import { brand, IDENTITY } from '../values/brand.ts';
import { ownProperty, OwnSet, prototypeOf } from '../values/built-ins.ts';
import { doublePrototypes } from '../values/classes.ts';
import { dataAt, type Bag, type Key } from '../values/properties.ts';
import { isFunction } from '../values/type-guards.ts';
import { IS_BUN, withInspection } from './inspection.ts';
import type { Member } from './member.ts';

const TARGET_PROTOTYPE: object = withInspection({});

/** Printers go around a Proxy's traps to its target, so the target holds nothing of the class. */
export function makeProxyTarget(member: Member, name: string): Bag {
  const target: Bag = Object.create(TARGET_PROTOTYPE);
  target[IDENTITY] = Symbol(name);
  // Bun calls the inspect hook with the target as `this`, so there the target is branded too.
  return IS_BUN ? brand(target, member) : target;
}

/**
 * Returns the prototype that a double reports. It inherits from the real prototype and lists the
 * same members, but reads them from the double. So a library that copies only plain data leaves the
 * double alone, and any other copy still reaches the double.
 */
export function forwardingPrototype(real: object, double: object, target: object): object {
  const isClass = prototypeOf(real);
  const listedBy = (base: object): object => (isClass && Object.isExtensible(base) ? real : base);

  const prototype = new Proxy(Object.create(real), {
    get(_, key, receiver) {
      if (receiver !== target) return (double as Bag)[key];
      // The target of a frozen double inherits from here too, and printing it must run nothing.
      return key === 'constructor' ? dataAt(real, key) : (Object.prototype as Bag)[key];
    },
    // A copy keeps what is written to it, and runs no setter of the class.
    set: (_, key, value, receiver) => Reflect.set({ __proto__: null }, key, value, receiver),
    ownKeys: (base): Key[] => [...new OwnSet([listedBy(base), base].flatMap(Reflect.ownKeys))],
    getOwnPropertyDescriptor(base, key) {
      const member = ownProperty(listedBy(base), key);
      if (!member || Object.hasOwn(base, key)) return ownProperty(base, key);
      const value = isFunction(member.value) ? (double as Bag)[key] : undefined;
      return { value, writable: true, enumerable: !!member.enumerable, configurable: true };
    },
  });
  doublePrototypes.add(prototype);
  return prototype;
}

/** Stops a target from growing. From then on the Proxy must report the target's own prototype. */
export function lock(target: object, prototype: object | null): boolean {
  // Printers will now find the class through the target, so its members are masked from them.
  let type = doublePrototypes.has(prototype!) ? prototypeOf(prototype!) : null;
  for (; type && prototypeOf(type); type = prototypeOf(type)) {
    for (const key of Reflect.ownKeys(type)) {
      if (key !== 'constructor') Object.defineProperty(prototype, key, { configurable: true });
    }
  }
  Object.setPrototypeOf(target, prototype);
  return Reflect.preventExtensions(target);
}
