import type { Report } from '../values/verdict.ts';
import type { Fit } from './walk.ts';

/** Longer lists may be mostly holes, and are only said to differ in length. */
const LONGEST = 100_000;

type Compare = (expected: unknown, actual: unknown, report?: Report) => Fit;

/** Reports which items two lists of different lengths lack, have too many of, or differ in. */
export function align(
  expected: unknown[],
  actual: unknown[],
  compare: Compare,
  report: Report,
): void {
  const isShort = actual.length < expected.length;
  const [longer, shorter] = isShort ? [expected, actual] : [actual, expected];
  const pair = (long: number, short: number, inner?: Report): Fit =>
    isShort
      ? compare(expected[long], actual[short], inner)
      : compare(expected[short], actual[long], inner);

  if (longer.length > LONGEST) return;
  let short = 0;
  for (let long = 0; long < longer.length && report.hasRoom; long++) {
    // The next item of the shorter list may come later in the longer, as far as the gap allows.
    const last = longer.length - shorter.length + short;
    let twin = long;
    while (short < shorter.length && twin <= last && pair(twin, short) !== 'equal') twin++;
    const hasLaterTwin = twin > long && twin <= last;
    if (short === shorter.length || hasLaterTwin) {
      report.at(long).add(longer[long], longer[long], isShort ? 'absent' : 'extra');
    } else {
      pair(long, short++, report.at(long));
    }
  }
}
