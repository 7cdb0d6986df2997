// What every entry does: it tells of each test's start and end, and gets the test's failure.
import { registry } from '../checks/registry.ts';

export function startTest(test: object, isCleaningUp: () => boolean): void {
  registry.running.set(test, { isCleaningUp });
}

/**
 * Checks what this test alone gave rise to, and what was set up outside any. `reported` is what the
 * runner will show of it already, and is not said again.
 */
export function finishTest(test: object, reported: readonly unknown[] = []): Error | undefined {
  if (!registry.running.delete(test)) return undefined;
  const isLast = !registry.running.size;
  return failureAmong(
    (tests) => (tests.length ? tests.length === 1 && tests[0] === test : isLast),
    reported,
  );
}

/** Checks what no one test can be blamed for. */
export function finishAll(): void {
  fail(failureAmong(() => true, []));
}

export function fail(error: Error | undefined): void {
  if (error) throw error;
}

function failureAmong(
  isDue: (tests: readonly object[]) => boolean,
  reported: readonly unknown[],
): Error | undefined {
  const due = [...registry.unchecked].filter(([, claim]) => isDue(claim.tests));
  // A runner may keep a copy of an error, or one that quotes it, so this goes by the text.
  const said = reported.map((error) => String((error as Error | undefined)?.message));
  const failures = due
    .flatMap(([method, { copy }]) => copy.findFailures([method]).failures)
    .filter(({ message }) => !said.some((text) => text.includes(message.trimEnd())));
  return failures.length ? due[0]![1].copy.errorFor(failures) : undefined;
}

/** One of Node's own modules, where there is such a thing. An import would fail in a browser. */
export function builtIn<T>(name: string): T | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): T } };
  return process?.getBuiltinModule?.(name);
}

interface Storage {
  getStore(): object | undefined;
  run<T>(test: object, body: () => T): T;
}

/** Gives a way to run a test so that its doubles are told from those of a concurrent one. */
export function trackTests(): <T>(test: object, body: () => T) => T {
  const hooks = builtIn<{ AsyncLocalStorage: new () => Storage }>('async_hooks');
  const storage = hooks && new hooks.AsyncLocalStorage();
  const tracked = new WeakSet<object>();
  registry.currentTests = () => {
    const test = storage?.getStore();
    if (test && registry.running.has(test)) return [test];
    const untracked = [...registry.running.keys()].filter((other) => !tracked.has(other));
    return untracked.length ? untracked : undefined;
  };
  return (test, body) => {
    if (!storage) return body();
    tracked.add(test);
    return storage.run(test, body);
  };
}
