// The text of each kind of failure. Nothing here runs on the path of a call that succeeds.

import { describeDifference } from '../match/differences.ts';
import { OwnSet } from '../values/built-ins.ts';
import { cut, cutAtWord, plural, print, printCall, printList } from '../values/print.ts';
import { lineOf, type Site } from '../values/stack.ts';
import type { Call } from './call-log.ts';
import { closest, listCalls } from './closest.ts';
import type { DeclaredAnswer } from './declared-answer.ts';
import { isSwitch } from './options.ts';
import { examine } from './pattern.ts';
import type { Count } from './predictions.ts';
import { describeRange, isWithin } from './range.ts';
import type { Rule } from './rule.ts';
import type { Subject } from './subject.ts';
import type { Tally } from './tally.ts';

/** Leaves room under 8,000 characters for what a check adds. */
export const MESSAGE_ROOM = 7000;
/** A runner's summary shows only the first line of a message. */
const HEADLINE_ROOM = 180;
const CALL_ROOM = 90;
/** Ranking every call of a long log would keep the reader waiting. */
const MOST_RANKED = 1000;

/** Joins a headline and indented paragraphs. The last newline sets the message off from the stack. */
export function compose(headline: string, ...paragraphs: string[][]): string {
  const firstLine = headline.split('\n', 1)[0]!;
  if (firstLine.length > HEADLINE_ROOM)
    return compose(cutAtWord(firstLine, HEADLINE_ROOM - 1), [headline], ...paragraphs);
  const body = paragraphs.filter((lines) => lines.length).map((lines) => `  ${lines.join('\n  ')}`);
  return `${cut([headline, ...body].join('\n\n'), MESSAGE_ROOM)}\n`;
}

/** Like `compose`, for a headline that starts with a call. A long call is cut there, and shown whole below. */
export function composeAbout(call: string, outcome: string, ...paragraphs: string[][]): string {
  const short = shorten(call);
  return compose(short + outcome, short === call ? [] : [call], ...paragraphs);
}

/** Cuts the arguments of a long call, and keeps the method's name. */
export function shorten(call: string): string {
  if (call.length <= CALL_ROOM) return call;
  const endOfName = call.search(/(?<!\[Symbol)\(/);
  const short = cutAtWord(call, Math.max(CALL_ROOM / 2, endOfName + 1));
  return short.length < call.length - 1 ? `${short})` : call;
}

export function where(what: string, site: Site | undefined): string[] {
  return site ? [`${what} ${cut(lineOf(site), 400)}`] : [];
}

export function unexpectedMessage(
  subject: Subject,
  args: readonly unknown[],
  rules: readonly Rule[],
  namesWithRules: readonly string[],
  list: string | undefined,
): string {
  const patterns = rules
    .filter((rule) => rule.isActive && rule.permitsCalls)
    .map((rule) => rule.pattern);
  const { title, lines } = closest(subject.name, args, patterns, (pattern) => [pattern, args]);
  const notes = spentRuleLines(subject, args, rules);
  for (const { pattern } of rules.filter((rule) => !rule.permitsCalls)) {
    notes.push(
      `${printCall(subject.name, pattern)} is predicted to have no calls, and so permits none.`,
    );
  }
  // An option that was written in the place of the spec has become a method.
  const option = namesWithRules.find(isSwitch);
  const hint = `${option} is a method here. As an option it goes after the spec: stub(name, {}, { ${option}: true }).`;
  return composeAbout(
    title,
    ' matches no rule.',
    notes,
    patterns.length || notes.length ? lines : noRulesLines(subject, namesWithRules, list),
    option ? [hint] : [],
  );
}

/** Names a rule whose one-time answers have been used, and prefers one that the call matches. */
function spentRuleLines(
  { name }: Subject,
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

function noRulesLines(
  { name }: Subject,
  namesWithRules: readonly string[],
  list: string | undefined,
): string[] {
  const others = printList(namesWithRules, namesWithRules.length, 1000, (other) => cut(other));
  const lines = [`${name} has no rules.${others && ` These have some: ${others}`}`];
  if (list && !namesWithRules.includes('lenient')) {
    lines.push(`Add a rule, or list it as a command, which takes any call: ${cut(list, 1000)}`);
  }
  return lines;
}

/** Writes the pattern of a tally or a rule as a call. */
export function describe({ subject, pattern }: Tally | Rule): string {
  return printCall(subject.name, pattern);
}

/** Lists the calls that do not match. `title` is the pattern, cut to show where they differ. */
export function nearMisses({ subject: { name, notes }, everyCall, pattern, matching }: Tally): {
  title: string;
  lines: string[];
} {
  const matched = new OwnSet(matching);
  const others = everyCall.flatMap((call) => (matched.has(call) ? [] : [call.args]));
  const { title, lines } = closest(name, pattern, others.slice(-MOST_RANKED));
  const scope =
    others.length > MOST_RANKED
      ? `Of ${others.length} other calls, the last ${MOST_RANKED}`
      : 'Other calls';
  if (others.length) lines.unshift(`${scope}, closest first:`);
  if (!everyCall.length) lines.push(`${name} has no calls at all.`);
  return { title, lines: lines.concat(notes) };
}

/** Returns the message for too few calls. */
export function lackMessage(outcome: string, places: string[], tally: Tally): string {
  const { title, lines } = nearMisses(tally);
  return composeAbout(title, `: ${outcome}`, places, lines, matchingLines(tally));
}

export function unusedMessage(answer: string, site: Site | undefined, tally: Tally): string {
  const { title, lines } = nearMisses(tally);
  return composeAbout(title, `: ${answer} was never used.`, where('Declared', site), lines);
}

export function outrankedMessage(loser: DeclaredAnswer, winner: DeclaredAnswer): string {
  return composeAbout(
    describe(loser.rule),
    ': an answer was never used, since an earlier rule outranks it.',
    [
      ...where('Declared', loser.site),
      [`It lost to ${describe(winner.rule)}`, ...where('declared', winner.site)].join(', '),
    ],
    [
      'Name the same arguments as that rule, give a one-time answer, or declare that rule again afterwards.',
    ],
  );
}

export function outrankedWarning(loser: DeclaredAnswer, winner: DeclaredAnswer): string {
  return (
    `foresay warns of ${outrankedMessage(loser, winner)}` +
    "  To make this a failure, pass { failOnUnused: 'outranked' }. To silence it, pass { failOnUnused: false }.\n"
  );
}

function matchingLines({ subject, matching }: Tally): string[] {
  return matching.length ? ['Matching calls:', ...listCalls(subject.name, matching)] : [];
}

export function countMessage(count: Count, tally: Tally): string {
  const { range, isOnly, site, firstTooMany } = count;
  const { matching } = tally;
  const expected = `expected ${describeRange(range)}`;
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
  if (matching.length < range.least) return lackMessage(outcome, places, tally);
  const obstacle = isWithin(range, matching.length) && tally.obstacleTo(range);
  return obstacle
    ? doubtMessage(expected, places, tally, obstacle)
    : composeAbout(describe(tally), `: ${outcome}`, places, matchingLines(tally));
}

/** Returns the message for a call that is neither a match nor a miss. */
export function doubtMessage(
  outcome: string,
  places: string[],
  tally: Tally,
  { args, passedOnFor }: Call,
): string {
  const { found } = examine(tally.pattern, args);
  const first = found.find(({ reason }) => reason) ?? found[0];
  let why = 'it could not be compared when the call was made';
  if (passedOnFor) why = 'a stand-in made this call to the method that it wraps';
  else if (first?.reason === 'threw') why = `matching it threw ${print(first.detail)}`;
  else if (first) why = describeDifference(first);
  return composeAbout(describe(tally), `: ${outcome}, but a call could not be ruled out.`, places, [
    printCall(tally.subject.name, args),
    `  ${why}`,
  ]);
}

export function customMessage(outcome: string, site: Site | undefined, tally: Tally): string {
  const { length } = tally.matching;
  const said = `the check on ${plural(length, 'call')} ${cut(outcome, 2000)}`;
  const places = where('Predicted', site);
  return length
    ? composeAbout(describe(tally), `: ${said}`, places, matchingLines(tally))
    : lackMessage(said, places, tally);
}
