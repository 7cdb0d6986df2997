// Tells concurrent tests apart, by following each one's promises.
// AsyncLocalStorage would do that too, but before Node 24 it adds symbols to every promise, and
// those show in a test's own comparisons.
import { registry, runningTests } from '../../checks/registry.ts';
import { OwnSet } from '../../values/built-ins.ts';

interface PromiseHooks {
  /** Returns the function that removes the hooks. */
  createHook(hooks: Record<'init' | 'before' | 'after', (promise: object) => void>): () => void;
}

const testOfPromise = new WeakMap<object, object>();
const followed = new OwnSet<object>();
let activeTest: object | undefined;
let removeHooks: (() => void) | undefined;

/** Runs a concurrent test. Call `stopFollowing` once the test has ended. */
export function follow<T>(test: object, run: () => T): T {
  removeHooks ??= installHooks();
  if (!removeHooks) return run();
  followed.add(test);
  const outer = activeTest;
  activeTest = test;
  try {
    return run();
  } finally {
    activeTest = outer;
  }
}

export function stopFollowing(test: object): void {
  followed.delete(test);
  if (followed.size) return;
  removeHooks?.(); // The hooks slow every promise down.
  removeHooks = activeTest = undefined;
}

/** The tests that the present code may belong to, or `undefined` if nothing narrows them down. */
export function testsByPromises(): object[] | undefined {
  if (activeTest && followed.has(activeTest)) return [activeTest];
  const others = runningTests().filter((test) => !followed.has(test));
  return others.length ? others : undefined;
}

/** Serves as `enclosingTests` where tests do not nest. `tests` are those that the code may belong to. */
export function soleTest(tests: object[] | undefined): object[] | undefined {
  if (tests) return tests.length === 1 ? tests : undefined;
  return registry.running.size ? undefined : [];
}

function installHooks(): (() => void) | undefined {
  // An import of node:v8 would fail in a browser.
  const { process } = globalThis as {
    process?: { getBuiltinModule?(name: 'v8'): { promiseHooks: PromiseHooks } };
  };
  try {
    return process?.getBuiltinModule?.('v8').promiseHooks.createHook({
      init: (promise) => activeTest && testOfPromise.set(promise, activeTest),
      before: (promise) => (activeTest = testOfPromise.get(promise)),
      after: () => (activeTest = undefined),
    });
  } catch {
    return undefined; // Bun does not implement these hooks.
  }
}
