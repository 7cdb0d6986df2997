import { onGlobalEvent, onProcess, ownProcess, printError } from '../values/built-ins.ts';

/** Runs `last` as the process ends. If it throws, that is printed and the exit code is not 0. */
export function atExit(last: () => void): void {
  if ('Deno' in globalThis) return onGlobalEvent!('unload', last);
  let hasFailed = false;
  const keepFailure = (): void => {
    if (hasFailed) ownProcess!.exitCode ||= 1;
  };
  // Mocha sets the exit code from a listener of its own, so this one must come later.
  onProcess?.('beforeExit', () => onProcess!('exit', keepFailure));
  onProcess?.('exit', () => {
    try {
      last();
    } catch (error) {
      hasFailed = true;
      keepFailure();
      printError(`foresay checked at exit, as no check had seen this:\n${(error as Error).stack}`);
    }
  });
}
