// The core's side of `spyOn` and `stubOn`, which foresay/patch reaches through the registry.
import type { Replacement } from '../checks/registry.ts';
import { SpyDouble } from '../double/spy-double.ts';
import { StubbedFunction } from '../double/stubbed-function.ts';
import { memberOf } from '../double/tree.ts';
import { readOptions } from '../rules/options.ts';
import { SharedState, type Ledger } from '../rules/shared-state.ts';
import { withSpec } from '../terse/apply.ts';
import { addCover } from '../trust/covers.ts';
import type { AnyFunction } from '../types/basics.ts';
import { originalFunction } from '../values/brand.ts';

export function replace(
  { kind, real, name, spec, options, patch, unpatch }: Replacement,
  ledger: Ledger,
): object {
  const shared = new SharedState(
    readOptions(options, {}, kind === 'stubOn' ? ['add'] : []),
    ledger,
  );
  shared.unpatch = () => unpatch(double.userValue);
  const double =
    kind === 'spyOn'
      ? new SpyDouble(shared, name, real)
      : new StubbedFunction(shared, originalFunction(real) as AnyFunction | undefined, name);
  return withSpec(double, spec, patch).userValue;
}

export function noteCover(covered: unknown, cover: unknown, isStanding: () => boolean): void {
  const [under, over] = [memberOf(covered), memberOf(cover)];
  if (under && over && under !== over) addCover(under, over, isStanding);
}
