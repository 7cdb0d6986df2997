import { memberOf, methodsUnder } from '../double/tree.ts';
import { isFluent } from '../fluent/prophecy.ts';
import { match } from '../match/compare.ts';
import { needsForesay } from '../match/foreign-matchers.ts';
import { outcomeOf } from '../rules/call-log.ts';
import type { Method } from '../rules/method.ts';
import { toPattern } from '../rules/pattern.ts';
import type { Ledger, RunnerHooks } from '../rules/shared-state.ts';
import { OwnSet } from '../values/built-ins.ts';
import { PredictionError } from '../values/errors.ts';
import { print } from '../values/print.ts';
import { addParagraph, pointAt } from '../values/stack.ts';
import { CETERA } from '../values/token.ts';
import { check, errorFor, findFailures } from './check.ts';
import { atExit } from './exit.ts';
import { possibleTests, registry, type Copy, type RunningTest } from './registry.ts';

export const copy: Copy = {
  findFailures,
  errorFor: (failures) => pointedAtFirstFailure(errorFor(failures)),
  methodOf: memberOf,
  outcomeOf,
  toPattern,
  needsForesay,
  match,
  print,
  isFluent,
  cetera: CETERA,
};
registry.copies.push(copy);

let checksAtExit = false;

function checkAtExit(): void {
  const methods = [...registry.unchecked].flatMap(([method, claim]) =>
    claim.copy === copy ? [method] : [],
  );
  checkFromHook(() => check(methods));
}

/** The methods of one prophet that await a check. */
export class Unchecked implements Ledger {
  /** The test of a `Prophet.for`, for as long as that runs. */
  test: (RunningTest & { context: object }) | undefined;
  readonly runner: RunnerHooks = registry;
  readonly #methods = new OwnSet<Method>();

  add(method: Method): void {
    const claim = registry.unchecked.get(method);
    if (claim) {
      claim.isUsed ||= registry.running.size > 0;
      return;
    }
    if (!checksAtExit) {
      checksAtExit = true; // This comes first, since adding the hook may call a double.
      atExit(checkAtExit);
    }
    registry.unchecked.set(method, { copy, tests: this.possibleTests() });
    this.#methods.add(method);
  }

  has(method: Method): boolean {
    return this.#methods.has(method);
  }

  delete(method: Method): void {
    registry.unchecked.delete(method);
    this.#methods.delete(method);
  }

  possibleTests(): readonly object[] {
    return this.test ? [this.test.context] : possibleTests();
  }

  /** A call that an earlier test left running fails the present test, which needs to be told why. */
  withHint(error: Error, method: Method): Error {
    const tests = method.shared.madeInTests;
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

  /** Checks the whole of each double that has a method awaiting a check. */
  check(): number {
    return check(methodsUnder(Array.from(this.#methods, (method) => method.shared.double)));
  }
}

/** Gives the error of a check the stack of its first failure. */
function pointedAtFirstFailure(error: Error): Error {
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
