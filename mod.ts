/**
 * Test doubles for TypeScript and JavaScript. Write rules as a terse spec or fluently; the most
 * precise rule answers, and a call that matches none explains itself.
 *
 * @example
 * ```ts
 * const prices = stub({ of: [{ with: ['tea'], return: 3 }] });
 * on(prices).of.willReturn(1);
 * assert.equal(prices.of('tea') + prices.of('gum'), 4);
 * assert.equal(calls(prices, 'of', '~last', 0), 'gum');
 * ```
 *
 * @module
 */
export { Arg } from './lib/match/arg.ts';
export { PredictionError, UnexpectedCallError, UsageError } from './lib/values/errors.ts';
export { inOrder } from './lib/fluent/in-order.ts';
export { callLog, calls, clearCalls } from './lib/prophet/calls.ts';
export { explain } from './lib/prophet/explain.ts';
export { literal, prop } from './lib/values/markers.ts';
export { on } from './lib/fluent/prophecy.ts';
export { fixture } from './lib/terse/fixture.ts';
export { reset } from './lib/prophet/reset.ts';
export { Prophet } from './lib/prophet/prophet.ts';
export { prophesize, spy, stub, stubFn, verify } from './lib/prophet/top-level.ts';

export type { Cetera, Expected, TokenLike, TokenOf } from './lib/types/arguments.ts';
export type { LoggedCall } from './lib/prophet/calls-types.ts';
export type { Options } from './lib/rules/options.ts';
export type {
  FunctionProphecy,
  MethodProphecy,
  ObjectProphecy,
  PropertyProphecy,
  Prophecy,
} from './lib/fluent/prophecy-types.ts';
export type { Behaviour, Spec } from './lib/terse/spec-types.ts';
