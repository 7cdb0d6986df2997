// The Proxies through which code sees a real object or function.
import { isObject } from '../values/brand.ts';
import { isPlainObject, kindOf } from '../values/kinds.ts';
import { isEnumerable, dataAt, type Bag, type Key } from '../values/properties.ts';
import { keepFrame } from '../values/stack.ts';
import { forwarder, lock } from './appearance.ts';
import { Member } from './member.ts';

/** What a view needs of its spy. */
export interface Spied extends Member {
  /** Reads a name, be it declared on the spy or left to the real thing. */
  read(real: object, key: Key, receiver?: unknown): unknown;
  readReal(real: object, key: Key): unknown;
  disguise(value: unknown): unknown;
}

const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');

/** An accessor stays true to the real object even on a frozen target. */
export function forwarding(
  spy: Spied,
  real: () => object,
  key: Key,
  enumerable?: boolean,
): PropertyDescriptor {
  return {
    get: () => spy.readReal(real(), key),
    set: (value) => void ((real() as Bag)[key] = value),
    enumerable: !!enumerable,
    configurable: true,
  };
}

function write(spy: Spied, real: object, key: Key, value: unknown): boolean {
  spy.use(key).written = true;
  return Reflect.set(Object.hasOwn(spy.target, key) ? spy.target : real, key, value);
}

export function objectView(spy: Spied, real: object): object {
  const { target } = spy;
  const holder = (key: Key): object => (Object.hasOwn(target, key) ? target : real);
  let childPrototype: object | undefined;

  const traps = {
    get: (_, key, receiver) => spy.read(real, key, receiver),
    set: (_, key, value) => write(spy, real, key, value),
    has: (_, key) => key in holder(key),
    deleteProperty: (_, key) => Reflect.deleteProperty(holder(key), key),

    defineProperty(_, key, property) {
      // A Proxy may call a property permanent only if it is so on its target.
      const owner = property.configurable === false ? target : holder(key);
      const isDefined = Reflect.defineProperty(owner, key, property);
      if (isDefined && owner === target && 'value' in property) spy.assigned(key, property.value);
      return isDefined;
    },

    ownKeys(): Key[] {
      const realKeys = Object.isExtensible(target) ? Reflect.ownKeys(real) : [];
      return [...new Set([...realKeys, ...Reflect.ownKeys(target)])];
    },

    getOwnPropertyDescriptor(_, key): PropertyDescriptor | undefined {
      const own = Object.getOwnPropertyDescriptor(target, key);
      if (own || !Object.isExtensible(target) || !Object.hasOwn(real, key)) return own;
      return forwarding(spy, () => real, key, isEnumerable(real, key));
    },

    getPrototypeOf(): object | null {
      if (!Object.isExtensible(target)) return Object.getPrototypeOf(target);
      const prototype = Object.getPrototypeOf(real);
      // A copy of a plain object takes every method with it.
      return isPlainObject(real)
        ? prototype
        : (childPrototype ??= forwarder(prototype, userValue, target));
    },

    /** The target's keys are about to become final, so it takes on those of the real object. */
    preventExtensions(): boolean {
      for (const key of traps.ownKeys()) {
        Object.defineProperty(target, key, traps.getOwnPropertyDescriptor(target, key)!);
      }
      return lock(target, traps.getPrototypeOf());
    },
  } satisfies ProxyHandler<Bag>;
  const userValue = new Proxy(target, traps);
  return userValue;
}

/** The real function runs on `owner`, or else on its caller's `this`. */
export function functionView(spy: Spied, real: Function, owner?: object): object {
  // The promise of an async function is new each time, so nothing can tell that it was swapped.
  const isAsync = dataAt(real, Symbol.toStringTag) === 'AsyncFunction';
  const shown = (result: unknown): unknown => spy.disguise(result);

  function apply(_: unknown, self: unknown, args: unknown[]): unknown {
    spy.entrance = apply;
    const run = (): unknown => {
      const result = Reflect.apply(real, owner ?? self, args);
      return isAsync && owner && kindOf(result) === 'Platform' ? result.then(shown) : shown(result);
    };
    return keepFrame(spy.call(args, run));
  }

  function construct(_: unknown, args: unknown[], type: Function): object {
    const build = (): object => Reflect.construct(real, args, type === userValue ? real : type);
    spy.entrance = construct;
    return keepFrame(spy.call(args, build)) as object;
  }

  /** Rules see the call with a callback, as `promisify` would make it if it had no custom form. */
  function promisified(this: unknown, ...args: unknown[]): unknown {
    spy.entrance = promisified;
    let own: unknown;
    const answered = new Promise((resolve, reject) => {
      const callback = (error: unknown, value: unknown): void =>
        error ? reject(error) : resolve(value);
      const custom = Reflect.get(real, PROMISIFIED);
      spy.call([...args, callback], () => (own = custom.apply(owner ?? this, args)));
    });
    return own ?? answered;
  }

  function get(_: unknown, key: Key, receiver: unknown): unknown {
    const hasCustomForm = key === PROMISIFIED && typeof Reflect.get(real, key) === 'function';
    return hasCustomForm ? promisified : spy.read(real, key, receiver);
  }

  function set(_: unknown, key: Key, value: unknown, receiver: unknown): boolean {
    // A subclass of a spied class has properties of its own.
    return receiver === userValue
      ? write(spy, real, key, value)
      : Reflect.set(real, key, value, receiver);
  }

  const userValue: object = new Proxy(unlocked(real), { apply, construct, get, set });
  return userValue;
}

/** A Proxy must give its target's frozen members as they are, so a copy takes the target's place. */
function unlocked(real: Function): Function {
  const properties = Reflect.ownKeys(real)
    .filter((key) => key !== 'prototype')
    .map((key) => [key, Object.getOwnPropertyDescriptor(real, key)!] as const);
  const isLocked = properties.some(
    ([, { value, writable, configurable }]) => isObject(value) && !writable && !configurable,
  );
  if (!isLocked) return real;
  const copy: Function = Function.prototype.bind.call(real, null);
  for (const [key, property] of properties)
    Object.defineProperty(copy, key, { ...property, configurable: true });
  return copy;
}
