import { requireCallable, type Member } from '../double/member.ts';
import {
  isMember,
  requireDouble,
  requireDoubles,
  requireDoublesOrGroups,
  subjectsUnder,
} from '../double/tree.ts';
import { argumentsOf, callsOf, inTimeOrder, outcomeOf, type CallOf } from '../rules/call-log.ts';
import { listCalls } from '../rules/closest.ts';
import { compose } from '../rules/messages.ts';
import type { Subject } from '../rules/subject.ts';
import { keptAway } from '../trust/refusals.ts';
import { PredictionError, UsageError } from '../values/errors.ts';
import { plural, print } from '../values/print.ts';
import { apiFunction } from '../values/stack.ts';
import { isCount, isKey, isObject } from '../values/type-guards.ts';
import { need } from '../values/usage.ts';
import type { Calls, LoggedCall } from './calls-types.ts';

function indexIn(list: { length: number }, given: unknown): number {
  if (given === '~last') return list.length - 1;
  need(isCount(given), 'calls', "an index from 0, or '~last'", given);
  return given;
}

function lookUp(subject: Subject, indexes: unknown[]): unknown {
  const { calls: log } = subject;
  subject.requireCompleteLog(!log.length);
  if (!indexes.length) {
    const kept = !log.length && subject.callsKeptAway?.()[0];
    if (kept) throw new UsageError(keptAway(subject.name, kept.args));
    return argumentsOf(log.all());
  }

  const call = log.all()[indexIn(log, indexes[0])];
  if (!call) {
    const counting = log.length ? ' Calls count from 0.' : '';
    const headline = `${subject.name} has no call ${print(indexes[0])}: it has ${plural(log.length, 'call')}.${counting}`;
    throw new PredictionError(
      compose(headline, listCalls(subject.name, log.all()).concat(subject.notes)),
    );
  }
  if (indexes.length === 1) return [...call.args];

  const index = indexIn(call.args, indexes[1]);
  if (index in call.args) return call.args[index];
  const headline = `This call has no argument ${print(indexes[1])}: it has ${call.args.length}, counted from 0.`;
  throw new PredictionError(compose(headline, listCalls(subject.name, [call])));
}

/**
 * The argument lists of a method or function double, one of them, or one argument. Indexes count
 * from 0, and `'~last'` is the last.
 *
 * @example
 * ```ts
 * const log = stub();
 * log.info('saved', 3);
 * assert.deepEqual(calls(log, 'info'), [['saved', 3]]);
 * assert.equal(calls(log.info, '~last', 1), 3);
 * ```
 */
export const calls = apiFunction((double: unknown, ...rest: unknown[]): unknown => {
  const subject = requireDouble(double, 'calls');
  const isGivenName = isKey(rest[0]) && rest[0] !== '~last';
  const takesName = isMember(subject) && (!subject.isCallable || (subject.isOpen && isGivenName));
  if (!takesName) return lookUp(subject, rest);
  const key = rest.shift();
  need(isKey(key), 'calls', 'the name of a method after the double', key);
  const member = subject.slot(key).resolve();
  requireCallable(member);
  return lookUp(member, rest);
}) as Calls;

function entryFor({ subject, call }: CallOf<Member>): LoggedCall {
  const outcome = outcomeOf(call.outcome);
  const isNew = !!call.newTarget;
  const entry = {
    double: (subject.parentSlot?.owner ?? subject).userValue,
    method: subject.parentSlot?.key,
    args: [...call.args],
    ...outcome,
  };
  // These two are not enumerable, so an entry can be compared with a literal that lacks them.
  return Object.defineProperties(entry, {
    this: { value: isNew && isObject(outcome.returned) ? outcome.returned : call.self },
    isNew: { value: isNew },
  });
}

/**
 * Every call on these doubles or methods, in order, with what it returned or threw.
 *
 * @example
 * ```ts
 * const clock = stub({ now: 5 });
 * clock.now();
 * assert.deepEqual(callLog(clock), [{ double: clock, method: 'now', args: [], returned: 5 }]);
 * ```
 */
export const callLog: (...doubles: object[]) => LoggedCall[] = apiFunction((...doubles) => {
  const members = subjectsUnder(requireDoubles(doubles, 'callLog')).filter(isMember);
  const log = members.flatMap((member) => callsOf(member, member.calls.all()));
  return inTimeOrder(log).map(entryFor);
});

/**
 * Forgets the calls of doubles or methods, and their counts. Rules stay, and so does an
 * unexpected call that no check has reported. An array or a plain object stands for all the
 * doubles inside it.
 *
 * @example
 * ```ts
 * const log = stub();
 * log.info('setting up');
 * clearCalls(log);
 * assert.deepEqual(calls(log, 'info'), []);
 * ```
 */
export const clearCalls: (...doubles: object[]) => void = apiFunction((...doubles) => {
  const subjects = subjectsUnder(requireDoublesOrGroups(doubles, 'clearCalls'));
  for (const subject of subjects) subject.forgetCalls();
});
