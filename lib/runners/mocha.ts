// mocha --require foresay/mocha
import {
  discardTest,
  endCollection,
  finishFile,
  finishTest,
  startTest,
} from './helpers/lifecycle.ts';

interface Test {
  title: string;
  state?: 'passed' | 'failed' | 'pending';
  err?: unknown;
}

/** What Mocha gives a hook as `this`. Its `test` is the hook itself. */
interface Context {
  currentTest: Test;
  test: {
    parent: Record<'afterEach' | 'afterAll', (title: string, hook: () => void) => void>;
    /** Fails the current test. A hook that threw would end the run instead. */
    error(error: Error): void;
  };
}

function checkTest(this: Context): void {
  const test = this.currentTest;
  // Any other test was skipped, is about to be retried, or never ran because a hook failed.
  const hasResult = test.state === 'passed' || test.state === 'failed';
  if (!hasResult) return discardTest(test);
  const failure = finishTest(test, { reported: [test.err] });
  if (failure) this.test.error(failure);
}

export const mochaHooks = {
  // Hooks that are added now come after those of the test files.
  beforeAll(this: Context): void {
    endCollection();
    this.test.parent.afterEach('foresay', checkTest);
    this.test.parent.afterAll('foresay', finishFile);
  },

  beforeEach(this: Context): void {
    const test = this.currentTest;
    startTest(test, { name: test.title, isCleaningUp: () => !!test.state });
  },
};
