// Makes seeded random programs, runs them, and shortens any that fails.
import assert from 'node:assert/strict';
import type { Options } from '../../mod.ts';
import { KINDS, traceOf, type Program } from './program.ts';
import { byWeight, chooserFor, shortened } from './seeds.ts';

const ACTIONS = byWeight({
  answer: 2,
  call: 5,
  detach: 2,
  callDetached: 3,
  copy: 1,
  assignPlain: 2,
  assignStandIn: 2,
  putBack: 1,
  remove: 1,
  watch: 1,
  readProperty: 1,
  writeProperty: 1,
  removeProperty: 1,
  freeze: 1,
  clear: 1,
  reset: 2,
  check: 8,
  checkPlace: 3,
  predict: 2,
  verify: 2,
});

const OPTIONS: Options[] = [
  {},
  { lenient: true },
  { lenient: true, deep: true },
  { lenient: 'unstubbed', name: 'Named' },
  { strict: true },
  { lenient: true, failOnUnused: true },
  { lenient: true, selfCalls: true },
];

function programFor(seed: number): Program {
  const { below, pick } = chooserFor(seed);
  const step = () => ({
    action: pick(ACTIONS),
    name: pick(['a', 'a', 'b']),
    arg: pick([1, 2]),
    choice: below(2520),
  });
  return {
    kind: pick(KINDS),
    options: pick(OPTIONS),
    steps: Array.from({ length: 4 + below(20) }, step),
  };
}

/** Returns what each step gave. After a reset, that must be what a fresh double gives. */
function check(program: Program) {
  const { trace, isFrozen } = traceOf(program);
  const start = program.steps.findLastIndex(({ action }) => action === 'reset') + 1;
  if (start && start < trace.length && !isFrozen) {
    const fresh = traceOf({ ...program, steps: program.steps.slice(start) });
    assert.deepEqual(trace.slice(start), fresh.trace, 'a reset double did not act as a fresh one');
  }
  return trace;
}

/** Runs the programs of these seeds, and counts the verdicts of their checks. */
export function runPrograms(firstSeed: number, count: number) {
  const verdicts = { passed: 0, failed: 0, refused: 0 };
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const program = programFor(seed);
    try {
      check(program).forEach((outcome, index) => {
        if (program.steps[index]!.action === 'check') verdicts[outcome as string]++;
      });
    } catch {
      const { kind, options } = program;
      const { steps, cause } = shortened(program.steps, (fewer) =>
        check({ ...program, steps: fewer }),
      );
      const lines = steps.map(
        ({ action, name, arg, choice }) => `${action} ${name} ${arg} ${choice % 12}`,
      );
      throw new Error(`Seed ${seed}, ${kind} ${JSON.stringify(options)}: ${lines.join('; ')}`, {
        cause,
      });
    }
  }
  return verdicts;
}
