// Goes in test.setupFiles.
// @ts-ignore: a project that has copied lib/ in may have no such module.
import * as vitest from 'vitest';
import { registry } from '../checks/registry.ts';
import { hasEnded, type RunnerContext } from '../checks/runner-context.ts';
import { translate, unwrappedMatchers } from './call-matchers.ts';
import { afterTest, beforeTest, noteCalls } from './clear-mocks.ts';
import { follow, stopFollowing, testsOfPresentCode } from './concurrency.ts';
import {
  discardTest,
  endCollection,
  finishFile,
  finishTest,
  startTest,
  throwIfAny,
} from './lifecycle.ts';
import { markOnce } from './once.ts';

/** A file, a suite or a test. */
interface Task {
  type: string;
  name: string;
  context: RunnerContext;
  suite?: Task;
  tasks?: Task[];
  concurrent?: boolean;
  fails?: boolean;
  retry?: unknown;
  result?: { state?: string; errors?: { stack?: unknown }[] };
}

interface Context {
  task: Task;
  onTestFinished(hook: () => void): void;
}

type AroundHook = (runTest: () => Promise<void>, context: Context) => Promise<void>;

interface Runner {
  importFile(...args: unknown[]): unknown;
}

type Assert = (this: object, ...args: unknown[]) => unknown;

const { beforeAll, beforeEach, chai, TestRunner } = vitest as unknown as {
  beforeAll(hook: () => () => void): void;
  beforeEach(hook: (context: Context) => void): void;
  /** Vitest has it from 4.1. */
  TestRunner?: {
    prototype: Runner;
    getCurrentSuite(): { file?: object };
    getSuiteHooks(suite: Task): { aroundEach: AroundHook[] };
  };
  chai: {
    Assertion: { prototype: object };
    util: {
      flag(assertion: object, name: string, ...value: unknown[]): unknown;
      overwriteMethod(owner: object, name: string, wrap: (original: Assert) => Assert): void;
    };
  };
};

// Vitest has no public way to read its settings, or to tell an `auto` fixture's set-up from beforeAll.
const worker = (): { current?: Task; config: Record<string, unknown> } | undefined =>
  Reflect.get(globalThis, '__vitest_worker__');

const clearingSetting = (): string | undefined =>
  ['mockReset', 'clearMocks'].find((name) => worker()?.config[name]);

/** A test that is not concurrent itself still overlaps others, if a suite around it does. */
function mayOverlap({ concurrent, suite }: Task): boolean {
  return !!concurrent || (!!suite && mayOverlap(suite));
}

/** The test that Vitest is running, even before our `beforeEach`, unless several run at once. */
function sequentialTest(): object[] | undefined {
  const task = worker()?.current;
  return task?.type === 'test' && !mayOverlap(task) ? [task.context] : undefined;
}

const followIfConcurrent: AroundHook = (runTest, { task }) =>
  mayOverlap(task)
    ? follow(task.context, runTest).finally(() => stopFollowing(task.context))
    : runTest();

/** A hook from `aroundEach()` would move the teardown of `auto` fixtures past the check. */
function followConcurrentTests(suite: Task): void {
  const tasks = suite.tasks ?? [];
  if (tasks.some((task) => task.type === 'test' && mayOverlap(task))) {
    TestRunner?.getSuiteHooks(suite).aroundEach.unshift(followIfConcurrent);
  }
  tasks.forEach(followConcurrentTests);
}

function check(task: Task, errorsBefore: number): Error | undefined {
  if (task.result?.state === 'skip') return void discardTest(task.context);
  // The errors of earlier attempts are not shown if this one passes.
  const reported = task.result?.errors?.slice(errorsBefore) ?? [];
  return finishTest(task.context, { reported, mayHideFailure: !!(task.retry || task.fails) });
}

function addHooks(): void {
  const file = TestRunner?.getCurrentSuite().file;
  if (file && !markOnce(file)) return;
  registry.currentTests = () => testsOfPresentCode() ?? sequentialTest();
  noteCalls(() => !!clearingSetting() && (registry.running.size > 0 || !!sequentialTest()));

  beforeAll(() => {
    endCollection();
    const suite = worker()?.current;
    if (suite) followConcurrentTests(suite);
    // Vitest runs what is returned here after every afterAll hook, in whatever order those run.
    return finishFile;
  });

  // Vitest reads the source of a hook, and wants its argument destructured.
  beforeEach(({ task, onTestFinished }) => {
    const errorsBefore = task.result?.errors?.length ?? 0;
    beforeTest(clearingSetting());
    startTest(task.context, { name: task.name, isCleaningUp: () => hasEnded(task.context) });
    onTestFinished(() => {
      const failure = check(task, errorsBefore);
      afterTest();
      throwIfAny(failure);
    });
  });
}

/** With `isolate: false`, Vitest may load this module once for many files, and each needs the hooks. */
function addHooksToLaterFiles(runner: Runner): void {
  const { importFile } = runner;
  runner.importFile = function (...args) {
    addHooks();
    return importFile.apply(this, args);
  };
}

addHooks();
if (TestRunner && markOnce(TestRunner.prototype)) addHooksToLaterFiles(TestRunner.prototype);

const { flag, overwriteMethod } = chai.util;

/** Vitest shows the source of an error's top frame, which must be the user's. */
function hideOurFrame(error: { stack?: unknown } | undefined): void {
  if (typeof error?.stack !== 'string') return;
  error.stack = error.stack.replace(/\n.*foresayMatcher.*/, '');
}

function takingDoubles(name: string, original: Assert): Assert {
  return function foresayMatcher(...args) {
    const received = flag(this, 'object');
    try {
      const translated = translate(name, received, args, !!flag(this, 'negate'));
      if (!translated) return original.apply(this, args);
      flag(this, 'object', translated.mock);
      return void original.apply(this, translated.args);
    } catch (error) {
      hideOurFrame(error as Error);
      throw error;
    } finally {
      flag(this, 'object', received);
      // A soft assertion stores its error, and throws nothing.
      const softTest = flag(this, 'soft') && flag(this, 'vitest-test');
      hideOurFrame((softTest as Task | undefined)?.result?.errors?.at(-1));
    }
  };
}

for (const name of unwrappedMatchers(chai.Assertion.prototype)) {
  overwriteMethod(chai.Assertion.prototype, name, (original) => takingDoubles(name, original));
}
