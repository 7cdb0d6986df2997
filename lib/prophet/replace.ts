// The core's side of `spyOn` and `stubOn`, which foresay/patch reaches through the registry.
import type { Replacement } from '../checks/registry.ts';
import type { Member } from '../double/member.ts';
import { SpyDouble } from '../double/spy-double.ts';
import { StubbedFunction } from '../double/stubbed-function.ts';
import { readOptions } from '../rules/options.ts';
import { SharedState, type Ledger } from '../rules/shared-state.ts';
import { abandon, withSpec } from '../terse/apply.ts';
import type { AnyFunction } from '../types/basics.ts';
import { originalFunction } from '../values/brand.ts';
import { setStackBoundary } from '../values/stack.ts';

export function replace(replacement: Replacement, ledger: Ledger): object {
  const outer = setStackBoundary(replacement.boundary);
  let double: Member | undefined;
  try {
    double = withSpec(bareDouble(replacement, ledger), replacement.spec);
    replacement.patch(double.userValue);
    return double.userValue;
  } catch (error) {
    if (double) abandon(double);
    throw error;
  } finally {
    setStackBoundary(outer);
  }
}

function bareDouble({ kind, real, name, options, unpatch }: Replacement, ledger: Ledger): Member {
  const shared = new SharedState(readOptions(options, {}), ledger);
  shared.unpatch = () => unpatch(shared.double.userValue);
  if (kind === 'spyOn') return new SpyDouble(shared, name, real);
  return new StubbedFunction(shared, originalFunction(real) as AnyFunction | undefined, name);
}
