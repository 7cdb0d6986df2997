// Judges one call of a method by its position in the log.
import { plural, printList } from '../values/print.ts';
import { closest, listCalls } from './closest.ts';
import { failure } from './judge.ts';
import { composeAbout } from './messages.ts';
import type { Tally } from './tally.ts';

/** Throws unless the call at `position`, counted from 1, matches the tally's pattern. */
export function checkNthCall(tally: Tally, position: number | 'last'): void {
  const { subject, pattern, everyCall, matching } = tally;
  // One call that went unlogged would move all those after it.
  subject.requireCompleteLog(true);
  const call = everyCall.at(position === 'last' ? -1 : position - 1);
  if (call && matching.includes(call)) return;

  const shown = call ? [call.args] : [];
  const { title, lines } = closest(subject.name, pattern, shown);
  const wanted = position === 'last' ? 'the last call' : `call ${position}`;
  const doubt = tally.doubtful.includes(call!) ? 'cannot tell if ' : '';
  const outcome = call
    ? `but ${doubt}the arguments differ`
    : `got ${plural(everyCall.length, 'call')}`;
  const positions = printList(
    matching,
    matching.length,
    40,
    (one) => `call ${everyCall.indexOf(one) + 1}`,
  );
  throw failure(
    composeAbout(
      title,
      `: expected this to be ${wanted}, ${outcome}.`,
      call ? lines : listCalls(subject.name, everyCall),
      subject.notes,
      [`Matching calls: ${positions || 'none'}.`],
    ),
  );
}
