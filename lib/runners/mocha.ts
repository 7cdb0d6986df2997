// mocha --require foresay/mocha, or imported by a test file.
import { warnOfMissingPart } from '../checks/warning.ts';
import {
  discardTest,
  endCollection,
  finishFile,
  finishTest,
  startTest,
} from './helpers/lifecycle.ts';
import { markOnce } from './helpers/once.ts';

interface Test {
  title: string;
  state?: 'passed' | 'failed' | 'pending';
  err?: unknown;
  duration?: number;
}

/** What Mocha gives a hook as `this`. Its `test` is the hook itself. */
interface Context {
  currentTest: Test;
  test: {
    parent: Record<'afterEach' | 'afterAll', (title: string, hook: () => void) => void>;
    /** Fails the current test. A hook that threw would end the run instead. */
    error?(error: Error): void;
  };
}

function checkTest(this: Context): void {
  const test = this.currentTest;
  // Any other test was skipped, is about to be retried, or never ran because a hook failed.
  const hasResult = test.state === 'passed' || test.state === 'failed';
  if (!hasResult) return discardTest(test);
  const failure = finishTest(test, { reported: [test.err] });
  if (!failure) return;
  if (this.test.error) return this.test.error(failure);
  warnOfMissingPart('Mocha', 'hook.error', 'a failed check ends the run');
  throw failure;
}

export const mochaHooks: Record<'beforeAll' | 'beforeEach', (this: Context) => void> = {
  // Hooks that are added now come after those of the test files.
  beforeAll(this: Context): void {
    // The entry may be both required and imported.
    if (!markOnce(this.test.parent)) return;
    endCollection();
    this.test.parent.afterEach('foresay', checkTest);
    this.test.parent.afterAll('foresay', finishFile);
  },

  beforeEach(this: Context): void {
    const test = this.currentTest;
    // A test that is about to be retried has no state, but it has a duration.
    const isCleaningUp = (): boolean => !!test.state || test.duration !== undefined;
    startTest(test, { name: test.title, isCleaningUp });
  },
};

type AddHook = (hook: (this: Context) => void) => void;

// Mocha's globals exist once it loads test files, which is after --require. The tdd interface has other names.
const { before, beforeEach, suiteSetup, setup } = globalThis as unknown as Partial<
  Record<'before' | 'beforeEach' | 'suiteSetup' | 'setup', AddHook>
>;
const [addBeforeAll, addBeforeEach] = before ? [before, beforeEach] : [suiteSetup, setup];
if (addBeforeAll && addBeforeEach) {
  addBeforeAll(mochaHooks.beforeAll);
  addBeforeEach(mochaHooks.beforeEach);
}
