import { findFailures } from '../checks/check.ts';
import { Member } from '../double/member.ts';
import { methodsUnder, requireDouble } from '../double/require-double.ts';
import { IDENTITY } from '../values/brand.ts';
import { isEnumerable } from '../values/properties.ts';
import { apiFunction } from '../values/stack.ts';

/**
 * Puts doubles or methods back as they were made, and keeps their identity. Call it before each
 * test, on a double that outlives them. What a check would have reported, the next one still does.
 *
 * @example
 * ```ts
 * const clock = stub({ now: 1 });
 * on(clock).now.willReturn(2);
 * clock.now();
 * reset(clock);
 * assert.deepEqual([calls(clock, 'now'), clock.now()], [[], 1]);
 * ```
 */
export const reset: (...doubles: object[]) => void = apiFunction((...doubles) => {
  for (const double of doubles.length ? doubles : [undefined]) {
    const top = requireDouble(double, 'reset');
    const methods = methodsUnder([top]);
    const members = methods.filter((method) => method instanceof Member);
    // Judging an untouched double would fail its spec's predictions before any test had run.
    const isTouched = methods.some((method) => method.isTouched || method.calls.length);
    const kept = methods.map((method) =>
      isTouched && method.awaitsCheck ? findFailures([method]).failures : [],
    );

    // The test that resets a double is the one that must meet the predictions of its spec.
    for (const method of methods) if (method.awaitsCheck) method.awaitCheck();
    for (const member of members) restore(member);
    if (isTouched) methods.forEach((method, index) => method.reset(kept[index]!));
    for (const member of members) if (member.isFromSpec) member.expose();
    const { shared } = top;
    const all = methodsUnder([shared.double]);
    shared.isStrict &&= all.some((method) => method instanceof Member && method.hasAnswer);
  }
});

/** Takes back a member's place and properties. Those of the spec stay, which keeps their order. */
function restore(member: Member): void {
  const { parent, key, target, props } = member;
  if (member.isExposed && !member.isFromSpec && !parent!.props?.has(key!))
    Reflect.deleteProperty(parent!.target, key!);
  member.isExposed = member.isInPlace = member.wasRead = member.wasReplaced = false;
  member.isOpen = !!member.shared.options.deep;
  member.uses = member.standIn = undefined;

  for (const property of member.properties?.values() ?? []) property.state = undefined;
  for (const name of Reflect.ownKeys(target)) {
    // A function's own name and length are none of the user's.
    if (typeof target === 'function' && !isEnumerable(target, name)) continue;
    const isMade = name === IDENTITY || props?.has(name) || member.members?.get(name)?.isFromSpec;
    if (!isMade) Reflect.deleteProperty(target, name);
  }
  for (const [name, value] of props ?? []) member.setProperty(name, value);
}
