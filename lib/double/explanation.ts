// The text of `explain`: a double's rules and calls. Making it runs no predicate or answer of the user's.
import type { Answer } from '../rules/answers.ts';
import { inTimeOrder, type Call } from '../rules/call-log.ts';
import type { DeclaredAnswer } from '../rules/declared-answer.ts';
import type { DelayedPredictions } from '../rules/delayed-predictions.ts';
import { MESSAGE_ROOM } from '../rules/messages.ts';
import { describeRange } from '../rules/range.ts';
import type { Rule } from '../rules/rule.ts';
import type { Subject } from '../rules/subject.ts';
import { IDENTITY } from '../values/brand.ts';
import { OwnSet } from '../values/built-ins.ts';
import { cut, plural, print, printCall, printKey } from '../values/print.ts';
import { keysOf } from '../values/properties.ts';
import { isString } from '../values/type-guards.ts';
import { storedAt } from './accessors.ts';
import type { Member } from './member.ts';
import { isMember, memberOf, subjectsUnder } from './tree.ts';

/** Of a long list, this many items are shown from each end. */
const AT_EACH_END = 4;

/** What each kind of answer is said to do with its value: at once, and in a promise. */
const WORDING: Record<
  Exclude<Answer['kind'], 'callThrough'>,
  { plain: string; promised: string }
> = {
  return: { plain: 'returns', promised: 'resolves to' },
  returnInTurn: { plain: 'returns, in turn,', promised: 'resolves to, in turn,' },
  throw: { plain: 'throws', promised: 'rejects with' },
  yield: { plain: 'yields', promised: 'yields' },
  compute: { plain: 'answers by', promised: 'answers by' },
};

export function explanationOf(tops: readonly Subject[]): string {
  const sections = subjectsUnder(tops).flatMap(sectionFor);
  const lines = abridged(sections, 'method', ({ text }) => text, endsOf(sections, 3 * AT_EACH_END));
  return cut(lines.join('\n') || `${tops[0]!.name} has no rules and no calls`, MESSAGE_ROOM);
}

/** Returns the first and the last few items. One item is not worth leaving out. */
function endsOf<T>(items: readonly T[], atEachEnd = AT_EACH_END): readonly T[] {
  if (items.length < 2 * atEachEnd + 2) return items;
  return [...items.slice(0, atEachEnd), ...items.slice(-atEachEnd)];
}

/** Shows the chosen items, and says how many lie between them. */
function abridged<T>(
  items: readonly T[],
  noun: string,
  show: (item: T) => string,
  chosen: Iterable<T> = endsOf(items),
): string[] {
  const shown = new OwnSet(chosen);
  const lines: string[] = [];
  let hidden = 0;
  for (const item of items) {
    if (!shown.has(item)) {
      hidden++;
      continue;
    }
    if (hidden) lines.push(`… ${plural(hidden, `more ${noun}`)}`);
    lines.push(show(item));
    hidden = 0;
  }
  return lines;
}

/** One numbered line: an answer, or a rule that has only predictions. */
type Entry = DeclaredAnswer | Rule;

/** Returns the section on one method, or none if there is nothing to tell. */
function sectionFor(subject: Subject): { text: string }[] {
  const key = (subject as Member).parentSlot?.key;
  const name = isString(key) ? printKey(key) : subject.name;
  const calls = subject.calls.all();
  const answersUsed = calls.flatMap(({ answer, isForwarded }) =>
    answer && !isForwarded ? answer : [],
  );
  const entries = entriesOf(subject, answersUsed);
  const numberOf = (entry: Entry): number => entries.indexOf(entry) + 1;

  function recordOf(declared: DeclaredAnswer): string {
    const { length } = answersUsed.filter((answer) => answer === declared);
    const { timesLost, lostTo } = declared;
    const answered = `answered ${plural(length, 'call')}`;
    if (!timesLost) return length ? answered : 'matched no call';
    const start = length ? `${answered}, and lost` : 'matched';
    const which = timesLost > 1 ? 'the last of which' : 'which';
    return `${start} ${plural(timesLost, 'call')}, ${which} went to rule ${numberOf(lostTo!)}`;
  }

  function ruleLine(entry: Entry): string {
    const rule = 'rule' in entry ? entry.rule : entry;
    const start = `${numberOf(entry)}. ${printCall(name, rule.pattern)}`;
    const predicted = rule.predictions && describePredictions(rule.predictions);
    if (!('rule' in entry)) return `${start} ${predicted ?? 'is expected'}`;

    const isCurrent = entry === rule.answer;
    const state = entry.isOneTime ? ' once' : isCurrent ? '' : ' (since replaced)';
    const line = `${start} ${describeAnswer(entry.answer)}${state}: ${recordOf(entry)}`;
    return isCurrent && predicted ? `${line}; ${predicted}` : line;
  }

  function fateOf({ answer, fault, isForwarded }: Call): string {
    if (isForwarded) return 'passed to the double that took its place';
    if (fault) return `which was ${fault}`;
    if (answer) return `answered by rule ${numberOf(answer)}`;
    if (!isMember(subject)) return 'answered by the property';
    return `answered by ${'real' in subject ? 'the real function' : 'nothing'}`;
  }

  const callLine = (call: Call): string =>
    `${call.newTarget ? 'new ' : ''}${printCall(name, call.args)}, ${fateOf(call)}`;
  const callLines = abridged(calls, 'call', callLine).concat(subject.calls.note ?? []);
  const lines = [
    ...propLines(subject),
    ...abridged(entries, 'rule', ruleLine, entriesToShow(entries, calls)),
  ];
  if (callLines.length) lines.push('Calls:', ...callLines);
  const heading = entries.length || !calls.length ? subject.name : `${subject.name} has no rules`;
  return lines.length ? [{ text: [heading, ...lines].join('\n  ') }] : [];
}

/** Lists the entries in the order of declaration. An answer that was used up or replaced is among them. */
function entriesOf({ rules }: Subject, answersUsed: DeclaredAnswer[]): Entry[] {
  const entries = new OwnSet<Entry>(answersUsed);
  for (const rule of rules) {
    for (const declared of rule.oneTimeAnswers ?? []) entries.add(declared);
    if (rule.order) entries.add(rule.answer ?? rule);
  }
  for (const { timesLost, lostTo } of entries as Set<DeclaredAnswer>)
    if (timesLost) entries.add(lostTo!);
  return inTimeOrder([...entries]);
}

/** Returns the entries at each end, and any that a line of the text names by its number. */
function entriesToShow(entries: readonly Entry[], calls: readonly Call[]): Set<Entry> {
  const shown = new OwnSet([
    ...endsOf(entries),
    ...endsOf(calls).flatMap(({ answer }) => answer ?? []),
  ]);
  for (const entry of shown) if ('rule' in entry && entry.timesLost) shown.add(entry.lostTo!);
  return shown;
}

/** Lists the props of a double. One that is a double itself prints as its label. */
function propLines(subject: Subject): string[] {
  if (!isMember(subject)) return [];
  const props = keysOf(subject.target).filter((key) => {
    const stored = key !== IDENTITY && storedAt(subject.target, key);
    return stored && 'value' in stored && memberOf(stored.value)?.parentSlot?.owner !== subject;
  });
  return abridged(props, 'prop', (key) => `${printKey(key)}: ${print(subject.valueAt(key))}`);
}

function describeAnswer({ kind, isPromised, value }: Answer): string {
  if (kind === 'callThrough') return 'calls the real function';
  const { plain, promised } = WORDING[kind];
  return `${isPromised ? promised : plain} ${print(value)}`;
}

function describePredictions({ count, matched }: DelayedPredictions): string {
  const wanted = count?.isOnly ? 'to be the only call' : count && describeRange(count.range);
  return `predicts ${wanted ?? 'a custom check'}: matched ${plural(matched, 'call')}`;
}
