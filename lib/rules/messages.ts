// The text of each kind of failure. Nothing here runs on the path of a call that succeeds.

import { explain } from '../match/explain.ts';
import { cut, plural, print, printCall, printList } from '../values/print.ts';
import { lineOf, type Site } from '../values/stack.ts';
import type { Call } from './call-log.ts';
import { closest, listCalls } from './closest.ts';
import { examine, type Pattern } from './pattern.ts';
import type { Count } from './predictions.ts';
import { Tally } from './tally.ts';

/** Leaves room under 8,000 characters for what a check adds. */
const MESSAGE_ROOM = 7000;
/** Ranking every call of a long log would keep the reader waiting. */
const MOST_RANKED = 1000;

/** A headline and indented paragraphs. The last newline sets it off from the stack. */
export function compose(headline: string, ...paragraphs: string[][]): string {
  const body = paragraphs.filter((lines) => lines.length).map((lines) => `  ${lines.join('\n  ')}`);
  return `${cut([headline, ...body].join('\n\n'), MESSAGE_ROOM)}\n`;
}

export function where(what: string, site: Site | undefined): string[] {
  return site ? [`${what} ${cut(lineOf(site), 400)}`] : [];
}

/** What a message needs to know of a rule. */
interface Candidate {
  readonly pattern: Pattern;
  readonly isActive: boolean;
  readonly queue: readonly unknown[] | undefined;
}

export function unexpectedMessage(
  name: string,
  args: readonly unknown[],
  rules: readonly Candidate[],
  methodsWithRules: readonly string[],
): string {
  const patterns = rules.filter((rule) => rule.isActive).map((rule) => rule.pattern);
  const ranOut = rules
    .filter((rule) => rule.queue && !examine(rule.pattern, args).found.length)
    .slice(0, 1)
    .map(
      (rule) =>
        `The one-time answers for ${printCall(name, rule.pattern)} ran out. Add another, or a standing one.`,
    );
  const others = printList(methodsWithRules, methodsWithRules.length, 1000, (other) => cut(other));
  const noRules = [
    `${name} has no rules.${others && ` These have some: ${others}`}`,
    "Add a rule, or pass { lenient: 'unstubbed' } to make dummies of the methods with no answer.",
  ];
  return compose(
    `${printCall(name, args)} matches no rule.`,
    ranOut,
    patterns.length || ranOut.length
      ? closest(name, args, patterns, (pattern) => [pattern, args])
      : noRules,
  );
}

/** The prediction, written as a call. */
export function describe({ log, pattern }: Tally): string {
  return printCall(log.name, pattern);
}

/** The calls of the method that do not match. */
export function nearMisses({ log: { name }, calls, pattern, matching }: Tally): string[] {
  if (!calls.length) return [`${name} has no calls at all.`];
  const matched = new Set(matching);
  const others = calls
    .all()
    .filter((call) => !matched.has(call))
    .map((call) => call.args);
  if (!others.length) return [];
  const scope =
    others.length > MOST_RANKED
      ? `Of ${others.length} other calls, the last ${MOST_RANKED}`
      : 'Other calls';
  return [
    `${scope}, closest first:`,
    ...closest(name, pattern, others.slice(-MOST_RANKED), (args) => [pattern, args]),
  ];
}

function matches({ log, matching }: Tally): string[] {
  return matching.length ? ['Matching calls:', ...listCalls(log.name, matching)] : [];
}

export function countMessage({ times, site, excess }: Count, tally: Tally): string {
  const { matching } = tally;
  const exact = times ? `exactly ${plural(times, 'call')}` : 'no calls';
  const headline = `${describe(tally)}: expected ${times === undefined ? 'at least 1 call' : exact}`;
  const places = [...where('Predicted', site), ...where('First call too many', excess)];
  const obstacle = matching.length === times && tally.obstacleTo(times);
  if (obstacle)
    return compose(
      `${headline}, but a call could not be ruled out.`,
      places,
      doubts(tally, obstacle),
    );
  const misses = matching.length < (times ?? 1) ? nearMisses(tally) : [];
  return compose(`${headline}, got ${matching.length}.`, places, misses, matches(tally));
}

/** Why a call is neither a match nor a miss. */
function doubts({ log, pattern }: Tally, call: Call): string[] {
  const { found } = examine(pattern, call.args);
  const first = found.find(({ reason }) => reason) ?? found[0];
  const why =
    first?.reason === 'threw'
      ? `matching it threw ${print(first.detail)}`
      : first && explain(first);
  return [
    printCall(log.name, call.args),
    `  ${why ?? 'it could not be compared when the call was made'}`,
  ];
}

export function unusedMessage(site: Site, tally: Tally): string {
  return compose(
    `${describe(tally)}: a one-time answer was never used.`,
    where('Declared', site),
    nearMisses(tally),
    matches(tally),
  );
}

export function waitMessage(outcome: string, site: Site, tally: Tally): string {
  return compose(`${describe(tally)}: ${outcome}`, where('Predicted', site), nearMisses(tally));
}

export function doubtMessage(site: Site | undefined, tally: Tally): string {
  return compose(
    `${describe(tally)}: the check depends on a call that could not be ruled out.`,
    where('Predicted', site),
    doubts(tally, tally.doubtful[0]!),
  );
}

export function checkMessage(outcome: string, site: Site | undefined, tally: Tally): string {
  const { length } = tally.matching;
  return compose(
    `${describe(tally)}: the check on ${plural(length, 'call')} ${cut(outcome, 2000)}`,
    where('Predicted', site),
    length ? matches(tally) : nearMisses(tally),
  );
}

/** Everything that one check found. */
export function reportMessage(failures: readonly Error[]): string {
  const texts = failures.map((error) => {
    if (error.name === 'PredictionError') return error.message;
    const origin = where(`This ${error.name} was thrown`, error);
    return `${error.message.trimEnd()}${compose('', [...origin, 'It fails the check even if it was caught.'])}`;
  });
  if (texts.length === 1) return texts[0]!;
  const numbered = texts.map((text, index) => `${index + 1}) ${text}`);
  return `${texts.length} failures.\n\n${numbered.join('\n')}`;
}
