import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';

/** Spoils a copy of one file, for a guard's test of itself. */
export function sabotage(file: string, from: string, to: string): void {
  const source = readFileSync(file, 'utf8');
  assert.ok(source.includes(from), `${file} no longer holds "${from}". Update the guard's test.`);
  writeFileSync(file, source.replace(from, to));
}
