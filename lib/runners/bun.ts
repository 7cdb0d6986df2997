// Goes in preload, under [test] in bunfig.toml.
// @ts-ignore: a project that has copied lib/ in may have no such module.
import { afterAll, afterEach, beforeEach, onTestFinished } from 'bun:test';
import { registry } from '../checks/registry.ts';
import { fail, finishAll, finishTest, startTest } from './lifecycle.ts';

let current = { isConcurrent: false, isCleaningUp: false };

beforeEach(() => {
  // A hook that throws stops the check, and its test has failed. Concurrent tests are told apart by
  // nothing, so their doubles wait for the end of the run.
  if (current.isConcurrent) registry.running.delete(current);
  else finishTest(current);

  const test = { isConcurrent: false, isCleaningUp: false };
  current = test;
  startTest(test, () => test.isCleaningUp);
  try {
    // One that is added now runs before the user's, and what it adds runs after them.
    afterEach(() => {
      test.isCleaningUp = true;
      onTestFinished(() => fail(finishTest(test)));
    });
  } catch {
    test.isConcurrent = true;
  }
});

afterAll(finishAll);
