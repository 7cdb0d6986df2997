// The two questions that are put to expected values: does this fit, and is this the same rule?
import { hasEntryFor } from '../values/collections.ts';
import { isPlainObject } from '../values/kinds.ts';
import { isEnumerable, keysOf, symbolsOf } from '../values/properties.ts';
import { isMatcher, Token } from '../values/token.ts';
import { isObject } from '../values/type-guards.ts';
import { EXACT, isScore, type Report, type Verdict } from '../values/verdict.ts';
import { countLeaves } from './count-leaves.ts';
import { Equality } from './equality.ts';
import { askMatcher } from './foreign-matchers.ts';
import { quickCompare } from './quick-compare.ts';
import {
  both,
  cannotTell,
  differs,
  isSameValue,
  isSettled,
  verdictForThrow,
  type Fit,
} from './walk.ts';

/** Scores `actual`. A value with tokens inside scores the mean of its leaves. */
export function match(
  expected: unknown,
  actual: unknown,
  report?: Report,
  isPartial?: boolean,
): Verdict {
  if (!isObject(expected)) {
    return isSameValue(expected, actual) ? EXACT : differs(report, expected, actual);
  }
  if (Token.is(expected)) return scoreWith(expected, actual, report);
  const quickFit = report ? undefined : quickCompare(expected, actual, isPartial);
  if (quickFit) return quickFit === 'equal' ? EXACT : quickFit;
  const walk = new Matching();
  const fit = walk.compare(expected, actual, report, isPartial);
  if (fit !== 'equal') return fit;
  return walk.bonus ? EXACT + walk.bonus / countLeaves(expected) : EXACT;
}

/** Whether two expected values say the same, token for token. */
export function isSameExpectation(a: unknown, b: unknown): boolean {
  if (!isObject(a)) return isSameValue(a, b);
  return (quickCompare(a, b) ?? new Sameness().compare(a, b)) === 'equal';
}

function scoreWith(token: Token, actual: unknown, report?: Report): Verdict {
  try {
    const foundBefore = report?.found.length;
    const verdict = token.score(actual, report);
    const isUnexplained = report && !isScore(verdict) && report.found.length === foundBefore;
    if (isUnexplained) report.add(token, actual);
    return verdict;
  } catch (error) {
    return verdictForThrow(error, report, token, actual, token.traits.runsUserCode);
  }
}

/** Compares an expected value with an argument. A token in the value scores its part. */
class Matching extends Equality {
  protected token(expected: object, actual: unknown, report?: Report): Fit | undefined {
    let verdict: Verdict;
    if (Token.is(expected)) verdict = scoreWith(expected, actual, report);
    else if (isMatcher(expected)) verdict = askMatcher(expected, actual, match, report);
    else return undefined;
    if (!isScore(verdict)) return verdict;
    this.bonus += verdict - EXACT;
    return 'equal';
  }

  protected shape(expected: object, actual: object, report?: Report): Fit {
    const names = Object.keys(expected);
    const fit = this.each(names, expected, actual, report, true);
    if (fit === 'differs' && hasEntryFor(names, actual)) {
      return cannotTell(report, expected, actual, 'entry');
    }
    if (isSettled(fit, report)) return fit;
    return both(fit, this.each(symbolsOf(expected), expected, actual, report, true));
  }
}

/** Compares two expected values. A token in one must be the same token in the other. */
class Sameness extends Equality {
  protected token(expected: object, actual: unknown): Fit | undefined {
    if (!Token.is(expected)) return undefined;
    const { name, operands, traits } = expected;
    if (!Token.is(actual) || actual.name !== name) return 'differs';
    if (traits.isByIdentity)
      return isSameValue(operands[0], actual.operands[0]) ? 'equal' : 'differs';
    if (traits.holdsShape) return this.compare(operands[0], actual.operands[0], undefined, true);
    return this.compare(operands, actual.operands);
  }

  /** In a shape, a property that is `undefined` asks for something, and so is not absent. */
  protected shape(expected: object, actual: object): Fit {
    const keys = keysOf(expected);
    const hasSameKeys =
      isPlainObject(actual) &&
      keys.length === keysOf(actual).length &&
      keys.every((key) => isEnumerable(actual, key));
    return hasSameKeys ? this.each(keys, expected, actual, undefined, true) : 'differs';
  }
}
