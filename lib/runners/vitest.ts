// Goes in test.setupFiles.
// @ts-ignore: a project that has copied lib/ in may have no such module.
import * as vitest from 'vitest';
import { hasEnded, type Offered } from '../checks/runner-context.ts';
import { translate, unwrappedMatchers } from './call-matchers.ts';
import { fail, finishAll, finishTest, startTest, trackTests } from './lifecycle.ts';

interface Context {
  task: { context: Offered; result?: { errors?: unknown[] } };
  onTestFinished(hook: () => void): void;
}

type Assert = (this: object, ...args: unknown[]) => unknown;

const { afterAll, aroundEach, beforeEach, chai } = vitest as unknown as {
  afterAll(hook: () => void): void;
  aroundEach?(hook: (runTest: () => Promise<void>, context: Context) => Promise<void>): void;
  beforeEach(hook: (context: Context) => void): void;
  chai: {
    Assertion: { prototype: object };
    util: {
      flag(assertion: object, name: string, ...value: unknown[]): unknown;
      overwriteMethod(owner: object, name: string, wrap: (original: Assert) => Assert): void;
    };
  };
};

// Vitest reads the source of a hook, and wants its argument destructured.
const runAs = trackTests();
aroundEach?.((runTest, { task }) => runAs(task.context, runTest));
beforeEach(({ task, onTestFinished }) => {
  startTest(task.context, () => hasEnded(task.context));
  onTestFinished(() => fail(finishTest(task.context, task.result?.errors)));
});
afterAll(() => finishAll());

const { flag, overwriteMethod } = chai.util;
for (const name of unwrappedMatchers(chai.Assertion.prototype)) {
  overwriteMethod(
    chai.Assertion.prototype,
    name,
    (original) =>
      function (...args) {
        const received = flag(this, 'object');
        const translated = translate(name, received, args, !!flag(this, 'negate'));
        if (!translated) return original.apply(this, args);
        flag(this, 'object', translated.mock);
        try {
          return void original.apply(this, translated.args);
        } finally {
          flag(this, 'object', received);
        }
      },
  );
}
