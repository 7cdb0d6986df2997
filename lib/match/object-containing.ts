// Finds where a value departs from a runner's `objectContaining`. The runner's equality is not ours,
// so it is asked about one key at a time.
import { kindOf, plainKindOf } from '../values/kinds.ts';
import { dataAt, keysOf, nameOf, type Bag, type Key } from '../values/properties.ts';
import { isMatcher, type Matcher } from '../values/token.ts';
import { isObject } from '../values/type-guards.ts';
import { Report } from '../values/verdict.ts';

type Sampled = Matcher & { sample: Bag; constructor: new (sample: object) => Matcher };

/** Runs a matcher, and says whether it accepts. */
type Ask = (matcher: Matcher, actual: unknown) => boolean;

/** A cycle that holds a difference would lead on for ever. */
const DEEPEST = 20;

export function isObjectContaining(value: unknown): value is Sampled {
  return nameOf(dataAt(value, 'constructor')) === 'ObjectContaining' && !dataAt(value, 'inverse');
}

/** Reports the deepest places at which the runner finds a difference. */
export function explainContaining(matcher: Sampled, value: unknown, ask: Ask, top: Report): void {
  const agree = (expected: unknown, actual: unknown): boolean =>
    ask(new matcher.constructor({ part: expected }), { part: actual });

  function explain(expected: unknown, actual: unknown, report: Report, depth: number): void {
    const parts = (isObjectContaining(expected) ? expected.sample : expected) as Bag;
    const keys = depth < DEEPEST && isObject(actual) ? keysToCompare(expected, actual) : [];
    const wrong = keys.filter((key) => !agree(parts[key], (actual as Bag)[key]));
    if (!wrong.length) report.add(expected, actual);
    for (const key of wrong) {
      const step = Array.isArray(parts) ? Number(key) : key;
      if (report.hasRoom) explain(parts[key], (actual as Bag)[key], report.at(step), depth + 1);
    }
  }
  explain(matcher, value, top, 0);
}

function keysToCompare(expected: unknown, actual: object): Key[] {
  if (isObjectContaining(expected)) return keysOf(expected.sample);
  if (!plainKindOf(expected) || isMatcher(expected as object)) return [];
  if (kindOf(expected) !== kindOf(actual)) return [];
  return Array.isArray(expected)
    ? Object.keys({ ...expected, ...actual })
    : keysOf({ ...(expected as object), ...actual });
}
