// Goes in setupFilesAfterEnv.
// @ts-ignore: a project that has copied lib/ in may have no such module.
import { afterAll, afterEach, beforeAll, beforeEach } from '@jest/globals';
import { translate, unwrappedMatchers } from './call-matchers.ts';
import { fail, finishAll, finishTest, startTest, trackTests } from './lifecycle.ts';

interface Test {
  concurrent?: boolean;
  errors: unknown[];
  fn(...args: unknown[]): unknown;
}

interface Block {
  children: (Block | Test)[];
  hooks: { fn: unknown }[];
}

// Jest has no way to ask for the last place, nor for a test's errors, but keeps both in this state.
const stateKey = Object.getOwnPropertySymbols(globalThis).find(
  (key) => key.description === 'JEST_STATE_SYMBOL',
);
const state = (): { rootDescribeBlock: Block; currentlyRunningTest: Test | null } | undefined =>
  stateKey && Reflect.get(globalThis, stateKey);

const runAs = trackTests();
let current = { isCleaningUp: false };

function finishCurrent(): void {
  fail(finishTest(current, state()?.currentlyRunningTest?.errors.flat()));
}

/** Jest runs no hooks for a concurrent test. */
function checkWithin(test: Test): void {
  const { fn } = test;
  test.fn = async function (this: unknown): Promise<void> {
    startTest(test, () => false);
    try {
      await runAs(test, () => fn.call(this));
    } catch (error) {
      const found = finishTest(test, [error]);
      if (found) test.errors.push(found);
      throw error;
    }
    fail(finishTest(test));
  };
}

/** Puts `first` before the other hooks of each block. */
function prepare(block: Block, first: Block['hooks'][0]): void {
  block.hooks.unshift(first);
  for (const child of block.children) {
    if ('hooks' in child) prepare(child, first);
    else if (child.concurrent) checkWithin(child);
  }
}

beforeAll(() => {
  const root = state()?.rootDescribeBlock;
  if (!root) return;
  const last = root.hooks.filter(({ fn }) => fn === finishCurrent);
  root.hooks = [...root.hooks.filter((hook) => !last.includes(hook)), ...last];
  prepare(root, { ...last[0], fn: () => void (current.isCleaningUp = true) });
});
beforeEach(() => {
  const test = (current = { isCleaningUp: false });
  startTest(test, () => test.isCleaningUp);
});
afterEach(finishCurrent);
afterAll(finishAll);

type Assert = (this: { isNot?: boolean }, received: unknown, ...args: unknown[]) => unknown;

const matchers: Record<string, Assert> = Reflect.get(
  globalThis,
  Symbol.for('$$jest-matchers-object'),
).matchers;
for (const name of unwrappedMatchers(matchers)) {
  const original = matchers[name]!;
  const wrapped: Assert = function (received, ...args) {
    const translated = translate(name, received, args, !!this.isNot);
    return original.call(
      this,
      translated ? translated.mock : received,
      ...(translated?.args ?? args),
    );
  };
  // With this mark, Jest points a failure at the user's line.
  matchers[name] = Object.assign(wrapped, { [Symbol.for('$$jest-internal-matcher')]: true });
}
