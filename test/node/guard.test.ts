// The guard's test of itself is slow, and runs only when bench/ changes. This keeps it from going stale.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { FAULTS } from '../../bench/sabotage.ts';

for (const [name, { file, from }] of Object.entries(FAULTS)) {
  test(`the guard can still plant the fault ${name}`, () => {
    const { length } = readFileSync(`.build/${file}`, 'utf8').split(from);
    assert.equal(length - 1, 1, `${file} must hold "${from}" once. Update bench/sabotage.ts.`);
  });
}
