// The drift guard: the hot paths may take little longer than they did at the baseline commit.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { range } from './batches.ts';
import { load } from './libraries.ts';
import { measureAlone, measureInTurn, newFolder, type Cell, type Side } from './measure.ts';
import { sabotage } from './sabotage.ts';
import { BASELINE, MOST_DRIFT } from './targets.ts';
import { median } from './timing.ts';

const PROCESSES = 5;
const COLD_PROCESSES = 41;

const TITLES = {
  constant: 'A constant answer',
  exact10: 'A call among 10 rules',
  nested: 'A call with object arguments',
  objects1000: 'A call among 1,000 object rules',
  create: 'Making a double and calling it',
  cache10: 'A cached stub()',
  wholeTest: 'A whole test',
  firstTests: 'The first 100 tests',
};
type HotPath = keyof typeof TITLES;
const ALL_PATHS = Object.keys(TITLES) as HotPath[];

/** The first tests of a process cannot take turns with others, and so are too noisy for a guard. */
const PATHS: HotPath[] = ALL_PATHS.filter((path) => path !== 'firstTests');

export function sourceAt(commit: string): string {
  const folder = newFolder();
  const archive = execFileSync('git', ['archive', commit, 'mod.ts', 'lib'], { maxBuffer: 1e8 });
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
  return folder;
}

export function sourceOfToday(): string {
  const folder = newFolder();
  for (const name of ['mod.ts', 'lib']) cpSync(name, join(folder, name), { recursive: true });
  return folder;
}

/** Bundles a source with today's batches. Each gets its own, so that the optimiser sees one library. */
async function bundle(source: string): Promise<string> {
  const files = readdirSync('bench').filter((name) => name.endsWith('.ts'));
  for (const name of files) cpSync(join('bench', name), join(source, 'bench', name));
  const outdir = join(source, 'bundled');
  const { build } = await load('esbuild');
  await build({
    entryPoints: ['batches', 'worker'].map((name) => join(source, `bench/${name}.ts`)),
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'es2022',
  });
  return outdir;
}

function ratioOf(path: HotPath, ours: string, base: string): number {
  const cell: Cell = `foresay/${path}`;
  if (path === 'firstTests') {
    const timeOf = (folder: string): number => measureAlone(cell, join(folder, 'worker.mjs'))!;
    return median(range(COLD_PROCESSES).map(() => timeOf(ours) / timeOf(base)));
  }
  const sideOf = (folder: string): Side => [join(folder, 'batches.mjs'), cell];
  return median(range(PROCESSES).map((round) => measureInTurn(sideOf(ours), sideOf(base), round)));
}

/** Returns the time of each path today, over its time at a commit. */
export async function ratiosAgainst(
  commit: string,
  paths: HotPath[] = ALL_PATHS,
): Promise<{ title: string; path: HotPath; ratio: number }[]> {
  const [ours, base] = [await bundle(sourceOfToday()), await bundle(sourceAt(commit))];
  return paths.map((path) => ({ title: TITLES[path], path, ratio: ratioOf(path, ours, base) }));
}

/** Returns the paths that are over the limit. */
async function drifting(source: string, commit: string, paths = PATHS): Promise<HotPath[]> {
  const [ours, base] = [await bundle(source), await bundle(sourceAt(commit))];
  return paths.filter((path) => {
    const ratio = ratioOf(path, ours, base);
    const isOver = !(ratio <= MOST_DRIFT);
    const mark = isOver ? 'OVER' : 'ok  ';
    console.log(`${mark} ${TITLES[path]} ÷ ${commit}: ${ratio.toFixed(2)}, limit ${MOST_DRIFT}`);
    return isOver;
  });
}

/** Under `CI=true` a missing commit is a failure, since nobody reads the output of a green run. */
export function isAtHand(commit: string): boolean {
  if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status === 0) return true;
  const problem = `the baseline ${commit} is not here. Try git fetch --unshallow.`;
  assert.notEqual(process.env.CI, 'true', `CI may not skip the drift guard, but ${problem}`);
  console.log(`NOT CHECKED: ${problem}`);
  return false;
}

/** Throws if today's source has drifted from a commit. Returns false if that is not at hand. */
export async function checkDrift(commit: string = BASELINE): Promise<boolean> {
  if (!isAtHand(commit)) return false;
  assert.deepEqual(await drifting(sourceOfToday(), commit), [], 'A hot path has slowed down.');
  return true;
}

export async function testDriftGuard(): Promise<void> {
  console.log('\nOn the baseline itself, the drift guard must pass:');
  assert.deepEqual(await drifting(sourceAt(BASELINE), BASELINE), [], 'That was a false alarm.');

  console.log('\nWith every fourth call made twice, the drift guard must fail:');
  const slowed = sourceAt(BASELINE);
  const call = 'return keepFrame(method.call(args, double, this));';
  const again = 'if (++made % 5 === 0) method.parentSlot.owner.userValue.f(...args);';
  const file = join(slowed, 'lib/double/function-double.ts');
  sabotage(file, call, `${again} ${call}`);
  sabotage(file, 'function functionFor', 'let made = 0; function functionFor');
  const paths: HotPath[] = ['constant', 'exact10', 'nested'];
  assert.deepEqual(await drifting(slowed, BASELINE, paths), paths, 'The guard did not notice.');
}
