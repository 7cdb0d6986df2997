// Tells what a double was told, and what has happened to it. It only reads, and runs nothing of the user's.
import type { Answer } from '../rules/answers.ts';
import type { Call } from '../rules/call-log.ts';
import type { DeclaredAnswer } from '../rules/declared-answer.ts';
import type { DelayedPredictions } from '../rules/delayed-predictions.ts';
import { expectedCalls, MESSAGE_ROOM } from '../rules/messages.ts';
import type { Method } from '../rules/method.ts';
import type { Rule } from '../rules/rule.ts';
import { IDENTITY } from '../values/brand.ts';
import { OwnMap } from '../values/built-ins.ts';
import { cut, plural, print, printCall, printList, VALUE_ROOM } from '../values/print.ts';
import { keysOf } from '../values/properties.ts';
import { storedAt } from './accessors.ts';
import type { Member } from './member.ts';
import { isMember, memberOf, methodsUnder } from './tree.ts';

/** Of a long list, this many items are shown from each end. */
const AT_EACH_END = 4;

export function explanationOf(tops: readonly Method[]): string {
  const methods = methodsUnder(tops).filter(
    (method) =>
      tops.includes(method) ||
      method.rules.length ||
      method.calls.length ||
      heldLines(method).length,
  );
  const sections = methods.map(linesFor).filter((lines) => lines.length);
  const lines = abridged(sections, 'method', (section) => section.join('\n'), 3 * AT_EACH_END);
  return cut(lines.join('\n') || `${tops[0]!.name} has no rules and no calls`, MESSAGE_ROOM);
}

/** Shows the first and the last few items, and says how many lie between. */
function abridged<T>(
  items: readonly T[],
  noun: string,
  show: (item: T) => string,
  atEachEnd = AT_EACH_END,
): string[] {
  const hidden = items.length - 2 * atEachEnd;
  if (hidden < 2) return items.map(show);
  const [first, last] = [items.slice(0, atEachEnd), items.slice(-atEachEnd)];
  return [...first.map(show), `… ${plural(hidden, `more ${noun}`)}`, ...last.map(show)];
}

function linesFor(method: Method): string[] {
  const held = heldLines(method);
  const story = new Story(method);
  const [rules, calls] = [story.ruleLines(), story.callLines()];
  const body = [...held, ...rules, ...(calls.length ? ['Calls:', ...calls] : [])];
  if (!body.length) return [];
  const heading = rules.length || !calls.length ? method.name : `${method.name} has no rules`;
  return [heading, ...body.map((line) => `  ${line}`)];
}

/** Lists the props of a double. One that is a double itself prints as its label. */
function heldLines(method: Method): string[] {
  if (!isMember(method)) return [];
  const props = keysOf(method.target).filter((key) => isProp(method, key));
  return abridged(props, 'prop', (key) => `${String(key)}: ${print(method.valueAt(key))}`);
}

function isProp(member: Member, key: string | symbol): boolean {
  const stored = key !== IDENTITY && storedAt(member.target, key);
  return !!stored && 'value' in stored && memberOf(stored.value)?.parentSlot?.owner !== member;
}

/** One numbered line: an answer, or a rule that has only predictions. */
type Entry = DeclaredAnswer | Rule;

/** The rules and the calls of one method, which speak of each other by number. */
class Story {
  readonly #method: Method;
  /** The name within the double, as in `lock` for `repo.lock`. */
  readonly #name: string;
  readonly #entries: Entry[];
  readonly #timesAnswered = new OwnMap<Entry, number>();

  constructor(method: Method) {
    const key = isMember(method) ? method.parentSlot?.key : undefined;
    this.#method = method;
    this.#name = typeof key === 'string' ? key : method.name;

    const counts = this.#timesAnswered;
    for (const rule of method.rules) {
      for (const declared of rule.oneTimeAnswers ?? []) counts.set(declared, 0);
      if (rule.order) counts.set(rule.answer ?? rule, 0);
    }
    // An answer that was used up or replaced is still part of the story.
    for (const entry of counts.keys()) {
      if ('losses' in entry && entry.losses) counts.set(entry.losses.to, 0);
    }
    for (const { answer, isForwarded } of method.calls.all()) {
      if (answer && !isForwarded) counts.set(answer, (counts.get(answer) ?? 0) + 1);
    }
    this.#entries = [...counts.keys()].sort((a, b) => a.order - b.order);
  }

  ruleLines(): string[] {
    return abridged(
      this.#entries,
      'rule',
      (entry) => `${this.#numberOf(entry)}. ${this.#describe(entry)}`,
    );
  }

  callLines(): string[] {
    const { calls } = this.#method;
    const lineFor = (call: Call): string =>
      `${call.newTarget ? 'new ' : ''}${printCall(this.#name, call.args)}, ${this.#fateOf(call)}`;
    return abridged(calls.all(), 'call', lineFor).concat(calls.note ?? []);
  }

  #numberOf(entry: Entry): number {
    return this.#entries.indexOf(entry) + 1;
  }

  #describe(entry: Entry): string {
    const rule = 'rule' in entry ? entry.rule : entry;
    const call = printCall(this.#name, rule.pattern);
    const predicted = rule.predictions && describePredictions(rule.predictions);
    if (!('rule' in entry)) return `${call} ${predicted ?? 'is expected'}`;

    const isCurrent = entry === rule.answer;
    const state = entry.isOneTime ? ' once' : isCurrent ? '' : ' (since replaced)';
    const line = `${call} ${describeAnswer(entry.answer)}${state}: ${this.#recordOf(entry)}`;
    return isCurrent && predicted ? `${line}; ${predicted}` : line;
  }

  #recordOf(declared: DeclaredAnswer): string {
    const answered = this.#timesAnswered.get(declared)!;
    const { losses } = declared;
    if (!losses) return answered ? `answered ${plural(answered, 'call')}` : 'matched no call';
    const [lost, rule] = [plural(losses.count, 'call'), `rule ${this.#numberOf(losses.to)}`];
    const which = losses.count > 1 ? 'the last of which' : 'which';
    const start = answered ? `answered ${plural(answered, 'call')}, and lost` : 'matched';
    return `${start} ${lost}, ${which} went to ${rule}`;
  }

  #fateOf({ answer, fault, isForwarded }: Call): string {
    if (isForwarded) return 'passed to the double that took its place';
    if (fault) return `which was ${fault}`;
    if (answer) return `answered by rule ${this.#numberOf(answer)}`;
    const method = this.#method;
    if (!isMember(method)) return 'answered by the property';
    return `answered by ${'real' in method ? 'the real function' : 'nothing'}`;
  }
}

function describeAnswer({ kind, value, isInTurn }: Answer): string {
  if (isInTurn) {
    const values = value as unknown[];
    return `${kind} ${printList(values, values.length, VALUE_ROOM, print)} in turn`;
  }
  return `${kind} ${print(value)}`;
}

function describePredictions({ count, matched }: DelayedPredictions): string {
  const wanted = count?.isOnly
    ? 'to be the only call'
    : count
      ? expectedCalls(count)
      : 'a custom check';
  return `predicts ${wanted}: matched ${plural(matched, 'call')}`;
}
