// A later patch of a name covers the double that was there, which then hears nothing of the calls.
//
//   const send = stubOn(mailer, 'send');
//   stubOn(mailer, 'send', true); // This is the cover.
//   mailer.send('ada'); // It keeps this call away from `send`.
import { countCalls, inTimeOrder, type Call, type CallLog } from '../rules/call-log.ts';
import { scoreCall } from '../rules/pattern.ts';
import type { Guard } from '../rules/predictions.ts';
import type { Rule } from '../rules/rule.ts';
import type { Subject } from '../rules/subject.ts';
import { OwnMap } from '../values/built-ins.ts';
import { UsageError } from '../values/errors.ts';
import type { Key } from '../values/properties.ts';
import { keptAway } from './refusals.ts';

/** What covering needs to know of a double, or of one of its methods. */
export interface Coverable extends Subject {
  covers?: Cover[];
  readonly parentSlot: { readonly key: Key; readonly owner: Coverable } | undefined;
  readonly slots: Iterable<{ readonly existingMember: Coverable | undefined }>;
  slot(key: Key): { readonly member: Coverable };
}

export interface Cover {
  readonly double: Coverable;
  /** The place, in the order of all calls, from which it has covered. */
  readonly since: number;
  isStanding(): boolean;
}

export function addCover(covered: Coverable, double: Coverable, isStanding: () => boolean): void {
  const others = covered.covers?.filter((cover) => cover.isStanding()) ?? [];
  covered.covers = [...others, { double, since: countCalls(), isStanding }];
}

const NO_COVERS: readonly Cover[] = [];

function wasEverCovered({ covers, parentSlot }: Coverable): boolean {
  return !!covers || (!!parentSlot && wasEverCovered(parentSlot.owner));
}

/** Returns the covers that stand. That of a class's method is the same method of the class's cover. */
export function coversOf(subject: Coverable): readonly Cover[] {
  if (!wasEverCovered(subject)) return NO_COVERS;
  const { covers, parentSlot } = subject;
  const own = covers?.filter((cover) => cover.isStanding()) ?? [];
  if (!parentSlot) return own;
  const { owner, key } = parentSlot;
  const inherited = coversOf(owner).map((cover) => ({
    ...cover,
    double: cover.double.slot(key).member,
    since: Math.max(cover.since, owner.calls.since ?? 0),
  }));
  return [...own, ...inherited];
}

/** Whether a spy or a wrapper has passed a call on. If so, the log got one before the cover's next. */
function wasPassedOn(call: Call, next: Call | undefined, log: CallLog, { double }: Cover): boolean {
  const kind = call.answer?.answer.kind;
  const ranCode = kind ? kind === 'compute' || kind === 'callThrough' : 'real' in double;
  const isBetween = ({ order }: Call): boolean =>
    order > call.order && order < (next?.order ?? Infinity);
  return ranCode && log.all().some(isBetween);
}

/** Returns the calls that covers have kept from a log. `logsOf` gives the logs to search for one cover. */
export function callsKeptFrom(
  log: CallLog,
  covers: readonly Cover[],
  logsOf = ({ double }: Cover): CallLog[] => [double.calls],
): Call[] {
  const kept = covers.flatMap((cover) => {
    const since = Math.max(cover.since, log.since ?? 0);
    const calls = logsOf(cover).flatMap((one) => one.all().filter(({ order }) => order >= since));
    return inTimeOrder(calls).filter(
      (call, index, all) => !wasPassedOn(call, all[index + 1], log, cover),
    );
  });
  return inTimeOrder(kept);
}

/**
 * Returns a function that refuses a "never", if the covers that stand now keep a matching call away.
 * `withMembers` is for a "never" that is about the members too.
 */
export function guardCovers(subject: Coverable, withMembers: boolean): Guard | undefined {
  const covers = coversOf(subject);
  if (!covers.length) return undefined;
  const logsUnder = (double: Coverable): CallLog[] => {
    const members = withMembers
      ? [...double.slots].flatMap((slot) => slot.existingMember ?? [])
      : [];
    return [double.calls, ...members.flatMap(logsUnder)];
  };
  // A clean-up may give a cover a new log before the check.
  const firstLogs = new OwnMap(covers.map((cover) => [cover, logsUnder(cover.double)]));

  return ({ calls, pattern }) => {
    const logsOf = (cover: Cover): CallLog[] => [
      ...firstLogs.get(cover)!,
      ...logsUnder(cover.double),
    ];
    const kept = callsKeptFrom(calls, covers, logsOf).find(
      ({ args }) => !pattern.length || scoreCall(pattern, args) !== 'differs',
    );
    if (kept) throw new UsageError(keptAway(subject.name, kept.args));
  };
}

/**
 * Returns the covers that an immediate check must heed. In a clean-up hook, the same check is a guard
 * that the test has opted out of. Only a runner's entry can tell the two apart.
 */
export function coversForImmediateCheck(subject: Coverable): readonly Cover[] {
  const covers = coversOf(subject);
  return covers.length && subject.shared.ledger.isInTestBody() ? covers : NO_COVERS;
}

/** A delayed prediction that has passed must be judged again, once a cover takes a call. */
export function recheckOnCoveredCall(subject: Coverable, rule: Rule): void {
  for (const { double, isStanding } of coversOf(subject)) {
    const stop = double.listen({
      onCall: () => (rule.isDropped || !isStanding() ? stop() : subject.awaitCheck()),
    });
  }
}
