import { brand, labelOf, subjectOf } from '../values/brand.ts';
import type { Bag, Key } from '../values/properties.ts';
import { need } from '../values/usage.ts';
import { Double } from './double.ts';
import { Method, type Ledger } from './method.ts';
import type { Options } from './options.ts';

/** Holds a symbol of each double's own, so that no deep equality takes two doubles for one. */
const IDENTITY = Symbol('foresay');

/**
 * A double of an object, and the handler of its Proxy. Printers go around the traps to the
 * target, so that is a plain object, which holds the declared members and none of the class.
 */
export abstract class ObjectDouble extends Double implements ProxyHandler<Bag> {
  protected readonly target: Bag;
  readonly #proxy: object;
  #prototype: object | null;
  #toString: (() => string) | undefined;

  constructor(name: string, options: Options, ledger: Ledger, prototype: object | null) {
    super(name, options, ledger);
    this.#prototype = prototype;
    this.target = {};
    this.target[IDENTITY] = Symbol(name);
    this.#proxy = brand(new Proxy(this.target, this), this);
  }

  override get face(): object {
    return this.#proxy;
  }

  /** The method that the user means by a name, in a rule or a question about calls. */
  methodNamed(key: Key): Method {
    const own = Object.getOwnPropertyDescriptor(this.target, key);
    const method = this.method(key);
    if (!own || method.exposed) return method;
    // Its calls would go unseen, and "not called" would always pass.
    const held = subjectOf(own.value);
    need(
      held instanceof Method,
      method.name,
      'to be a method, or to hold a stubFn, for its calls to be seen',
      own.value,
    );
    return held;
  }

  /** A frozen double stays as it is. */
  setProperty(key: Key, value: unknown): void {
    if (key in this.target || !Object.isExtensible(this.target)) {
      Reflect.defineProperty(this.target, key, {
        value,
        writable: true,
        enumerable: true,
        configurable: true,
      });
    } else {
      this.target[key] = value; // Several times as fast.
    }
  }

  override declare(method: Method, hasAnswer: boolean): void {
    super.declare(method, hasAnswer);
    method.exposed = true;
    this.list(method.key!, method);
  }

  /** Makes a declared method an enumerable member. */
  protected abstract list(key: Key, method: Method): void;

  /** Reads a name that the target lacks. */
  protected abstract read(key: Key, receiver: unknown): unknown;

  /** Reads a member of `Object.prototype`. */
  protected readInherited(key: Key, receiver: unknown): unknown {
    if (key === 'toString') return (this.#toString ??= () => labelOf(this));
    return Reflect.get(Object.prototype, key, receiver);
  }

  get(target: Bag, key: Key, receiver: unknown): unknown {
    return Object.hasOwn(target, key)
      ? Reflect.get(target, key, receiver)
      : this.read(key, receiver);
  }

  getPrototypeOf(): object | null {
    return this.#prototype;
  }

  /** A frozen Proxy must have its target's prototype, which puts the class in a printer's reach. */
  preventExtensions(target: Bag): boolean {
    if (Object.isExtensible(target)) {
      this.#prototype &&= masked(this.#prototype);
      Object.setPrototypeOf(target, this.#prototype);
    }
    return Reflect.preventExtensions(target);
  }
}

/** An heir of `prototype` on which each member of the class reads `undefined`. */
function masked(prototype: object): object {
  if (!Object.getPrototypeOf(prototype)) return prototype; // There is no class, only Object.
  const mask: object = Object.create(prototype);
  for (let type = prototype; Object.getPrototypeOf(type); type = Object.getPrototypeOf(type)) {
    for (const key of Reflect.ownKeys(type)) {
      if (key !== 'constructor') Object.defineProperty(mask, key, {});
    }
  }
  return mask;
}
