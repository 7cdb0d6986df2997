// The functions that need no prophet.
import { check } from '../checks/check.ts';
import type { Member } from '../double/member.ts';
import { memberOf, requireDoubles, subjectsUnder } from '../double/tree.ts';
import type { Prophesize } from '../fluent/prophecy-types.ts';
import type { Spy, Stub, StubFn } from '../terse/spec-types.ts';
import { apiFunction } from '../values/stack.ts';
import { factoryFor } from './factory.ts';
import { topLevelLedger } from './loaded-library.ts';

const factory = factoryFor({}, topLevelLedger);

/**
 * Makes a double of an interface, a class or a name, from a spec. No code of the class runs.
 * A list as the spec names the commands, which take any call. Every other call then needs a rule.
 *
 * @example
 * ```ts
 * const users = stub('Users', ['save', { count: 3, nameOf: [{ with: [1], return: 'Ada' }] }]);
 * users.save('Grace');
 * assert.equal(users.count(), 3);
 * assert.equal(users.nameOf(1), 'Ada');
 * ```
 */
export const stub: Stub = factory.stub;

/**
 * Makes a double of a function, from one spec value.
 *
 * @example
 * ```ts
 * const shout = stubFn('~firstArg -> toUpperCase');
 * assert.equal(shout('hi'), 'HI');
 * ```
 */
export const stubFn: StubFn = factory.stubFn;

/**
 * Makes a double over a real object or function, which gets the calls that no rule answers.
 *
 * @example
 * ```ts
 * const ages = spy(new Map([['Ada', 36]]), { has: true });
 * assert.equal(ages.get('Ada'), 36);
 * assert.equal(ages.has('Grace'), true);
 * ```
 */
export const spy: Spy = factory.spy;

/**
 * Gives the fluent side of a new double. `reveal()` gives the double.
 *
 * @example
 * ```ts
 * const clock = prophesize(Date);
 * clock.getTime().willReturn(1, 2);
 * assert.equal(clock.reveal().getTime(), 1);
 * ```
 */
export const prophesize: Prophesize = factory.prophesize;

/**
 * Checks the given doubles or methods. With none, it checks the doubles from the top-level
 * functions that have something new to check. It says how many predictions it checked.
 *
 * @example
 * ```ts
 * const door = stub({ open: [{ expect: ['sesame'], times: 1 }] });
 * door.open('sesame');
 * assert.equal(verify(), 1);
 * ```
 */
export const verify: (...doubles: object[]) => number = apiFunction((...doubles) =>
  doubles.length
    ? check(subjectsUnder(requireDoubles(doubles, 'verify'), heldBy))
    : topLevelLedger.check(),
);

/** Returns the doubles that are held directly. Those inside data are left to their own checks. */
function heldBy(member: Member): Member[] {
  return member.heldValues().flatMap((value) => memberOf(value) ?? []);
}
