// The text of each kind of failure. Nothing here runs on the path of a call that succeeds.
import type { Call } from './call.ts';
import { closest, listCalls } from './closest.ts';
import type { Pattern } from './pattern.ts';
import { cut, plural, print, printCall, printList } from './print.ts';
import { lineOf, type Site } from './stack.ts';

/** Leaves room under 8,000 characters for what a check adds. */
const MESSAGE_ROOM = 7000;
/** Ranking every call of a long log would keep the reader waiting. */
const MOST_RANKED = 1000;

export interface Tally {
  readonly matching: Call[];
  /** The first call on which a predicate threw. */
  unjudged?: { call: Call; error: unknown };
}

/** What a prediction is judged on. */
export interface Evidence extends Tally {
  readonly name: string;
  readonly pattern: Pattern;
  readonly calls: readonly Call[];
}

/** A headline and indented paragraphs. The last newline sets it off from the stack. */
export function compose(headline: string, ...paragraphs: string[][]): string {
  const body = paragraphs.filter((lines) => lines.length).map((lines) => `  ${lines.join('\n  ')}`);
  return `${cut([headline, ...body].join('\n\n'), MESSAGE_ROOM)}\n`;
}

function where(what: string, site: Site | undefined): string[] {
  return site ? [`${what} ${cut(lineOf(site), 400)}`] : [];
}

export function unexpectedMessage(
  name: string,
  args: readonly unknown[],
  patterns: readonly Pattern[],
  methodsWithRules: readonly string[],
): string {
  const others = printList(methodsWithRules, methodsWithRules.length, 1000, (other) => cut(other));
  return compose(
    `${printCall(name, args)} matches no rule.`,
    patterns.length
      ? closest(name, args, patterns, (pattern) => [pattern, args])
      : [
          `${name} has no rules. These have some: ${others}`,
          'Add a rule, or pass { lenient: true }.',
        ],
  );
}

/** The calls of the method that do not match. */
export function nearMisses({ name, pattern, calls, matching }: Evidence): string[] {
  if (!calls.length) return [`${name} has no calls at all.`];
  const matched = new Set(matching);
  const others = calls.filter((call) => !matched.has(call)).map((call) => call.args);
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

function matches({ name, matching }: Evidence): string[] {
  return matching.length ? ['Matching calls:', ...listCalls(name, matching)] : [];
}

export function countMessage(
  { times, site, excess }: { times: number | undefined; site?: Site; excess?: Site | undefined },
  evidence: Evidence,
): string {
  const { name, pattern, matching, unjudged } = evidence;
  const wanted =
    times === undefined
      ? 'at least 1 call'
      : times
        ? `exactly ${plural(times, 'call')}`
        : 'no calls';
  const headline = `${printCall(name, pattern)}: expected ${wanted}`;
  const places = [...where('Predicted', site), ...where('First call too many', excess)];
  if (unjudged && matching.length === times) {
    return compose(`${headline}, but a call could not be ruled out.`, places, [
      printCall(name, unjudged.call.args),
      `  matching it threw ${print(unjudged.error)}`,
    ]);
  }
  const tooFew = matching.length < (times ?? 1);
  return compose(
    `${headline}, got ${matching.length}.`,
    places,
    tooFew ? nearMisses(evidence) : [],
    matches(evidence),
  );
}

export function checkMessage(outcome: string, site: Site | undefined, evidence: Evidence): string {
  const { name, pattern, matching } = evidence;
  return compose(
    `${printCall(name, pattern)}: the check on ${plural(matching.length, 'call')} ${cut(outcome, 2000)}`,
    where('Predicted', site),
    matching.length ? matches(evidence) : nearMisses(evidence),
  );
}

/** Everything that one check found. An error from a call says so, as its stack is not shown. */
export function reportMessage(failures: readonly Error[]): string {
  const texts = failures.map((error) =>
    error.name === 'PredictionError'
      ? error.message
      : `${error.message.trimEnd()}\n\n  ${where(`This ${error.name} was thrown`, error)[0]}\n  It fails the check even if it was caught.\n`,
  );
  if (texts.length === 1) return texts[0]!;
  return [
    `${texts.length} failures.\n`,
    ...texts.map((text, index) => `${index + 1}) ${text}`),
  ].join('\n');
}
