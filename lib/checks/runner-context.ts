/** The argument that node:test or Vitest gives to a test. */
export type TestContext =
  { after(hook: () => void): unknown } | { onTestFinished(hook: () => void): unknown };

/** The parts of that argument that foresay reads. */
export interface RunnerContext {
  after?(hook: () => void): unknown;
  onTestFinished?(hook: () => void): unknown;
  passed?: boolean;
  error?: { cause?: unknown } | null;
  task?: { result?: { state?: string } };
}

/** The tests that have ended, for the runtimes whose context does not show a result. */
const ended = new WeakSet<object>();

/** Whether the test's own function has ended. The runners note its result before any clean-up. */
export function hasEnded(context: RunnerContext): boolean {
  const { passed, error, task } = context;
  return !!(passed || error) || (task?.result?.state ?? 'run') !== 'run' || ended.has(context);
}

/** Runs `hook` after all the test's other hooks. */
export function runLast(context: RunnerContext, hook: () => void): void {
  // Vitest runs its hooks in reverse. node:test runs them in order, and lets one add another.
  const addLast = (): void => {
    ended.add(context);
    context.after!(hook);
  };
  if (context.onTestFinished) context.onTestFinished(hook);
  else context.after!('diagnostic' in context ? addLast : hook);
}
