// Starts the processes that take the figures.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { batches, type BatchWork } from './batches.ts';
import type { SingleWork } from './work.ts';

type Work = BatchWork | SingleWork;

/** A library and a kind of work. */
export type Cell = `${string}/${Work}`;

/** A cell, and the file whose `batchFor` gives its batch. */
export type Side = [file: string, cell: Cell];

const BUILD = fileURLToPath(new URL('..', import.meta.url));

function partsOf(cell: Cell): [library: string, work: string] {
  const at = cell.lastIndexOf('/');
  return [cell.slice(0, at), cell.slice(at + 1)];
}

function runWorker(file: string, args: string[]): string {
  const command = ['--expose-gc', resolve(BUILD, 'bench', file), ...args];
  return execFileSync(process.execPath, command, {
    encoding: 'utf8',
    stdio: 'pipe',
    timeout: 120_000,
  });
}

const SCRATCH = mkdtempSync(join(tmpdir(), 'foresay-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true }));

export const newFolder = (): string => mkdtempSync(join(SCRATCH, 'copy-'));

export function copyOfBuild(): string {
  const copy = newFolder();
  cpSync(BUILD, copy, { recursive: true });
  writeFileSync(join(copy, 'package.json'), '{ "type": "module" }');
  return copy;
}

/** One figure from a process of its own, so that no library warms or litters another's. */
export function measureAlone(cell: Cell, worker: string = 'worker.js'): number | undefined {
  return JSON.parse(runWorker(worker, partsOf(cell))) ?? undefined;
}

/** One ratio from a process in which the sides take turns. In odd rounds the base loads first. */
export function measureInTurn(ours: Side, base: Side, round: number): number {
  if (round % 2) return 1 / measureInTurn(base, ours, 0);
  const args = [ours, base].flatMap(([file, cell]) => [pathToFileURL(file).href, ...partsOf(cell)]);
  return Number(runWorker('turns-worker.js', args));
}

const isBatch = (cell: Cell): boolean => partsOf(cell)[1] in batches;

/**
 * One round's ratio, for the guard. Batches run in turn, since a machine's speed can halve between two processes.
 * Our side comes from a copy of the build, so that the optimiser sees each side's work apart.
 */
export function measureRatio(ours: Cell, base: Cell, copy: string, round: number): number {
  if (!isBatch(ours)) return measureAlone(ours)! / measureAlone(base)!;
  const file = 'bench/batches.js';
  return measureInTurn([join(copy, file), ours], [join(BUILD, file), base], round);
}
