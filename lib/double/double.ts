import { subjectOf } from '../values/brand.ts';
import type { Key } from '../values/properties.ts';
import { need } from '../values/usage.ts';
import { Method, type Ledger, type Owner } from './method.ts';
import type { Options } from './options.ts';

/** The state behind a double. As it stands it serves a function, whose one method has no key. */
export class Double implements Owner {
  readonly name: string;
  readonly options: Options;
  readonly ledger: Ledger;
  /** Whether a call that matches no rule throws. */
  isStrict = false;
  /** Whether the cache may still hand it out. */
  isCached = false;
  /** What an answer gets as `this`. */
  prophecy: object | undefined;
  protected readonly byKey: Map<Key | undefined, Method> = new Map();

  constructor(name: string, options: Options, ledger: Ledger) {
    this.name = name;
    this.options = options;
    this.ledger = ledger;
  }

  get face(): object {
    return this.method(undefined).face;
  }

  get methods(): Method[] {
    return [...this.byKey.values()];
  }

  method(key: Key | undefined): Method {
    let method = this.byKey.get(key);
    if (!method) this.byKey.set(key, (method = new Method(this, key)));
    return method;
  }

  /** Takes note that one of its methods gained an answer or a prediction. */
  declare(_method: Method, hasAnswer: boolean): void {
    this.isStrict ||= hasAnswer && !this.options.lenient;
    this.isCached = false;
  }
}

/** What stands behind an argument that has to be a double, a method or a prophecy. */
export function requireDouble(value: unknown, who: string): Double | Method {
  const subject = subjectOf(value);
  need(subject, who, 'a double, from stub, stubFn, spy or prophesize', value);
  return subject as Double | Method;
}

/** All the methods of these doubles, each once. */
export function requireMethods(values: readonly unknown[], who: string): Method[] {
  const subjects = (values.length ? values : [undefined]).map((value) => requireDouble(value, who));
  return [...new Set(subjects.flatMap((one) => (one instanceof Method ? one : one.methods)))];
}
