// Tells a test's answer that loses to the set-up's from a set-up's own fallback.
//
//   beforeEach(() => {
//     on(users).find(1).willReturn(ada);
//     on(users).find.willReturn(null); // A fallback: the same run of the same function declares it.
//   });
//   test('fails', () => {
//     on(users).find(Arg.any()).willThrow(error); // Outranked: find(1) goes to the set-up's rule.
//   });
import { captureSite, runOf, type Site } from '../values/stack.ts';
import type { DeclaredAnswer } from './declared-answer.ts';

/** Stands for the present stretch of synchronous code. Declarations with no `await` between them share it. */
let moment: object | undefined;

async function startMoment(): Promise<void> {
  moment = {};
  // A test may have patched Promise or queueMicrotask.
  // oxlint-disable-next-line unicorn/no-unnecessary-await
  await undefined;
  moment = undefined;
}

interface TimedSite extends Site {
  moment?: object;
}

/** Captures the place of a declaration, and the moment at which it is made. */
export function captureDeclaration(): Site {
  if (!moment) void startMoment();
  return captureSite({ moment } as TimedSite);
}

/** Whether a standing answer has lost a call to a standing one that other code declared before it. */
export function isOutranked(loser: DeclaredAnswer, winner: DeclaredAnswer): boolean {
  if (loser.isOneTime || winner.isOneTime || winner.order > loser.order) return false;
  const a: TimedSite = loser.site!;
  const b: TimedSite = winner.site!;
  const runOfA = runOf(a);
  const runOfB = runOf(b);
  return !!runOfA && !!runOfB && (runOfA !== runOfB || a.moment !== b.moment);
}
