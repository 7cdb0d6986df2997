// Judges one call of a method by its place in the log.
import { plural, printList } from '../values/print.ts';
import type { Call } from './call-log.ts';
import { closest, listCalls } from './closest.ts';
import { failure } from './judge.ts';
import { composeAbout, describe } from './messages.ts';
import { requireCompleteLog, type Tally } from './tally.ts';

/** Returns a failure unless the call at `place`, counted from 1, matches the tally's pattern. */
export function nthCallFailure(tally: Tally, place: number | 'last'): Error | undefined {
  const { method, pattern, everyCall, matching } = tally;
  // One call that went unlogged would move all those after it.
  requireCompleteLog(method, true);
  const call = everyCall.at(place === 'last' ? -1 : place - 1);
  if (call && matching.includes(call)) return undefined;

  const expected = `: expected this to be ${place === 'last' ? 'the last call' : `call ${place}`}`;
  const numberOf = (one: Call): string => `${everyCall.indexOf(one) + 1}`;
  const places = printList(matching, matching.length, 40, numberOf);
  let which = matching.length > 1 ? `These calls match: ${places}.` : `Call ${places} matches.`;
  if (!matching.length) which = 'No call matches.';
  if (!call) {
    const calls = listCalls(method.name, everyCall).concat(method.calls.note ?? []);
    const outcome = `${expected}, got ${plural(everyCall.length, 'call')}.`;
    return failure(composeAbout(describe(tally), outcome, calls, everyCall.length ? [which] : []));
  }

  const { title, lines } = closest(method.name, pattern, [call.args], (args) => [pattern, args]);
  const doubt = tally.doubtful.includes(call) ? 'cannot tell if ' : '';
  const heading = `Call ${numberOf(call)} of ${everyCall.length}:`;
  return failure(
    composeAbout(
      title,
      `${expected}, but ${doubt}the arguments differ.`,
      [heading, ...lines],
      [which],
    ),
  );
}
