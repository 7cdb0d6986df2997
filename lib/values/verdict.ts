/**
 * Why a value has no score.
 * - `differs`: it is certainly not what was expected.
 * - `threw`: a predicate threw. That refuses the value, but does not prove "never called".
 * - `unknown`: there is no telling. That proves neither "never called" nor an exact count.
 */
export type Mismatch = 'differs' | 'threw' | 'unknown';

/** A score, or why there is none. */
export type Verdict = number | Mismatch;

/** The score of a value that is equal to the expected one. */
export const EXACT = 10;

export function isScore(verdict: Verdict): verdict is number {
  return typeof verdict === 'number';
}

/** One step of a path into a value: a property's key, or a Map's key wrapped in a list. */
export type Step = PropertyKey | [unknown];

/** Why there is no telling. */
export type Doubt = 'unreadable' | 'hidden' | 'entity' | 'entry' | 'wrapper';

/** One place where a value departs from what was expected. */
export interface Difference {
  readonly path: readonly Step[];
  readonly expected: unknown;
  readonly actual: unknown;
  readonly reason?:
    Doubt | 'threw' | 'opaque' | 'class' | 'missing' | 'absent' | 'extra' | 'surplus' | undefined;
  /** What was thrown, the member that is missing, or the name of an entity's `equals` method. */
  readonly detail?: unknown;
}

const MOST_DIFFERENCES = 50;

/** Collects the differences that a comparison meets. Only a message asks for one. */
export class Report {
  declare readonly found: Difference[];
  readonly #path: readonly Step[];

  constructor(found: Difference[] = [], path: readonly Step[] = []) {
    this.found = found;
    this.#path = path;
  }

  /** While there is room, a comparison goes on past a difference. */
  get hasRoom(): boolean {
    return this.found.length < MOST_DIFFERENCES;
  }

  /** Returns the same report, seen from one step further into the value. */
  at(step: Step): Report {
    return new Report(this.found, [...this.#path, step]);
  }

  /** Takes back the differences that were found at this report's path, or inside it. */
  forget(): void {
    const isInside = ({ path }: Difference): boolean =>
      this.#path.every((step, index) => step === path[index]);
    while (this.found.length && isInside(this.found.at(-1)!)) this.found.pop();
  }

  add(expected: unknown, actual: unknown, reason?: Difference['reason'], detail?: unknown): void {
    this.found.push({ path: this.#path, expected, actual, reason, detail });
  }
}
