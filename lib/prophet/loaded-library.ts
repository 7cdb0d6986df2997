// This copy of the library, as the entries and foresay/patch meet it in the registry.
import { errorFor, findFailures } from '../checks/check.ts';
import { pointedAtFirstFailure, ProphetLedger } from '../checks/ledger.ts';
import { registry, type LoadedLibrary } from '../checks/registry.ts';
import { memberOf } from '../double/tree.ts';
import { isFluent } from '../fluent/prophecy.ts';
import { match } from '../match/compare.ts';
import { needsForesay } from '../match/foreign-matchers.ts';
import { outcomeOf } from '../rules/call-log.ts';
import { toPattern } from '../rules/pattern.ts';
import { print } from '../values/print.ts';
import { withBoundary } from '../values/stack.ts';
import { CETERA } from '../values/token.ts';
import { noteCover, replace } from './replace.ts';

export const thisLibrary: LoadedLibrary = {
  findFailures,
  errorFor: (failures) => pointedAtFirstFailure(errorFor(failures)),
  methodOf: memberOf,
  outcomeOf,
  toPattern,
  needsForesay,
  match,
  print,
  isFluent,
  replace: (replacement) =>
    withBoundary(replacement.boundary, () => replace(replacement, topLevelLedger)),
  noteCover,
  cetera: CETERA,
};
registry.copies.push(thisLibrary);

/** Serves the doubles of the top-level functions, and those of `spyOn` and `stubOn`. */
export const topLevelLedger: ProphetLedger = new ProphetLedger(thisLibrary);
