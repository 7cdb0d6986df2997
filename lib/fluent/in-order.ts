import { callsOf, inTimeOrder } from '../rules/call-log.ts';
import { compose, describe, nearMisses, shorten } from '../rules/messages.ts';
import type { Tally } from '../rules/tally.ts';
import { PredictionError } from '../values/errors.ts';
import { printCall } from '../values/print.ts';
import { apiFunction } from '../values/stack.ts';
import { need } from '../values/usage.ts';
import type { AnyMethodProphecy } from './prophecy-types.ts';
import { ruleOfStep } from './prophecy.ts';

const SHOWN = 12;

/**
 * Checks at once that such calls happened in this order, with or without others between them.
 *
 * @example
 * ```ts
 * const file = stub();
 * file.open();
 * file.write('text');
 * inOrder(on(file).open(), on(file).write(Arg.any()));
 * ```
 */
export const inOrder: (...steps: AnyMethodProphecy[]) => number = apiFunction((...given) => {
  const steps = (given.length ? given : [undefined]).map((step) => {
    const rule = ruleOfStep(step);
    need(rule, 'inOrder', 'steps such as on(double).method(…)', step);
    return rule.tally;
  });
  let previous = -1;
  for (const [index, step] of steps.entries()) {
    const call = step.matching.find(({ order }) => order > previous);
    if (!call) {
      step.subject.requireCompleteLog(false);
      throw new PredictionError(orderMessage(steps, index));
    }
    previous = call.order;
  }
  return steps.length;
});

function orderMessage(steps: readonly Tally[], index: number): string {
  const step = (at: number): string => `step ${at + 1}, ${shorten(describe(steps[at]!))}`;
  const headline = `inOrder found no call for ${step(index)}`;
  const failed = steps[index]!;
  if (!failed.matching.length) return compose(`${headline}.`, nearMisses(failed).lines);

  const timeline = inTimeOrder(
    steps.flatMap(({ subject, matching }) => callsOf(subject, matching)),
  );
  return compose(`${headline}, after ${step(index - 1)}.`, [
    `The ${timeline.length > SHOWN ? `last ${SHOWN} ` : ''}calls that match a step:`,
    ...timeline.slice(-SHOWN).map(({ subject, call }) => printCall(subject.name, call.args)),
  ]);
}
