// The guard on speed and size. It ends by showing that it fails when it should.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkDrift, testDriftGuard } from './drift.ts';
import { BUILD, figureOf, measureRound, type Figures } from './measure.ts';
import { sabotage } from './sabotage.ts';
import { gzippedSize } from './size.ts';
import { MOST_BYTES, targets, type Target } from './targets.ts';

const TRIES = 5;
const guarded = targets.filter((target) => target.guard);

/** The targets that stay over their limit. Each gets a few tries, in case the machine was busy. */
function breaches(list: Target[], build: URL): Target[] {
  const figures: Figures = new Map();
  let over = list;
  const ratioOf = ({ ours, base }: Target): number =>
    figureOf(ours, figures)! / figureOf(base, figures)!;
  for (let tries = 0; over.length && tries < TRIES; tries++) {
    measureRound([...new Set(over.flatMap(({ ours, base }) => [ours, base]))], figures, build);
    over = list.filter((target) => !(ratioOf(target) <= target.guard!));
  }
  for (const target of list) {
    const mark = over.includes(target) ? 'OVER' : 'ok  ';
    console.log(`${mark} ${target.name}: ${ratioOf(target).toFixed(2)}, limit ${target.guard}`);
  }
  return over;
}

/** Runs the guard for one cell on a copy of the build in which one expression is replaced. */
function withSabotage(file: string, from: string, to: string, ours: string): Target[] {
  const copy = mkdtempSync(join(tmpdir(), 'foresay-'));
  try {
    cpSync(BUILD, copy, { recursive: true });
    writeFileSync(join(copy, 'package.json'), '{ "type": "module" }');
    sabotage(join(copy, file), from, to);
    return breaches(
      guarded.filter((target) => target.ours === ours),
      pathToFileURL(`${copy}/`),
    );
  } finally {
    rmSync(copy, { recursive: true });
  }
}

for (const [entry, most] of Object.entries(MOST_BYTES)) {
  const bytes = await gzippedSize(entry);
  console.log(`Bytes of ${entry}, minified and gzipped: ${bytes}, limit ${most}`);
  assert.ok(bytes <= most, `${entry} is over its size limit.`);
}
assert.deepEqual(breaches(guarded, BUILD), [], 'A ratio is over its limit.');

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
