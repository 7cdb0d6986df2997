interface Runtime {
  Deno?: unknown;
  addEventListener(event: 'unload', listener: () => void): void;
  process?: { exitCode?: unknown; on?(event: 'exit' | 'beforeExit', listener: () => void): void };
  console?: { error(text: unknown): void };
}

const runtime = globalThis as unknown as Runtime;
// console.error is taken now, since a double left in its place would swallow the failure.
const printError = runtime.console?.error;

/** Runs `last` as the process ends. If it throws, that is printed and the exit code is not 0. */
export function atExit(last: () => void): void {
  if (runtime.Deno) return runtime.addEventListener('unload', last);
  const { process } = runtime;
  let hasFailed = false;
  const keepFailure = (): void => {
    if (hasFailed) process!.exitCode ||= 1;
  };
  // Mocha sets the exit code from a listener of its own, so this one must come later.
  process?.on?.('beforeExit', () => process.on!('exit', keepFailure));
  process?.on?.('exit', () => {
    try {
      last();
    } catch (error) {
      hasFailed = true;
      keepFailure();
      printError!(`foresay checked at exit, as no check had seen this:\n${(error as Error).stack}`);
    }
  });
}
