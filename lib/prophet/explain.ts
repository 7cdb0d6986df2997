import { explanationOf } from '../double/explanation.ts';
import { requireDoubles } from '../double/tree.ts';
import { apiFunction } from '../values/stack.ts';

/**
 * Describes doubles or methods: each rule, each call, and which rule answered it. It runs no
 * predicate and no answer. `console.log(double)` prints the same text.
 *
 * @example
 * ```ts
 * const prices = stub('prices', { of: 3 });
 * prices.of('tea');
 * assert.match(explain(prices), /of\('tea'\), answered by rule 1/);
 * ```
 */
export const explain: (...doubles: object[]) => string = apiFunction((...doubles) =>
  explanationOf(requireDoubles(doubles, 'explain')),
);
