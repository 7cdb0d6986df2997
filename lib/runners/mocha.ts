// mocha --require foresay/mocha
import { registry } from '../checks/registry.ts';
import { isObject } from '../values/brand.ts';
import { finishAll, finishTest, startTest } from './lifecycle.ts';

type Done = (error?: unknown) => void;

interface Runnable {
  run(done: Done): void;
  ctx: { currentTest?: Test };
}

interface Suite {
  parent?: Suite;
  getHooks(name: 'afterEach'): Runnable[];
}

interface Test extends Runnable {
  parent: Suite;
  pending: boolean;
  state?: string | undefined;
  err?: unknown;
}

function cleanUpOf(suite: Suite | undefined): Runnable[] {
  return suite ? [...suite.getHooks('afterEach'), ...cleanUpOf(suite.parent)] : [];
}

/** Runs hooks now, up to one that fails. When Mocha comes to one, it gets the result at once. */
function runEarly([hook, ...rest]: Runnable[], test: Test, then: () => void): void {
  if (!hook) return then();
  const { run } = hook;
  hook.ctx.currentTest = test;
  hook.run((error) => {
    hook.run = (done) => {
      hook.run = run;
      done(error);
    };
    // A hook's callback may be inside its try block, which would catch what comes next.
    void Promise.resolve().then(() => runEarly(error ? [] : rest, test, then));
  });
}

/** Mocha reports a test before its clean-up, and ends the run if a hook throws. So both move inside. */
function checkWithin(test: Test): void {
  const { run } = test;
  let isCleaningUp = false;
  startTest(test, () => isCleaningUp);
  test.run = (done) => {
    test.run = run;
    test.run((error) => {
      isCleaningUp = true;
      // Clean-up often asks how the test went.
      Object.assign(test, {
        state: test.pending ? 'pending' : error ? 'failed' : 'passed',
        err: error,
      });
      runEarly(cleanUpOf(test.parent), test, () => {
        Object.assign(test, { state: undefined, err: undefined });
        done(together(error, finishTest(test, [error])));
      });
    });
  };
}

/** Mocha takes one error for a test, and shows its chain of causes. */
function together(error: unknown, found: Error | undefined): unknown {
  let last = error as { cause?: unknown };
  for (let depth = 0; depth < 10 && isObject(last?.cause); depth++) last = last.cause;
  if (found && isObject(last)) Reflect.set(last, 'cause', found);
  return error ?? found;
}

/** A test whose `beforeEach` failed or skipped never ran, and what it predicted is void. */
function dropUnrun(): void {
  for (const test of registry.running.keys()) finishTest(test);
}

export const mochaHooks = {
  beforeEach(this: { currentTest: Test }): void {
    dropUnrun();
    checkWithin(this.currentTest);
  },
  afterAll(): void {
    dropUnrun();
    finishAll();
  },
};
