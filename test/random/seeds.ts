// Makes a seed into choices, and shortens a program that fails.

export function chooserFor(seed: number) {
  let state = seed * 7919 + 1;
  const below = (count: number) => (state = (state * 48271) % 2147483647) % count;
  const pick = <T>(list: T[]) => list[below(list.length)]!;
  return { below, pick };
}

/** Lists each name as often as its weight says. */
export const byWeight = (weights: Record<string, number>) =>
  Object.entries(weights).flatMap(([name, weight]) => Array.from({ length: weight }, () => name));

function errorOf(run: () => unknown) {
  try {
    return void run();
  } catch (error) {
    return error;
  }
}

/** Drops steps for as long as the rest still fail. Returns those, and their error. */
export function shortened<Step>(
  steps: Step[],
  run: (steps: Step[]) => unknown,
): { steps: Step[]; cause: unknown } {
  const shorter = steps
    .map((_, index) => steps.toSpliced(index, 1))
    .find((fewer) => errorOf(() => run(fewer)));
  return shorter ? shortened(shorter, run) : { steps, cause: errorOf(() => run(steps)) };
}
