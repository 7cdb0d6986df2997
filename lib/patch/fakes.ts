// Other libraries' mocks and fake timers, which may lie over or under a patch.
import type { AnyFunction } from '../types/basics.ts';
import { dataAt, nameOf, type Bag } from '../values/properties.ts';
import { isDouble } from './doubles.ts';
import type { Content, Place } from './place.ts';

/** What libraries put on their fake functions. A real function may have a `mock` or a `restore` too. */
interface Marks {
  _isMockFunction?: unknown; // Jest, Vitest and Bun
  isSinonProxy?: unknown;
  mock?: { callCount?: unknown }; // node:test
  isMock?: unknown; // node:test's Date
  and?: { callThrough?: unknown }; // Jasmine
  restored?: unknown; // Deno's standard library
  clock?: unknown; // Bun's timers
}

/** node:test's timers have no mark but their name. */
const NODE_TIMER = /^bound #((create|clear)Timer|setImmediate)$/;

/** Whether a function is another library's mock, which has a log of its own. */
function isMock(fn: Marks): boolean {
  const hasFlag =
    (fn._isMockFunction ?? fn.isSinonProxy) === true || typeof fn.restored === 'boolean';
  return hasFlag || typeof (fn.mock?.callCount ?? fn.and?.callThrough) === 'function';
}

function isMarked(fn: Marks): boolean {
  return isMock(fn) || (fn.isMock ?? fn.clock) === true || NODE_TIMER.test(nameOf(fn));
}

/** Hides a mock behind a plain function. A runner that saw the mock's members would read its log, not ours. */
export function withoutMockMembers(fn: AnyFunction): AnyFunction {
  if (isDouble(fn) || !isMock(fn as Marks)) return fn;
  function plain(this: unknown, ...args: unknown[]): unknown {
    if (!new.target) return Reflect.apply(fn, this, args);
    return Reflect.construct(fn, args, new.target === plain ? fn : new.target);
  }
  plain.prototype = fn.prototype;
  return Object.defineProperty(plain, 'length', { value: fn.length });
}

export function isFake(content: Content, place: Place): boolean {
  const fn: unknown = content?.value ?? content?.get;
  if (isDouble(fn)) return false;
  return (typeof fn === 'function' && isMarked(fn as Marks)) || !!realBehind(content, place);
}

/** Any getter on a module may be a fake too, since Vitest hides a mock behind one. */
export function mayBeFake(content: Content, place: Place): boolean {
  return isFake(content, place) || (!!content?.get && isModule(place.object));
}

export function isModule(object: Bag): boolean {
  return object[Symbol.toStringTag] === 'Module';
}

/** Returns what a fake clock has replaced, if this is one of its fakes. Only the clock still has that. */
export function realBehind(fake: Content, { key }: Place): Content {
  const clock = dataAt(fake?.value, 'clock') as Bag | undefined;
  const value = clock?.[`_${String(key)}`];
  return value ? { ...fake, value } : undefined;
}
