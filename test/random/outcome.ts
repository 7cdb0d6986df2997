import assert from 'node:assert/strict';
import { PredictionError, UsageError } from '../../mod.ts';

/** Says what became of a check. `vetRefusal` may throw, if the manual gives no reason for one. */
export function outcomeOf(action: () => unknown, vetRefusal?: (error: Error) => void) {
  try {
    action();
    return 'passed';
  } catch (error) {
    if (error instanceof PredictionError) return 'failed';
    assert.ok(error instanceof UsageError, error as Error);
    vetRefusal?.(error);
    return 'refused';
  }
}
