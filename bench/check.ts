// npm run bench:check -- [size] [types] [speed] [itself]: the guard, or only the parts that are named.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { checkDrift, isAtHand, testDriftGuard } from './drift.ts';
import { copyOfBuild, measureRatio, type Cell } from './measure.ts';
import { FAULTS, sabotage, type Fault } from './sabotage.ts';
import { gzippedSize } from './size.ts';
import { BASELINE, MOST_BYTES, targets, type Target } from './targets.ts';
import { checkInstantiations } from './types.ts';
import { median } from './timing.ts';

const TRIES = 5;
const guarded = targets.filter((target) => target.guard);

/** Whether the median stays over the limit. It gets a few tries, in case the machine was busy. */
function isOver({ name, ours, base, guard }: Target, copy: string): boolean {
  const ratios: number[] = [];
  const isWithin = (): boolean => median(ratios) <= guard!;
  do ratios.push(measureRatio(ours, base, copy, ratios.length));
  while (!isWithin() && ratios.length < TRIES);
  const mark = isWithin() ? 'ok  ' : 'OVER';
  console.log(`${mark} ${name}: ${median(ratios).toFixed(2)}, limit ${guard}`);
  return !isWithin();
}

const breaches = (list: Target[], copy: string): Target[] =>
  list.filter((target) => isOver(target, copy));

/** Runs the guard for one cell on a copy of the build in which one expression is replaced. */
function withSabotage({ file, from, to }: Fault, ours: Cell): Target[] {
  const copy = copyOfBuild();
  sabotage(join(copy, file), from, to);
  return breaches(
    guarded.filter((target) => target.ours === ours),
    copy,
  );
}

async function checkSize(): Promise<void> {
  const over: string[] = [];
  for (const [entry, most] of Object.entries(MOST_BYTES)) {
    const bytes = await gzippedSize(entry);
    console.log(`Bytes of ${entry}, minified and gzipped: ${bytes}, alarm above ${most}`);
    if (bytes > most) over.push(entry);
  }
  assert.deepEqual(over, [], 'An entry has grown past its alarm.');
}

async function checkSpeed(): Promise<void> {
  assert.deepEqual(breaches(guarded, copyOfBuild()), [], 'A ratio is over its limit.');
  await checkDrift();
}

/** Shows that the guard fails when it should. */
async function checkItself(): Promise<void> {
  if (isAtHand(BASELINE)) await testDriftGuard();

  console.log('\nWith the index turned off, the guard must fail:');
  const unindexed = withSabotage(FAULTS.noIndex, 'foresay/exact1000');
  assert.equal(unindexed.length, 1, 'The guard did not notice.');

  console.log('\nWith no quick comparison of literals, the guard must fail:');
  const walked = withSabotage(FAULTS.noQuickComparison, 'foresay/nested');
  assert.equal(walked.length, 1, 'The guard did not notice.');

  console.log('\nWith the cache turned off, the guard must fail:');
  assert.throws(
    () => withSabotage(FAULTS.noCache, 'foresay/cache10'),
    /Wrong answer/,
    'The guard did not notice.',
  );
  console.log('FAIL A lookup gave another double.\n');
}

const PARTS = new Map<string, () => unknown>([
  ['size', checkSize],
  ['types', checkInstantiations],
  ['speed', checkSpeed],
  ['itself', checkItself],
]);

const named = process.argv.slice(2);
for (const name of named.length ? named : PARTS.keys()) {
  const check = PARTS.get(name) ?? assert.fail(`The parts are ${[...PARTS.keys()].join(', ')}.`);
  const start = performance.now();
  await check();
  console.log(`The part "${name}" took ${Math.round((performance.now() - start) / 1000)} s.`);
}
