import { captureSite } from './stack.ts';

class ForesayError extends Error {
  // The name is spelled out so that it survives a minifier.
  constructor(name: string, message?: string, options?: { cause?: unknown }) {
    super(message, options);
    this.name = name;
    captureSite(this);
  }
}

/**
 * Thrown by a call that matches no rule, on a double that has an answer. The next check reports
 * it too, in case the code under test caught it.
 *
 * @example
 * ```ts
 * const prices = stub({ of: [{ with: ['tea'], return: 3 }] });
 * assert.throws(() => prices.of('tae'), UnexpectedCallError);
 * assert.throws(() => verify(), PredictionError);
 * ```
 */
export class UnexpectedCallError extends ForesayError {
  constructor(message?: string) {
    super('UnexpectedCallError', message);
  }
}

/**
 * Thrown by a check that fails, and on asking for a call that was not made.
 *
 * @example
 * ```ts
 * stub({ open: [{ expect: [] }], close: [{ expect: [] }] });
 * assert.throws(
 *   () => verify(),
 *   (error) => error instanceof PredictionError && error.failures.length === 2,
 * );
 * ```
 */
export class PredictionError extends ForesayError {
  // Private, or runners would print each failure a second time.
  readonly #failures: Error[];

  constructor(message?: string, options?: { cause?: unknown; failures?: Error[] }) {
    super('PredictionError', message, options);
    this.#failures = options?.failures ?? [this];
  }

  /** One error for each thing that went wrong. */
  get failures(): Error[] {
    return this.#failures;
  }
}

/**
 * Thrown when the library is misused. The message says what to write instead.
 *
 * @example
 * ```ts
 * assert.throws(() => stub({ echo: '~firstarg' }), UsageError);
 * ```
 */
export class UsageError extends ForesayError {
  constructor(message?: string) {
    super('UsageError', message);
  }
}
