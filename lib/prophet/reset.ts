import { findFailures } from '../checks/check.ts';
import type { Member } from '../double/member.ts';
import type { Slot } from '../double/slot.ts';
import { isMember, membersUnder, requireDoublesOrGroups, subjectsUnder } from '../double/tree.ts';
import { countCalls } from '../rules/call-log.ts';
import type { Subject } from '../rules/subject.ts';
import { IDENTITY } from '../values/brand.ts';
import { UsageError } from '../values/errors.ts';
import { isEnumerable, keysOf } from '../values/properties.ts';
import { apiFunction } from '../values/stack.ts';
import { isFunction } from '../values/type-guards.ts';

/**
 * Puts doubles or methods back as they were made, and keeps their identity. Call it before each
 * test, on a double that outlives them. What a check would have reported, the next one still does.
 * An array or a plain object stands for all the doubles inside it.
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
  const [stuck] = requireDoublesOrGroups(doubles, 'reset').flatMap(resetDouble);
  if (stuck) {
    throw new UsageError(
      `reset cannot restore ${stuck.name}, since the double is frozen. Make a new one for each test.`,
    );
  }
});

/** Returns the slots that a freeze kept from being restored. */
function resetDouble(top: Subject): Slot[] {
  const subjects = subjectsUnder([top]);
  // Judging an untouched double would fail its spec's predictions before any test had run.
  const isTouched = subjects.some((subject) => subject.isTouched || subject.calls.length);
  const failures = subjects.map((subject) =>
    isTouched && subject.awaitsCheck ? findFailures([subject]).failures : [],
  );

  for (const subject of subjects) {
    subject.emit('onReset');
    // Even an untouched double is rid of the calls that a later patch has taken from it.
    subject.calls.since = countCalls();
    // The test that resets a double is the one that must meet the predictions of its spec.
    if (subject.awaitsCheck) subject.awaitCheck();
  }

  const members = subjects.filter(isMember);
  for (const member of members) member.isOpen = !!member.shared.options.deep;
  const slots = members.flatMap(slotsToReset);
  if (isMember(top) && top.parentSlot && !top.parentSlot.isFree) slots.push(top.parentSlot);
  const stuck = slots.filter((slot) => !slot.reset());

  if (isTouched) subjects.forEach((subject, index) => subject.reset(failures[index]!));
  const { shared } = top;
  shared.hasAnswer = [...membersUnder([shared.double as Member])].some(
    (member) => member.hasAnswer,
  );
  return stuck;
}

function slotsToReset(member: Member): Slot[] {
  const { target } = member;
  // A function's own name and length are none of the user's.
  const isOurs = ({ key, isUntracked }: Slot): boolean =>
    key === IDENTITY || (isUntracked && !isEnumerable(target, key));
  // A property that was defined on a function has no slot yet.
  for (const key of isFunction(target) ? keysOf(target) : Reflect.ownKeys(target)) member.slot(key);
  return [...member.slots].filter((slot) => !isOurs(slot));
}
