// Imported by a test file, or given to deno test --preload.
import { printError } from '../values/built-ins.ts';
import type { PredictionError } from '../values/errors.ts';
import { discardTest, finishFile, finishTest, startTest, throwIfAny } from './helpers/lifecycle.ts';

type Hooks = Record<'beforeEach' | 'afterEach' | 'afterAll', (hook: () => unknown) => void>;

const runtime = globalThis as { Deno?: { test: Partial<Hooks> } };

let current = { isCleaningUp: false };

function checkTest(): void {
  // Deno does not tell whether a test will be retried.
  const failure = finishTest(current, { mayHideFailure: true });
  // Deno shows only a test's first error, which may be a mere consequence of a swallowed one.
  const parts = (failure as PredictionError | undefined)?.failures ?? [];
  if (parts.some(({ name }) => name !== 'PredictionError')) printError(failure!.message);
  throwIfAny(failure);
}

function addHooks(hooks: Hooks): void {
  hooks.beforeEach(() => {
    // A hook that threw has failed the test before, and kept its check from running.
    discardTest(current);
    const test = (current = { isCleaningUp: false });
    startTest(test, { isCleaningUp: () => test.isCleaningUp });
  });

  // Deno runs these in reverse, so ours come last.
  hooks.afterEach(checkTest);
  hooks.afterAll(finishFile);

  // Nothing else tells that a test's own function has ended, so a marker precedes each later hook.
  const { afterEach } = hooks;
  hooks.afterEach = (hook) => {
    afterEach(hook);
    afterEach(() => void (current.isCleaningUp = true));
  };
}

// Before 2.5 Deno has no hooks, and the check at exit is all there is.
const hooks = runtime.Deno?.test;
if (hooks?.beforeEach) addHooks(hooks as Hooks);
