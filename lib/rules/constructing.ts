// Builds the instance where a class is the answer to a call with `new`.
import type { AnyFunction } from '../types/basics.ts';
import { originalFunction } from '../values/brand.ts';
import { ownProperty, prototypeOf } from '../values/built-ins.ts';
import { codeOf } from '../values/class-source.ts';
import { isClass, type Constructor } from '../values/kinds.ts';

/** `newTarget` is the double, or else a subclass of it, whose instances must keep their own methods. */
export function constructFor(
  newTarget: AnyFunction,
  fake: AnyFunction,
  args: readonly unknown[],
): object {
  const subclasses = subclassesUpToDouble(newTarget);
  if (!subclasses.length) return Reflect.construct(fake, args);
  const { prototype } = originalFunction(fake) as AnyFunction;
  if (Object.prototype.isPrototypeOf.call(prototype, newTarget.prototype)) {
    return Reflect.construct(fake, args, newTarget);
  }

  // No prototype has the members of both classes, so the instance gets the subclass's as its own.
  const instance: object = Reflect.construct(fake, args);
  for (const subclass of subclasses) addMembers(instance, subclass.prototype);
  return instance;
}

function subclassesUpToDouble(type: unknown): Constructor[] {
  return isClass(type) ? [type, ...subclassesUpToDouble(prototypeOf(type))] : [];
}

function addMembers(instance: object, prototype: object): void {
  for (const key of Reflect.ownKeys(prototype)) {
    if (key === 'constructor' || Object.hasOwn(instance, key)) continue;
    const member = ownProperty(prototype, key)!;
    // Through `super`, an override would run the real class's code in place of the fake's.
    const reachesReal = key in instance && /\bsuper\b/.test(codeOf(member.value ?? member.get));
    if (!reachesReal) Reflect.defineProperty(instance, key, { ...member, enumerable: false });
  }
}
