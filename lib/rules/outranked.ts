// Tells a test's answer that loses to the set-up's from a set-up's own fallback.
import { captureSite, runOf, type Site } from '../values/stack.ts';
import type { DeclaredAnswer } from './declared-answer.ts';

/** It goes up soon after each declaration, once the code that made that has ended or awaits. */
let moment = 0;
let isMomentEnding = false;

async function endMoment(): Promise<void> {
  isMomentEnding = true;
  // A test may have patched Promise or queueMicrotask.
  // oxlint-disable-next-line unicorn/no-unnecessary-await
  await undefined;
  isMomentEnding = false;
  moment++;
}

interface TimedSite extends Site {
  moment?: number;
}

/** Captures the place of a declaration, and the moment at which it is made. */
export function captureDeclaration(): Site {
  if (!isMomentEnding) void endMoment();
  return captureSite({ moment } as TimedSite);
}

/** Whether a standing answer has lost a call to a standing one that other code declared before it. */
export function isOutranked(loser: DeclaredAnswer, winner: DeclaredAnswer): boolean {
  if (loser.isOneTime || winner.isOneTime || winner.order > loser.order) return false;
  const [a, b] = [loser.site, winner.site] as [TimedSite, TimedSite];
  const [runOfA, runOfB] = [runOf(a), runOf(b)];
  return !!runOfA && !!runOfB && (runOfA !== runOfB || a.moment !== b.moment);
}
