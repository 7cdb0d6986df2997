import { subjectsUnder } from '../double/tree.ts';
import type { Ledger, RunnerHooks } from '../rules/shared-state.ts';
import type { Subject } from '../rules/subject.ts';
import { OwnSet } from '../values/built-ins.ts';
import { PredictionError } from '../values/errors.ts';
import { addParagraph, pointAt } from '../values/stack.ts';
import { check } from './check.ts';
import { atExit } from './exit.ts';
import { addPendingWarning } from './pending-warnings.ts';
import { possibleTests, registry, type LoadedLibrary, type RunningTest } from './registry.ts';

let checksAtExit = false;

function checkAtExit(library: LoadedLibrary): void {
  const subjects = [...registry.unchecked].flatMap(([subject, claim]) =>
    claim.copy === library ? [subject] : [],
  );
  checkFromHook(() => check(subjects));
}

/** Lists what awaits one prophet's check, here and in the registry. */
export class ProphetLedger implements Ledger {
  /** The test of a `Prophet.for`, for as long as that runs. */
  test: (RunningTest & { context: object }) | undefined;
  readonly runner: RunnerHooks = registry;
  readonly #subjects = new OwnSet<Subject>();
  readonly #library: LoadedLibrary;

  constructor(library: LoadedLibrary) {
    this.#library = library;
  }

  add(subject: Subject): void {
    const claim = registry.unchecked.get(subject);
    if (claim) {
      claim.isUsed ||= registry.running.size > 0;
      return;
    }
    if (!checksAtExit) {
      checksAtExit = true; // This comes first, since adding the hook may call a double.
      atExit(() => checkAtExit(this.#library));
    }
    registry.unchecked.set(subject, { copy: this.#library, tests: this.possibleTests() });
    this.#subjects.add(subject);
  }

  has(subject: Subject): boolean {
    return this.#subjects.has(subject);
  }

  delete(subject: Subject): void {
    registry.unchecked.delete(subject);
    this.#subjects.delete(subject);
  }

  warnAtNextCheck(subject: Subject, makeText: () => string): () => void {
    return addPendingWarning(subject, makeText);
  }

  possibleTests(): readonly object[] {
    return this.test ? [this.test.context] : possibleTests();
  }

  /** A call that an earlier test left running fails the present test, which needs to be told why. */
  withHint(error: Error, subject: Subject): Error {
    const tests = subject.shared.madeInTests;
    const { running, finished } = registry;
    const haveEnded = tests.length > 0 && tests.every((test) => finished?.has(test));
    if (!haveEnded || !running.size) return error;
    const name = tests.length === 1 && finished!.get(tests[0]!);
    return addParagraph(
      error,
      `  This double was made by an earlier test${name ? `, '${name}'` : ''}. ` +
        'That test may have left work running.\n',
    );
  }

  isCleaningUp(): boolean {
    if (this.test?.isCleaningUp()) return true;
    const tests = possibleTests();
    return tests.length > 0 && tests.every((test) => registry.running.get(test)?.isCleaningUp());
  }

  isInTestBody(): boolean {
    return possibleTests().some((test) => registry.running.has(test)) && !this.isCleaningUp();
  }

  /** Checks the whole of each double that has a subject awaiting a check. */
  check(): number {
    if (!this.#subjects.size) return 0;
    return check(subjectsUnder(Array.from(this.#subjects, (subject) => subject.shared.double)));
  }
}

/** Gives the error of a check the stack of its first failure. */
export function pointedAtFirstFailure(error: Error): Error {
  return error instanceof PredictionError ? pointAt(error, error.failures[0]!) : error;
}

/** Runs a check for a hook, where the stack holds no line of the user's. */
export function checkFromHook(run: () => unknown): void {
  try {
    run();
  } catch (error) {
    throw pointedAtFirstFailure(error as Error);
  }
}
