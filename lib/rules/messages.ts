// The text of each kind of failure. Nothing here runs on the path of a call that succeeds.

import { describeDifference } from '../match/differences.ts';
import { OwnMap, OwnSet } from '../values/built-ins.ts';
import { cut, plural, print, printCall, printList } from '../values/print.ts';
import { lineOf, type Site } from '../values/stack.ts';
import type { Call } from './call-log.ts';
import { closest, listCalls } from './closest.ts';
import type { Method } from './method.ts';
import { isSwitch } from './options.ts';
import { examine } from './pattern.ts';
import type { Count } from './predictions.ts';
import type { Rule } from './rule.ts';
import type { Tally } from './tally.ts';

/** Leaves room under 8,000 characters for what a check adds. */
const MESSAGE_ROOM = 7000;
/** Past this much of a report, failures get their headline only. */
const WHOLE_ROOM = 6000;
/** Ranking every call of a long log would keep the reader waiting. */
const MOST_RANKED = 1000;

/** Joins a headline and indented paragraphs. The last newline sets the message off from the stack. */
export function compose(headline: string, ...paragraphs: string[][]): string {
  const body = paragraphs.filter((lines) => lines.length).map((lines) => `  ${lines.join('\n  ')}`);
  return `${cut([headline, ...body].join('\n\n'), MESSAGE_ROOM)}\n`;
}

export function where(what: string, site: Site | undefined): string[] {
  return site ? [`${what} ${cut(lineOf(site), 400)}`] : [];
}

export function unexpectedMessage(
  method: Method,
  args: readonly unknown[],
  rules: readonly Rule[],
  namesWithRules: readonly string[],
): string {
  const patterns = rules
    .filter((rule) => rule.isActive && rule.permitsCalls)
    .map((rule) => rule.pattern);
  const { title, lines } = closest(method.name, args, patterns, (pattern) => [pattern, args]);
  const notes = spentRuleLines(method, args, rules);
  for (const { pattern } of rules.filter((rule) => !rule.permitsCalls)) {
    notes.push(
      `${printCall(method.name, pattern)} is predicted to have no calls, and so permits none.`,
    );
  }
  // An option that was written in the place of the spec has become a method.
  const option = namesWithRules.find(isSwitch);
  const hint = `${option} is a method here. As an option it goes after the spec: stub(name, {}, { ${option}: true }).`;
  return compose(
    `${title} matches no rule.`,
    notes,
    patterns.length || notes.length ? lines : noRulesLines(method, namesWithRules),
    option ? [hint] : [],
  );
}

/** Names a rule whose one-time answers have been used, and prefers one that the call matches. */
function spentRuleLines(
  { name }: Method,
  args: readonly unknown[],
  rules: readonly Rule[],
): string[] {
  const spent = rules.filter((rule) => rule.oneTimeAnswers && !rule.isActive);
  const matching = spent.find(({ pattern }) => !examine(pattern, args).found.length);
  const rule = matching ?? spent.at(-1);
  if (!rule) return [];
  const outcome = matching ? 'ran out. Add another, or a standing one' : 'are used up';
  return [`The one-time answers for ${printCall(name, rule.pattern)} ${outcome}.`];
}

function noRulesLines({ name, shared }: Method, namesWithRules: readonly string[]): string[] {
  const others = printList(namesWithRules, namesWithRules.length, 1000, (other) => cut(other));
  const lines = [`${name} has no rules.${others && ` These have some: ${others}`}`];
  if (!shared.options.strict && !namesWithRules.includes('lenient')) {
    lines.push(
      "Add a rule, or pass { lenient: 'unstubbed' } to make dummies of the methods with no answer.",
    );
  }
  return lines;
}

/** Writes a tally's pattern as a call. */
export function describe({ method, pattern }: Tally): string {
  return printCall(method.name, pattern);
}

/** Lists the calls that do not match. `title` is the pattern, cut to show where they differ. */
export function nearMisses({ method: { name, calls }, everyCall, pattern, matching }: Tally): {
  title: string;
  lines: string[];
} {
  const matched = new OwnSet(matching);
  const others = everyCall.flatMap((call) => (matched.has(call) ? [] : [call.args]));
  const { title, lines } = closest(name, pattern, others.slice(-MOST_RANKED), (args) => [
    pattern,
    args,
  ]);
  const scope =
    others.length > MOST_RANKED
      ? `Of ${others.length} other calls, the last ${MOST_RANKED}`
      : 'Other calls';
  if (others.length) lines.unshift(`${scope}, closest first:`);
  if (!everyCall.length) lines.push(`${name} has no calls at all.`);
  return { title, lines: lines.concat(calls.note ?? []) };
}

/** Returns the message for too few calls. */
export function lackMessage(outcome: string, places: string[], tally: Tally): string {
  const { title, lines } = nearMisses(tally);
  return compose(`${title}: ${outcome}`, places, lines, matchingLines(tally));
}

export function unusedMessage(answer: string, site: Site, tally: Tally): string {
  const { title, lines } = nearMisses(tally);
  return compose(`${title}: ${answer} was never used.`, where('Declared', site), lines);
}

function matchingLines({ method, matching }: Tally): string[] {
  return matching.length ? ['Matching calls:', ...listCalls(method.name, matching)] : [];
}

export function countMessage({ times, isOnly, site, firstTooMany }: Count, tally: Tally): string {
  const { matching } = tally;
  const exact = times ? `exactly ${plural(times, 'call')}` : 'no calls';
  const expected = `expected ${times === undefined ? 'at least 1 call' : exact}`;
  const places = [...where('Predicted', site), ...where('First call too many', firstTooMany)];
  if (isOnly) {
    const { length } = tally.everyCall;
    const doubt = tally.doubtful.length ? 'cannot tell if ' : '';
    const difference = length && !matching.length ? `, but ${doubt}the arguments differ` : '';
    const share = matching.length ? `, of which ${matching.length} matched` : '';
    const got = plural(length, 'call') + (difference || share);
    return lackMessage(`expected this to be the only call, got ${got}.`, places, tally);
  }
  const outcome = `${expected}, got ${matching.length}.`;
  if (matching.length < (times ?? 1)) return lackMessage(outcome, places, tally);
  const obstacle = matching.length === times && tally.obstacleTo(times);
  return obstacle
    ? doubtMessage(expected, places, tally, obstacle)
    : compose(`${describe(tally)}: ${outcome}`, places, matchingLines(tally));
}

/** Returns the message for a call that is neither a match nor a miss. */
export function doubtMessage(
  outcome: string,
  places: string[],
  tally: Tally,
  { args, isPassedOn }: Call,
): string {
  const { found } = examine(tally.pattern, args);
  const first = found.find(({ reason }) => reason) ?? found[0];
  let why = 'it could not be compared when the call was made';
  if (isPassedOn) why = 'a stand-in made this call to the method that it wraps';
  else if (first?.reason === 'threw') why = `matching it threw ${print(first.detail)}`;
  else if (first) why = describeDifference(first);
  return compose(`${describe(tally)}: ${outcome}, but a call could not be ruled out.`, places, [
    printCall(tally.method.name, args),
    `  ${why}`,
  ]);
}

export function customMessage(outcome: string, site: Site | undefined, tally: Tally): string {
  const { length } = tally.matching;
  const said = `the check on ${plural(length, 'call')} ${cut(outcome, 2000)}`;
  const places = where('Predicted', site);
  return length
    ? compose(`${describe(tally)}: ${said}`, places, matchingLines(tally))
    : lackMessage(said, places, tally);
}

/** Returns the message of a whole check. A repeated failure is said once, and later ones get less room. */
export function reportMessage(failures: readonly Error[]): string {
  if (failures.length === 1) return textOf(failures[0]!);

  const counts = new OwnMap<string, number>();
  for (const error of failures) {
    const text = textOf(error);
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }

  let report = `${failures.length} failures.\n`;
  let number = 0;
  for (const [text, count] of counts) {
    const head = `\n${++number}) ${count > 1 ? `${count} times: ` : ''}`;
    const fits = number === 1 || report.length + text.length < WHOLE_ROOM;
    if (!fits && report.length > MESSAGE_ROOM) {
      return `${report}\n… ${counts.size - number + 1} more, in the error's failures.\n`;
    }
    report += head + (fits ? text : `${cut(text.split('\n', 1)[0]!)}\n`);
  }
  return report;
}

function textOf(error: Error): string {
  if (error.name === 'PredictionError') return error.message;
  const origin = where(`This ${error.name} was thrown`, error);
  return `${error.message.trimEnd()}${compose('', [...origin, 'It fails the check even if it was caught.'])}`;
}
