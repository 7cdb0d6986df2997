import { failure } from '../rules/judge.ts';
import { lackMessage, where } from '../rules/messages.ts';
import { scoreCall } from '../rules/pattern.ts';
import type { Rule } from '../rules/rule.ts';
import { startTimer, stopTimer } from '../values/built-ins.ts';
import { captureSite } from '../values/stack.ts';
import { need } from '../values/usage.ts';
import { isScore } from '../values/verdict.ts';

/** A timer that is set for longer fires at once. */
const LONGEST = 2 ** 31 - 1;

/** Resolves to the arguments of the first call that matches the rule, be it past or future. */
export function eventually(rule: Rule, timeout: unknown): Promise<unknown[]> {
  const isValid = typeof timeout === 'number' && timeout >= 0 && timeout <= LONGEST;
  need(isValid, 'shouldEventuallyBeCalled', `from 0 to ${LONGEST} milliseconds`, timeout);
  const [past] = rule.tally.matching;
  rule.declare();
  if (past) return Promise.resolve([...past.args]);

  const site = captureSite();
  const waiting = new Promise<unknown[]>((resolve, reject) => {
    const giveUp = (outcome: string): Error => {
      end();
      const error = failure(lackMessage(outcome, where('Predicted', site), rule.tally), site);
      reject(error);
      return error;
    };
    const timer = startTimer(
      () => giveUp(`expected a call within ${timeout} ms, got none.`),
      timeout,
    );
    const stopListening = rule.subject.listen({
      onCall(call, args) {
        if (!isScore(scoreCall(rule.pattern, args))) return;
        end();
        resolve([...call.args]);
      },
    });
    const withdrawFailure = rule.subject.failAtNextCheck(() => {
      // The check reports it, so the rejection must not crash the run as well.
      waiting.catch(() => {});
      return giveUp(
        'a call was still awaited at the check. Put await before shouldEventuallyBeCalled().',
      );
    });
    function end(): void {
      stopTimer(timer);
      stopListening();
      withdrawFailure();
    }
  });
  return waiting;
}
