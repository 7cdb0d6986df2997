import { Method, type Ledger } from '../double/method.ts';
import { methodsUnder } from '../double/require-double.ts';
import { PredictionError } from '../values/errors.ts';
import { relocate } from '../values/stack.ts';
import { check } from './check.ts';
import { atExit } from './exit.ts';

/** The methods of all prophets that await a check. Nothing else keeps a double alive. */
let unchecked: Set<Method> | undefined;

/** The methods of one prophet that await a check. */
export class Unchecked implements Ledger {
  readonly #methods = new Set<Method>();

  add(method: Method): void {
    if (!unchecked) atExit(() => unattended(() => check([...unchecked!])));
    (unchecked ??= new Set()).add(method);
    this.#methods.add(method);
  }

  delete(method: Method): void {
    unchecked?.delete(method);
    this.#methods.delete(method);
  }

  /** Checks each double that has such a method, whole. */
  check(): number {
    const doubles = new Set(Array.from(this.#methods, (method) => method.root.double));
    return check(methodsUnder([...doubles]));
  }
}

/** Runs a check from a hook. No line of the user's called it, so it points at its first failure. */
export function unattended(run: () => unknown): void {
  try {
    run();
  } catch (error) {
    throw error instanceof PredictionError ? relocate(error, error.failures[0]!) : error;
  }
}
