// Makes seeded random programs that patch a real class, and runs them.
import { PatchedWorld, type PatchStep } from './patched-world.ts';
import { byWeight, chooserFor, shortened } from './seeds.ts';

const ACTIONS = byWeight({
  spyOn: 3,
  stubOn: 4,
  patchDouble: 1,
  patchPlain: 1,
  undo: 2,
  clear: 1,
  reset: 1,
  callFunction: 2,
  callStatic: 2,
  callMethod: 5,
  construct: 3,
  check: 5,
  predict: 3,
});

function run(steps: PatchStep[]) {
  const world = new PatchedWorld();
  try {
    for (const { action, choices } of steps) world[action](...choices);
  } finally {
    world.end();
  }
  return world.verdicts;
}

/** Runs the programs of these seeds, and counts the verdicts of their checks. */
export function runPatchPrograms(firstSeed: number, count: number) {
  const total = { passed: 0, failed: 0, refused: 0 };
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const { below, pick } = chooserFor(seed);
    // A program keeps to a few choices, so that its steps meet on one name and one argument.
    const few = Array.from({ length: 4 }, () => below(2520));
    const step = (): PatchStep => ({
      action: pick(ACTIONS),
      choices: [pick(few), pick(few), pick(few)],
    });
    const program = Array.from({ length: 6 + below(24) }, step);
    try {
      for (const [verdict, times] of Object.entries(run(program))) total[verdict] += times;
    } catch {
      const { steps, cause } = shortened(program, run);
      const lines = steps.map(
        ({ action, choices }) => `${action} ${choices.map((one) => one % 24).join(' ')}`,
      );
      throw new Error(`Seed ${seed}: ${lines.join('; ')}`, { cause });
    }
  }
  return total;
}
