import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { median } from './timing.ts';
import type { Work } from './work.ts';

/** A library and a kind of work. */
export type Cell = `${string}/${Work}`;

/** For each cell, its figure in each round. */
export type Figures = Map<Cell, number[]>;

/** One figure from a process of its own, so that no library warms or litters another's. */
function measureOnce(cell: Cell, build: URL): number | null {
  const worker = fileURLToPath(new URL('bench/worker.js', build));
  const at = cell.lastIndexOf('/');
  const args = ['--expose-gc', worker, cell.slice(0, at), cell.slice(at + 1)];
  return JSON.parse(
    execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe', timeout: 120_000 }),
  );
}

export const BUILD = new URL('..', import.meta.url);

/** Measures each cell once more. A cell that its library cannot do gets no figure. */
export function measureRound(cells: Cell[], figures: Figures, build: URL = BUILD): void {
  for (const cell of cells) {
    const figure = measureOnce(cell, build);
    if (figure !== null) figures.set(cell, [...(figures.get(cell) ?? []), figure]);
    process.stderr.write('.');
  }
  process.stderr.write('\n');
}

/** The median of the rounds. The lowest would favour whichever cell met a quiet moment. */
export function figureOf(cell: Cell, figures: Figures): number | undefined {
  const rounds = figures.get(cell);
  return rounds && median(rounds);
}
