interface Runtime {
  Deno?: unknown;
  addEventListener?(event: 'unload', listener: () => void): void;
  process?: { exitCode?: unknown; on?(event: 'exit' | 'beforeExit', listener: () => void): void };
  console?: { error(text: unknown): void };
}

const runtime = globalThis as unknown as Runtime;
// These are taken now, since a double in the place of one would swallow the hook or the failure.
const { Deno, process } = runtime;
const onEvent = runtime.addEventListener?.bind(runtime);
const onProcess = process?.on?.bind(process);
const printError = runtime.console?.error;

/** Runs `last` as the process ends. If it throws, that is printed and the exit code is not 0. */
export function atExit(last: () => void): void {
  if (Deno) return onEvent!('unload', last);
  let hasFailed = false;
  const keepFailure = (): void => {
    if (hasFailed) process!.exitCode ||= 1;
  };
  // Mocha sets the exit code from a listener of its own, so this one must come later.
  onProcess?.('beforeExit', () => onProcess('exit', keepFailure));
  onProcess?.('exit', () => {
    try {
      last();
    } catch (error) {
      hasFailed = true;
      keepFailure();
      printError!(`foresay checked at exit, as no check had seen this:\n${(error as Error).stack}`);
    }
  });
}
