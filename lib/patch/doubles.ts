// Knows the doubles of every loaded copy of the library.
import { registry } from '../checks/registry.ts';
import type { Member } from '../double/member.ts';

export function doubleOf(value: unknown): Member | undefined {
  for (const { methodOf } of registry.copies) {
    const double = methodOf(value);
    if (double) return double as Member;
  }
  return undefined;
}

export function isDouble(value: unknown): boolean {
  return !!doubleOf(value);
}
