/** The outcome of a call that has not finished. */
const RUNNING = Symbol();

/** The outcome of a call that threw. Wrapping it saves every other call a field. */
export class Thrown {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }

  static is(outcome: unknown): outcome is Thrown {
    return #isThrown in Object(outcome);
  }

  #isThrown(): void {}
}

export interface Call {
  readonly args: readonly unknown[];
  /** Its place among the calls on all doubles. */
  readonly order: number;
  outcome: unknown;
}

let callsSoFar = 0;

export function newCall(args: readonly unknown[]): Call {
  return { args, order: callsSoFar++, outcome: RUNNING };
}

export function outcomeOf({ outcome }: Call): { returned?: unknown; threw?: unknown } {
  if (outcome === RUNNING) return {};
  return Thrown.is(outcome) ? { threw: outcome.error } : { returned: outcome };
}

/** Copies, so that the user cannot rewrite the log. */
export function argumentsOf(calls: readonly Call[]): unknown[][] {
  return calls.map((call) => [...call.args]);
}
