// What foresay knows of other libraries' mocks and fake timers.
import { registry } from '../checks/registry.ts';
import type { Content, Place } from './place.ts';

/** The runners' mocks have `mock`, sinon's have `restore`, and fake clocks have one of the others. */
const MARKS = ['mock', 'restore', 'clock', 'isMock'];

export function isDouble(value: unknown): boolean {
  return registry.copies.some(({ methodOf }) => methodOf(value));
}

/** Given a place, any getter on a module counts as a fake, since Vitest hides a mock behind one. */
export function isFake(content: Content, place?: Place): boolean {
  const fn: unknown = content?.value ?? content?.get;
  if (typeof fn !== 'function' || isDouble(fn)) return false;
  // node:test's timers have no mark but their name.
  const isMarked = MARKS.some((mark) => (fn as never)[mark]) || `${fn.name}`.startsWith('bound #');
  return isMarked || (!!content!.get && place?.object[Symbol.toStringTag] === 'Module');
}

/** A fake clock deletes a timer that was replaced, and only the clock still has the real one. */
export function realBehind(fake: Content, { key }: Place): Content {
  const value: unknown = fake!.value?.clock?.[`_${String(key)}`];
  return value ? { ...fake, value } : undefined;
}
