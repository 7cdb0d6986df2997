// A held double that was replaced hears nothing of the calls on its successor.
import type { Method } from '../rules/method.ts';
import { UsageError } from '../values/errors.ts';
import { replaced } from './refusals.ts';

/** A way from `on(…)` to a method. */
export interface Route {
  find(): Method;
  /** Counts the changes of the held doubles on the way. */
  timesChanged(): number;
}

/** Returns a function that refuses a check, if the path has since led anywhere but to `method`. */
export function guardPath(path: Route, method: Method): () => void {
  const timesChanged = path.timesChanged();
  return () => {
    if (path.find() !== method || path.timesChanged() !== timesChanged) {
      throw new UsageError(replaced(method.name));
    }
  };
}
