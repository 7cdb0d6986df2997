// Goes in preload, under [test] in bunfig.toml.
// @ts-ignore: a project that has copied lib/ in may have no such module.
import { afterAll, afterEach, beforeEach, onTestFinished } from 'bun:test';
import { registry, traceTests } from '../checks/registry.ts';
import { patchableExports } from './helpers/bun-exports.ts';
import {
  discardTest,
  finishFile,
  finishTest,
  leaveTest,
  startTest,
  throwIfAny,
} from './helpers/lifecycle.ts';

let current = { isConcurrent: false, isCleaningUp: false };

/** Bun refuses a new hook only in a concurrent test, or outside any test or hook. */
function isInConcurrentTest(): boolean {
  try {
    onTestFinished(() => {});
    return false;
  } catch (error) {
    return /concurrent/.test((error as Error).message);
  }
}

function enclosingTests(): object[] | undefined {
  if (current.isConcurrent) return isInConcurrentTest() ? undefined : [];
  return registry.running.has(current) ? [current] : [];
}

registry.patchableFor = patchableExports;
traceTests(() => undefined, enclosingTests);

beforeEach(() => {
  // Nothing tells concurrent tests apart, so their doubles wait for the end of the run. Any other
  // test that is still open was failed by a hook that threw.
  if (current.isConcurrent) leaveTest(current);
  else discardTest(current);

  const test = { isConcurrent: false, isCleaningUp: false };
  current = test;
  startTest(test, { isCleaningUp: () => test.isCleaningUp });
  try {
    // A hook that is added now runs before the user's, and the one that it adds runs after them.
    afterEach(() => {
      test.isCleaningUp = true;
      // Bun does not tell whether a test will be retried, or is expected to fail.
      onTestFinished(() => throwIfAny(finishTest(test, { mayHideFailure: true })));
    });
  } catch {
    test.isConcurrent = true;
  }
});

afterAll(finishFile);
