// Goes in setupFilesAfterEnv.
// @ts-ignore: a project that has copied lib/ in may have no such module.
import { afterAll, afterEach, beforeAll, beforeEach, jest } from '@jest/globals';
import { registry, traceTests } from '../checks/registry.ts';
import { warnOfMissingPart } from '../checks/warning.ts';
import { OwnReflect } from '../values/built-ins.ts';
import { afterTest, beforeTest, noteCalls } from './helpers/clear-mocks.ts';
import { follow, soleTest, stopFollowing, testsByPromises } from './helpers/concurrency.ts';
import { wrapMatchers } from './helpers/jest-matchers.ts';
import {
  discardTest,
  endCollection,
  finishFileAndPatches,
  finishTest,
  startTest,
  throwIfAny,
  undoPatches,
} from './helpers/lifecycle.ts';

type Done = (error?: unknown) => void;

interface Test {
  name: string;
  concurrent?: boolean;
  failing?: boolean;
  status?: string | null;
  errors: unknown[];
  parent: Block;
  fn(done?: Done): unknown;
}

interface Hook {
  type: string;
  fn: unknown;
}

interface Block {
  parent?: Block;
  children: (Block | Test)[];
  hooks: Hook[];
}

interface Mock {
  mock: object;
  mockImplementation(run: () => void): Mock;
  getMockImplementation(): unknown;
}

interface CircusState {
  rootDescribeBlock: Block;
  currentlyRunningTest: Test | null;
  describeRetryOptions?: WeakMap<Block, unknown>;
}

const globals = globalThis as unknown as Record<symbol, unknown>;

// Jest has no public way to run a hook last, to read a test's errors, or to hook a concurrent test.
const stateKey = Object.getOwnPropertySymbols(globalThis).find(
  (key) => key.description === 'JEST_STATE_SYMBOL',
);
const state = (): CircusState | undefined => stateKey && (globals[stateKey] as CircusState);

// Jest gives a mock a new `mock` object when it clears it, so this one shows when that happens.
const witness: Mock = jest.fn();
let witnessAfterLastTest = armWitness();

function armWitness(): object {
  return witness.mockImplementation(() => {}).mock;
}

/** Names the setting by which Jest has cleared its mocks since the last test, if it has. */
function clearingSetting(): string | undefined {
  if (witness.mock === witnessAfterLastTest) return undefined;
  return witness.getMockImplementation() ? 'clearMocks' : "resetMocks (or Jest 29's restoreMocks)";
}

let current = { isCleaningUp: false };

/** Whether Jest retries this block, or one around it, with all its tests. */
function isRetriedWhole(block: Block | undefined): boolean {
  if (!block) return false;
  return !!state()?.describeRetryOptions?.has(block) || isRetriedWhole(block.parent);
}

function check(key: object, test: Test | null | undefined, thrown?: unknown): Error | undefined {
  // A test that is expected to fail proves nothing, and Jest keeps no error of its.
  if (test?.failing) discardTest(key);
  const mayBeRetried = globals[Symbol.for('RETRY_TIMES')] || isRetriedWhole(test?.parent);
  const reported = [thrown, ...(test?.errors.flat() ?? [])];
  const failure = finishTest(key, { reported, mayHideFailure: !!mayBeRetried });
  afterTest();
  witnessAfterLastTest = armWitness();
  return failure;
}

function finishCurrent(): void {
  throwIfAny(check(current, state()?.currentlyRunningTest));
}

/** The function of a concurrent test that has timed out may never end. */
function hasTimedOut(test: Partial<Test> | undefined): boolean {
  return test?.status === 'done' && !!test.errors?.length;
}

/** Jest runs no hooks for a concurrent test. A Proxy keeps the kind and the length of its function. */
function checkWhenDone(test: Test): void {
  function finish(thrown?: unknown): void {
    stopFollowing(test);
    const failure = check(test, test, thrown);
    if (failure) test.errors.push(failure);
  }

  function apply(fn: Test['fn'], self: unknown, [done]: [Done?]): unknown {
    undoPatches(hasTimedOut);
    startTest(test, { name: test.name, isCleaningUp: () => false });
    const finishAndDone: Done = (error) => {
      finish(error);
      done!(error);
    };
    try {
      const result = follow(test, () => OwnReflect.apply(fn, self, done ? [finishAndDone] : []));
      const promise = result as PromiseLike<unknown> | undefined;
      if (typeof promise?.then === 'function') promise.then(() => finish(), finish);
      else if (!done) finish();
      return result;
    } catch (error) {
      finish(error);
      throw error;
    }
  }

  test.fn = new Proxy(test.fn, { apply });
}

/** Puts `marker` before the other hooks of each block, and prepares the concurrent tests. */
function prepare(block: Block, marker: Hook): void {
  block.hooks.unshift(marker);
  for (const child of block.children) {
    if ('hooks' in child) prepare(child, marker);
    else if (child.concurrent) checkWhenDone(child);
  }
}

/** Jest has listed the `afterAll` hooks already, so the hooks swap contents and not places. */
function runLast(root: Block, type: string, fn: unknown): void {
  const hooks = root.hooks.filter((hook) => hook.type === type);
  const contents = hooks
    .map((hook) => ({ ...hook }))
    .toSorted((a, b) => Number(a.fn === fn) - Number(b.fn === fn));
  hooks.forEach((hook, index) => Object.assign(hook, contents[index]));
}

if (!stateKey) {
  const loss =
    'a check may come before your clean-up, and concurrent tests wait for the end of the file';
  warnOfMissingPart('Jest', 'JEST_STATE_SYMBOL', loss);
}
// Calling retryTimes to find out would undo the options that an earlier set-up file gave it.
if (!/retryTimesSymbol|RETRY_TIMES/.test(String(jest.retryTimes))) {
  warnOfMissingPart('Jest', 'RETRY_TIMES', 'a retry may hide a failure that arose in beforeAll');
}

traceTests(testsByPromises, () => soleTest(testsByPromises()));
noteCalls(() => registry.running.size > 0);

beforeAll(() => {
  endCollection();
  const root = state()?.rootDescribeBlock;
  if (!root) return;
  runLast(root, 'afterEach', finishCurrent);
  runLast(root, 'afterAll', finishFileAndPatches);
  const ours = root.hooks.find(({ fn }) => fn === finishCurrent)!;
  prepare(root, { ...ours, fn: () => void (current.isCleaningUp = true) });
});
beforeEach(() => {
  beforeTest(clearingSetting());
  undoPatches(hasTimedOut);
  const test = (current = { isCleaningUp: false });
  const name = state()?.currentlyRunningTest?.name;
  startTest(test, { name, isCleaningUp: () => test.isCleaningUp });
});
afterEach(finishCurrent);
afterAll(finishFileAndPatches);

wrapMatchers();
