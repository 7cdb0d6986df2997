// Other libraries' matchers. Each must work or be refused: as data it would never match.
import { isBranded } from '../values/brand.ts';
import { OwnMap, prototypeOf } from '../values/built-ins.ts';
import { traitsOf } from '../values/classes.ts';
import { isHandle } from '../values/hidden-state.ts';
import { dataAt, nameOf, sourceOf } from '../values/properties.ts';
import { isMatcher, Token, type Matcher } from '../values/token.ts';
import { isObject } from '../values/type-guards.ts';
import { requireSynchronous } from '../values/usage.ts';
import { isScore, type Mismatch, type Report, type Verdict } from '../values/verdict.ts';
import { explainContaining, isObjectContaining } from './object-containing.ts';
import { differs, verdictForThrow } from './walk.ts';

const MATCHER_SCORE = 7;

/**
 * The vaguer matchers, by the class name that all three runners give them. Each scores just above
 * the token that says the same, so it wins against that token whichever was declared first.
 */
const LOWER_SCORES: ReadonlyMap<string, number> = new OwnMap([
  ['Anything', 3.5],
  ['Any', 5.5],
  ['StringContaining', 6.5],
  ['StringMatching', 6.5],
]);

function scoreOf(matcher: Matcher): number {
  if (dataAt(matcher, 'inverse')) return MATCHER_SCORE;
  return LOWER_SCORES.get(nameOf(dataAt(matcher, 'constructor'))) ?? MATCHER_SCORE;
}

type Judge = (expected: unknown, actual: unknown, report?: Report) => Verdict;

/** Runs one of Jest's, Vitest's or Jasmine's matchers, with the help that its runner would give. */
export function askMatcher(
  matcher: Matcher,
  actual: unknown,
  judge: Judge,
  report?: Report,
): Verdict {
  let doubt: { verdict: Mismatch; pair: [unknown, unknown] } | undefined;
  const equals = (a: unknown, b: unknown): boolean => {
    const isExpectedLast = isObject(b) && (Token.is(b) || isMatcher(b));
    const pair: [unknown, unknown] = isExpectedLast ? [b, a] : [a, b];
    const verdict = judge(...pair);
    if (verdict === 'unknown' || verdict === 'threw') doubt = { verdict, pair };
    return isScore(verdict);
  };
  const tester = (a: unknown, b: unknown): boolean | undefined =>
    needsForesay(a) || Token.is(b) ? equals(a, b) : undefined;
  const contains = (list: Iterable<unknown>, item: unknown): boolean =>
    [...list].some((found) => equals(item, found));

  // Without these testers, any two Sets are equal. Jest reads them from this list, and Vitest from
  // the second argument, where Jasmine looks for its utilities.
  const { customTesters: testers = [], utils } = matcher.getMatcherContext?.() ?? {};
  const { length } = testers;
  testers.push(tester, utils?.iterableEquality ?? tester);
  try {
    const accepts = matcher.asymmetricMatch(
      actual,
      Object.assign([...testers], { equals, contains }),
    );
    requireSynchronous(accepts, 'asymmetricMatch');
    if (!doubt) return accepts ? scoreOf(matcher) : refusal(matcher, actual, judge, report);
    if (report) judge(...doubt.pair, report);
    return doubt.verdict;
  } catch (error) {
    return verdictForThrow(error, report, matcher, actual, true);
  } finally {
    testers.length = length;
  }
}

function refusal(matcher: Matcher, actual: unknown, judge: Judge, report?: Report): 'differs' {
  if (!report || !isObjectContaining(matcher)) return differs(report, matcher, actual);
  explainContaining(
    matcher,
    actual,
    (part, value) => isScore(askMatcher(part, value, judge)),
    report,
  );
  return 'differs';
}

/** Whether a runner's equality would miss what this expected value says. */
export function needsForesay(value: unknown): boolean {
  if (!isObject(value)) return false;
  if (Token.is(value) || isBranded(value)) return true;
  return traitsOf(prototypeOf(value)).stateGetters.length > 0 && !isHandle(value);
}

const MATCHER_MEMBERS = [
  ['score', 'operands', 'label'], // Another copy of foresay.
  ['test', 'or', 'and', 'message'], // sinon
  ['__matches'], // testdouble
  ['matches', 'getDiff'], // strong-mock
];

/** These matchers cannot be run from outside their library. As data they would never match. */
export function isUnusableMatcher(value: object): boolean {
  if (MATCHER_MEMBERS.some((names) => names.every((name) => name in value))) return true;
  const prototype = prototypeOf(value);
  const base: object | null = prototype && prototypeOf(prototype);
  if (!base) return false;
  const baseName = nameOf(dataAt(base, 'constructor'));
  const isStdExpect = baseName === 'AsymmetricMatcher' && 'equals' in value;
  const isTsMockito =
    baseName === 'Matcher' && sourceOf(dataAt(base, 'toString')).includes('return ""');
  const isBun =
    'Bun' in globalThis && /^Expect[A-Z]/.test(String(dataAt(value, Symbol.toStringTag)));
  return isStdExpect || isTsMockito || isBun;
}
