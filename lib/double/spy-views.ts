// The Proxies through which code sees a real object or function. Their targets are never the real
// thing, so freezing a spy leaves that alone.
import type { AnyFunction } from '../types/basics.ts';
import { brand, isBranded, originalFunction } from '../values/brand.ts';
import { ownProperty, OwnSet, prototypeOf } from '../values/built-ins.ts';
import { hasClassSyntax, isPlainObject, kindOf } from '../values/kinds.ts';
import { dataAt, descriptorOf, type Bag, type Key } from '../values/properties.ts';
import { keepFrame } from '../values/stack.ts';
import { isFunction, isObject } from '../values/type-guards.ts';
import { forwardingPrototype, lock } from './appearance.ts';
import { INSPECT, withInspection } from './inspection.ts';
import { missingNew } from './member.ts';
import { copyMetadata } from './metadata.ts';
import { PROMISIFY_CUSTOM } from './probes.ts';
import type { SpyDouble } from './spy-double.ts';

/** Returns the traps that show the properties of `real`, and those that `target` has of its own. */
function trapsFor(spy: SpyDouble, real: object, target: object, prototype: () => object | null) {
  const holder = (key: Key): object => (Object.hasOwn(target, key) ? target : real);
  const forwarding = (key: Key, { enumerable }: PropertyDescriptor): PropertyDescriptor =>
    spy.forwardingProperty(key, enumerable, real);

  const traps = {
    get: (_, key, receiver) => spy.read(real, key, receiver),
    has: (_, key) => key in holder(key),
    deleteProperty: (_, key) => Reflect.deleteProperty(holder(key), key),
    getPrototypeOf: () => (Object.isExtensible(target) ? prototype() : prototypeOf(target)),

    set(_, key, value): boolean {
      const slot = spy.slot(key);
      const declared = ownProperty(spy.target, key);
      slot.noteUse('wasWritten');
      const isSet = declared
        ? Reflect.set(spy.target, key, value)
        : spy.writeReal(real, key, value);
      if (isSet && declared?.writable) slot.noteAssignment(value);
      else spy.emit('onChange');
      return isSet;
    },

    defineProperty(_, key, property): boolean {
      // A Proxy must agree with its target about a permanent property, and about any once it is frozen.
      const mustAgree = property.configurable === false || !Object.isExtensible(target);
      const owner = mustAgree ? target : holder(key);
      const isDefined = Reflect.defineProperty(owner, key, property);
      const hasNewValue = isDefined && owner === spy.target && 'value' in property;
      if (hasNewValue) spy.slot(key).noteAssignment(property.value);
      return isDefined;
    },

    ownKeys(): Key[] {
      const realKeys = Object.isExtensible(target) ? Reflect.ownKeys(real) : [];
      return [...new OwnSet([...realKeys, ...Reflect.ownKeys(target)])];
    },

    getOwnPropertyDescriptor(_, key): PropertyDescriptor | undefined {
      const own = ownProperty(target, key);
      if (own || !Object.isExtensible(target)) return own;
      const ofReal = ownProperty(real, key);
      // Runners replace a function's static methods by their descriptors, so those stay as they are.
      if (isFunction(real)) return ofReal && { ...ofReal, configurable: true };
      return ofReal && forwarding(key, ofReal);
    },

    /** The target's keys are about to become final, so it takes on those of the real object. */
    preventExtensions(): boolean {
      for (const key of traps.ownKeys()) {
        if (Object.hasOwn(target, key)) continue;
        Object.defineProperty(target, key, forwarding(key, ownProperty(real, key)!));
      }
      return lock(target, traps.getPrototypeOf());
    },
  } satisfies ProxyHandler<object>;
  return traps;
}

export function objectView(spy: SpyDouble, real: object): object {
  let forwarding: object | undefined;
  const prototype = (): object | null => {
    const ofReal = prototypeOf(real);
    // A copy of a plain object takes every method with it, and needs no help from its prototype.
    if (isPlainObject(real)) return ofReal;
    return (forwarding ??= forwardingPrototype(ofReal!, view, spy.target));
  };
  const view: object = new Proxy(spy.target, trapsFor(spy, real, spy.target, prototype));
  return view;
}

/** A method runs with `owner` as `this`. A spied function has no owner, and gets its caller's `this`. */
function thisFor(owner: unknown, callersThis: unknown): unknown {
  // A subclass inherits a static method, and stays its `this`.
  const isSubclass = isFunction(owner) && isFunction(callersThis) && !isBranded(callersThis);
  return isSubclass ? callersThis : (owner ?? callersThis);
}

export function functionView(spy: SpyDouble, real: AnyFunction, owner?: unknown): object {
  // A bound function can be called and constructed just as the real one can.
  const target: Bag = brand(Function.prototype.bind.call(real, null), spy);
  delete target['name'];
  delete target['length'];
  // Printers find the name on the real function, and its own hook too, if it has one.
  Object.setPrototypeOf(target, INSPECT in real ? real : withInspection(real));
  const traps = trapsFor(spy, real, target, () => prototypeOf(real));

  // The promise of an async method is new each time, so no caller can tell that it was swapped.
  const isAsyncMethod = owner && dataAt(real, Symbol.toStringTag) === 'AsyncFunction';
  const spyFor = (result: unknown): unknown => spy.spyFor(result);
  const needsNew = hasClassSyntax(originalFunction(real));

  function apply(_: unknown, self: unknown, args: unknown[]): unknown {
    if (needsNew) spy.refuseCall(args, apply, self, missingNew(spy.name));
    const runReal = (): unknown => {
      const result = Reflect.apply(real, thisFor(owner, self), args);
      return isAsyncMethod && kindOf(result) === 'Platform' ? result.then(spyFor) : spyFor(result);
    };
    return keepFrame(spy.call(args, apply, self, undefined, runReal));
  }

  /** As in the language, an answer that is no object leaves a bare instance to the caller. */
  function construct(_: unknown, args: unknown[], newTarget: AnyFunction): object {
    const type = newTarget === view ? real : newTarget;
    const bare: object = Object.create(Object(dataAt(originalFunction(type), 'prototype')));
    const answer = spy.call(args, construct, bare, newTarget, () =>
      Reflect.construct(real, args, type),
    );
    return isObject(answer) ? answer : bare;
  }

  /** Rules see the call with a callback, as `promisify` would make it if it had no custom form. */
  function promisified(this: unknown, ...args: unknown[]): unknown {
    let ofCustomForm: unknown;
    const ofAnswer = new Promise((resolve, reject) => {
      const callback = (error: unknown, value: unknown): void =>
        error ? reject(error) : resolve(value);
      const runCustomForm = (): unknown =>
        (ofCustomForm = Reflect.get(real, PROMISIFY_CUSTOM).apply(thisFor(owner, this), args));
      spy.call([...args, callback], promisified, this, undefined, runCustomForm);
    });
    return ofCustomForm ?? ofAnswer;
  }

  function get(_: unknown, key: Key, receiver: unknown): unknown {
    // A Proxy must give a permanent value of its target as it is.
    const permanent = ownProperty(target, key);
    if (permanent && !permanent.get) return spy.slot(key).giveOut(permanent.value, true);
    // A static getter has the subclass that inherits it as its `this`.
    const isOfSubclass = receiver !== view && isFunction(receiver) && descriptorOf(real, key)?.get;
    if (isOfSubclass) return Reflect.get(real, key, receiver);
    const hasCustomForm = key === PROMISIFY_CUSTOM && isFunction(Reflect.get(real, key));
    return hasCustomForm ? promisified : (spy.disposerAt(key) ?? spy.read(real, key, receiver));
  }

  function set(_: unknown, key: Key, value: unknown, receiver: unknown): boolean {
    // A subclass of a spied class has properties of its own.
    if (receiver !== view) return Reflect.set(real, key, value, receiver);
    return traps.set(target, key, value);
  }

  const view: object = new Proxy(target, { ...traps, apply, construct, get, set });
  copyMetadata(real, view);
  return view;
}
