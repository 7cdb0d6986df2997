import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';

/** Spoils a copy of one file, for a guard's test of itself. */
export function sabotage(file: string, from: string, to: string): void {
  const source = readFileSync(file, 'utf8');
  assert.ok(source.includes(from), `${file} no longer holds "${from}". Update the guard's test.`);
  writeFileSync(file, source.replace(from, to));
}

/** One expression in a compiled file of `lib/`, and what takes its place. */
export interface Fault {
  file: string;
  from: string;
  to: string;
}

/** The faults that the guard must notice. `npm test` checks that the library still has each expression. */
export const FAULTS = {
  noIndex: { file: 'lib/rules/ranking.js', from: '!isObject(arg)', to: 'false' },
  noQuickComparison: {
    file: 'lib/match/quick-compare.js',
    from: 'stepsLeft = MOST_STEPS',
    to: 'stepsLeft = 0',
  },
  noCache: {
    file: 'lib/prophet/cache.js',
    from: 'double.shared.isCached ? double : undefined',
    to: 'undefined',
  },
} satisfies Record<string, Fault>;
