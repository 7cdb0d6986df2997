import assert from 'node:assert/strict';
import { runPatchPrograms } from './generate-patches.ts';
import { runPrograms } from './generate.ts';
import { test } from '../support.ts';

test('in 3,000 random programs, no check contradicts what really happened', () => {
  const { passed, failed, refused } = runPrograms(1, 3000);
  assert.ok(Math.min(passed, failed, refused) > 300, 'too few verdicts of one kind to prove much');
});

test('in 3,000 random programs that patch, "never" passes just where there was no call', () => {
  const { passed, failed, refused } = runPatchPrograms(1, 3000);
  assert.ok(
    Math.min(passed, failed) > 300 && refused > 30,
    'too few verdicts of one kind to prove much',
  );
});
