/// <reference lib="esnext.disposable" preserve="true" />
import { checkFromHook, ProphetLedger } from '../checks/ledger.ts';
import { registry } from '../checks/registry.ts';
import {
  hasEnded,
  runLast,
  type RunnerContext,
  type TestContext,
} from '../checks/runner-context.ts';
import { disposeKey } from '../double/member.ts';
import type { Prophesize } from '../fluent/prophecy-types.ts';
import { readOptions, type Options } from '../rules/options.ts';
import type { Spy, Stub, StubFn } from '../terse/spec-types.ts';
import { apiFunction, withBoundary } from '../values/stack.ts';
import { isFunction } from '../values/type-guards.ts';
import { need } from '../values/usage.ts';
import { factoryFor } from './factory.ts';
import { thisLibrary } from './loaded-library.ts';

const ledgers = new WeakMap<Prophet, ProphetLedger>();

/**
 * Makes doubles and checks their predictions. Prophets share nothing, so concurrent tests each
 * take one. Its functions work destructured, and `using` checks it at the end of the block.
 *
 * @example
 * ```ts
 * const prophet = new Prophet({ lenient: true });
 * const door = prophet.stub({ open: [{ expect: ['sesame'] }] });
 * door.open('sesame');
 * assert.equal(prophet.checkPredictions(), 1);
 * ```
 */
export class Prophet {
  /** Like the top-level `stub`, for this prophet. */
  declare readonly stub: Stub;
  /** Like the top-level `stubFn`, for this prophet. */
  declare readonly stubFn: StubFn;
  /** Like the top-level `spy`, for this prophet. */
  declare readonly spy: Spy;
  /** Like the top-level `prophesize`, for this prophet. */
  declare readonly prophesize: Prophesize;
  /** Checks the doubles that have something new to check, and says how many predictions that was. */
  declare readonly checkPredictions: () => number;
  declare readonly [Symbol.dispose]: () => void;

  constructor(options?: Options) {
    const defaults = withBoundary(new.target, () => readOptions(options, {}));
    const ledger = new ProphetLedger(thisLibrary);
    ledgers.set(this, ledger);
    const checkPredictions = apiFunction(() => ledger.check());
    Object.assign(this, factoryFor(defaults, ledger), {
      checkPredictions,
      [disposeKey()]: checkPredictions,
    });
  }

  /** A prophet that checks itself when the test ends. */
  static readonly for: (test: TestContext, options?: Options) => Prophet = apiFunction(prophetFor);
}

function prophetFor(test: TestContext, options?: Options): Prophet {
  const context: RunnerContext = Object(test);
  need(
    isFunction(context.onTestFinished ?? context.after),
    'Prophet.for',
    'the context of a node:test or Vitest test (elsewhere, call checkPredictions yourself)',
    test,
  );
  const prophet = new Prophet(readOptions(options, {}));
  const ledger = ledgers.get(prophet)!;
  ledger.test = { context, isCleaningUp: () => hasEnded(context) };
  // An entry that knows the test checks it, and knows what the runner has reported already.
  const hasEntry = registry.running.has(context);
  runLast(context, () => {
    ledger.test = undefined;
    if (!hasEntry) checkFromHook(prophet.checkPredictions);
  });
  return prophet;
}
