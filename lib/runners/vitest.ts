// Goes in test.setupFiles.
// @ts-ignore: a project that has copied lib/ in may have no such module.
import * as vitest from 'vitest';
import { registry, traceTests } from '../checks/registry.ts';
import { hasEnded, type RunnerContext } from '../checks/runner-context.ts';
import { warnOfMissingPart } from '../checks/warning.ts';
import { afterTest, beforeTest, noteCalls } from './helpers/clear-mocks.ts';
import { follow, soleTest, stopFollowing, testsByPromises } from './helpers/concurrency.ts';
import {
  discardTest,
  endCollection,
  finishFileAndPatches,
  finishTest,
  startTest,
  throwIfAny,
  undoPatches,
} from './helpers/lifecycle.ts';
import { markOnce } from './helpers/once.ts';
import { wrapMatchers, type Chai } from './helpers/vitest-matchers.ts';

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

type Hook = (...args: unknown[]) => unknown;

interface Runner {
  importFile?(...args: unknown[]): unknown;
}

const { beforeAll, beforeEach, chai, TestRunner } = vitest as unknown as {
  beforeAll(hook: () => () => void): void;
  beforeEach(hook: (context: Context) => void): void;
  /** Vitest has it from 4.1. */
  TestRunner?: {
    prototype: Runner;
    getCurrentSuite(): { file?: object };
    getSuiteHooks(suite: Task): { aroundEach: AroundHook[]; beforeAll: Hook[]; beforeEach: Hook[] };
  };
  chai: Chai;
};

// Vitest has no public way to read its settings, or to tell an `auto` fixture's set-up from beforeAll.
const worker = (): { current?: Task; config: Record<string, unknown> } | undefined =>
  (globalThis as never)['__vitest_worker__'];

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

/** Vitest calls a function that a hook returns, and `() => patch(…)` returns the patch's value. */
function sparePatches(suite: Task): void {
  if (!TestRunner || !registry.patching || !suite.tasks) return;
  const { patches } = registry.patching;
  async function apply(hook: Hook, _: unknown, args: unknown[]): Promise<unknown> {
    const result = await hook(...args);
    return patches.some(({ value }) => value === result) ? undefined : result;
  }

  const hooks = TestRunner.getSuiteHooks(suite);
  for (const list of [hooks.beforeAll, hooks.beforeEach]) {
    // A Proxy keeps what Vitest has noted on the hook, such as its timeout.
    list.forEach((hook, index) => (list[index] = new Proxy(hook, { apply })));
  }
  suite.tasks.forEach(sparePatches);
}

function check(task: Task, errorsBefore: number): Error | undefined {
  if (task.result?.state === 'skip') return void discardTest(task.context);
  // The errors of earlier attempts are not shown if this one passes.
  const reported = task.result?.errors?.slice(errorsBefore) ?? [];
  return finishTest(task.context, { reported, mayHideFailure: !!(task.retry || task.fails) });
}

/** Returns true only the first time for each test file. */
function isNewFile(): boolean {
  return markOnce(TestRunner?.getCurrentSuite().file ?? {});
}

function addHooks(): void {
  const possibleTests = (): object[] | undefined => testsByPromises() ?? sequentialTest();
  traceTests(possibleTests, () => soleTest(possibleTests()));
  noteCalls(() => !!clearingSetting() && (registry.running.size > 0 || !!sequentialTest()));

  beforeAll(() => {
    endCollection();
    const suite = worker()?.current;
    if (suite) followConcurrentTests(suite);
    if (suite) sparePatches(suite);
    // Vitest runs what is returned here after every afterAll hook, in whatever order those run.
    return finishFileAndPatches;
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
  if (!importFile) {
    const loss = 'with isolate: false, only the first file of a worker may be checked';
    return warnOfMissingPart('Vitest', 'importFile', loss);
  }
  runner.importFile = function (...args) {
    if (isNewFile()) {
      // The file before may have run no hook, as when all its tests were skipped.
      undoPatches(() => true);
      addHooks();
    }
    return importFile.apply(this, args);
  };
}

if (!worker()) {
  const loss = 'clearMocks misses doubles, and concurrent tests cannot be told apart';
  warnOfMissingPart('Vitest', '__vitest_worker__', loss);
}

if (isNewFile()) addHooks();
if (TestRunner && markOnce(TestRunner.prototype)) addHooksToLaterFiles(TestRunner.prototype);

wrapMatchers(chai);
