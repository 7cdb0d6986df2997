// A held double that was replaced hears nothing of the calls on its successor.
import type { Guard } from '../rules/predictions.ts';
import type { Subject } from '../rules/subject.ts';
import { UsageError } from '../values/errors.ts';
import { replaced } from './refusals.ts';

/** A way from `on(…)` to a method. */
export interface Route {
  find(): Subject;
  /** Counts the changes of the held doubles on the way. */
  timesChanged(): number;
}

/** Returns a function that refuses a check, if the path has since led anywhere but to `method`. */
export function guardPath(path: Route, subject: Subject): Guard {
  const timesChanged = path.timesChanged();
  return () => {
    if (path.find() !== subject || path.timesChanged() !== timesChanged) {
      throw new UsageError(replaced(subject.name));
    }
  };
}
