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

/** Counts the stretches of synchronous code. Declarations with no `await` between them share a moment. */
let moment = 0;
let isMomentOpen = false;

async function openMoment(): Promise<void> {
  moment++;
  isMomentOpen = true;
  // A test may have patched Promise or queueMicrotask.
  // oxlint-disable-next-line unicorn/no-unnecessary-await
  await undefined;
  isMomentOpen = false;
}

export function presentMoment(): number {
  if (!isMomentOpen) void openMoment();
  return moment;
}

interface TimedSite extends Site {
  moment?: number;
}

/** Captures the place of a declaration, and the moment at which it is made. */
export function captureDeclaration(): Site {
  return captureSite({ moment: presentMoment() } as TimedSite);
}

/** Whether both are standing answers, and the winner was declared first. */
function hasLostToEarlier(loser: DeclaredAnswer, winner: DeclaredAnswer): boolean {
  return !loser.isOneTime && !winner.isOneTime && winner.order < loser.order;
}

/** Whether an answer has lost to one from before an `await`. This needs no stack, and so no option. */
export function isOutrankedAcrossAwait(loser: DeclaredAnswer, winner: DeclaredAnswer): boolean {
  return hasLostToEarlier(loser, winner) && loser.moment !== winner.moment;
}

/** Whether an answer has lost to one that other code declared before it. */
export function isOutranked(loser: DeclaredAnswer, winner: DeclaredAnswer): boolean {
  if (!hasLostToEarlier(loser, winner)) return false;
  const a: TimedSite = loser.site!;
  const b: TimedSite = winner.site!;
  const runOfA = runOf(a);
  const runOfB = runOf(b);
  return !!runOfA && !!runOfB && (runOfA !== runOfB || a.moment !== b.moment);
}
