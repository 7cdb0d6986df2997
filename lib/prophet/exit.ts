interface Runtime {
  Deno?: unknown;
  addEventListener(event: 'unload', listener: () => void): void;
  process?: { exitCode?: unknown; on?(event: 'exit', listener: () => void): void };
  console: { error(text: unknown): void };
}

/** Runs `last` as the process ends. If it throws, that is printed and the exit code is not 0. */
export function atExit(last: () => void): void {
  const runtime = globalThis as unknown as Runtime;
  if (runtime.Deno) return runtime.addEventListener('unload', last);
  const { process } = runtime;
  process?.on?.('exit', () => {
    try {
      last();
    } catch (error) {
      process.exitCode ||= 1;
      runtime.console.error(
        `foresay checked at exit, as no check had seen this:\n${(error as Error).stack}`,
      );
    }
  });
}
