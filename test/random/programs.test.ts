import assert from 'node:assert/strict';
import { runPrograms } from './generate.ts';
import { test } from '../support.ts';

test('in 3,000 random programs, no check contradicts what really happened', () => {
  const { passed, failed, refused } = runPrograms(1, 3000);
  assert.ok(Math.min(passed, failed, refused) > 300, 'too few verdicts of one kind to prove much');
});
