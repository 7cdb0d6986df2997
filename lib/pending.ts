import { check } from './check.ts';
import type { Ledger } from './double.ts';
import { PredictionError } from './errors.ts';
import { atExit } from './exit.ts';
import type { Method } from './method.ts';
import { relocate } from './stack.ts';

/** The methods of all prophets that await a check. Nothing else keeps a double alive. */
let unchecked: Set<Method> | undefined;

/** The methods of one prophet that await a check. */
export class Pending implements Ledger {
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
    const doubles = new Set(Array.from(this.#methods, (method) => method.double));
    return check([...doubles].flatMap((double) => double.methods));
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
