// The guard on speed and size. It ends by showing that it fails when it should.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { checkDrift, testDriftGuard } from './drift.ts';
import { copyOfBuild, measureRatio, type Cell } from './measure.ts';
import { sabotage } from './sabotage.ts';
import { gzippedSize } from './size.ts';
import { MOST_BYTES, targets, type Target } from './targets.ts';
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
function withSabotage(file: string, from: string, to: string, ours: Cell): Target[] {
  const copy = copyOfBuild();
  sabotage(join(copy, file), from, to);
  return breaches(
    guarded.filter((target) => target.ours === ours),
    copy,
  );
}

for (const [entry, most] of Object.entries(MOST_BYTES)) {
  const bytes = await gzippedSize(entry);
  console.log(`Bytes of ${entry}, minified and gzipped: ${bytes}, limit ${most}`);
  assert.ok(bytes <= most, `${entry} is over its size limit.`);
}
assert.deepEqual(breaches(guarded, copyOfBuild()), [], 'A ratio is over its limit.');

const hasBaseline = await checkDrift();
if (hasBaseline) await testDriftGuard();

console.log('\nWith the index turned off, the guard must fail:');
const unindexed = withSabotage(
  'lib/rules/ranking.js',
  'isObject(arg)',
  'true',
  'foresay/exact1000',
);
assert.equal(unindexed.length, 1, 'The guard did not notice.');

console.log('\nWith no quick comparison of literals, the guard must fail:');
const walked = withSabotage(
  'lib/match/quick-compare.js',
  'stepsLeft = MOST_STEPS',
  'stepsLeft = 0',
  'foresay/nested',
);
assert.equal(walked.length, 1, 'The guard did not notice.');

console.log('\nWith the cache turned off, the guard must fail:');
assert.throws(
  () =>
    withSabotage('lib/prophet/cache.js', 'node.value?.shared.isCached', 'false', 'foresay/cache10'),
  /Wrong answer/,
  'The guard did not notice.',
);
console.log('FAIL A lookup gave another double.\n');
console.log(
  hasBaseline
    ? 'The guard passes, and fails when it should.'
    : 'The drift was NOT CHECKED, for want of the baseline.',
);
