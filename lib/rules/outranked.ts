// Tells a test's answer that loses to the set-up's from a set-up's own fallback.
//
//   beforeEach(() => {
//     on(users).find(1).willReturn(ada);
//     on(users).find.willReturn(null); // A fallback: the same run of the same function declares it.
//   });
//   test('fails', () => {
//     on(users).find(Arg.any()).willThrow(error); // Outranked: find(1) goes to the set-up's rule.
//   });
import { captureSite, framesOf, stackOf, type Site } from '../values/stack.ts';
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
  /** How many frames the engine kept. */
  limit?: number;
}

/** Captures the place of a declaration, and the moment at which it is made. */
export function captureDeclaration(): Site {
  const limit = (Error as { stackTraceLimit?: number }).stackTraceLimit;
  return captureSite({ moment: presentMoment(), limit } as TimedSite);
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
  if (!framesOf(a).length || !framesOf(b).length) return false;
  if (a.moment !== b.moment) return true;
  // The engine cuts a stack short, so only the frames that both have are compared.
  const runOfB = runOf(b);
  return runOf(a).some((frame, index) => index < runOfB.length && frame !== runOfB[index]);
}

/** A callback's frame, and under it the frame of a built-in that called it, such as `forEach`. */
const CALLBACK_FRAMES = /^( +at .*\n +at (?!.*\bnext\b).* \((<anonymous>|native:.*)\)(\n|$))+/;

/**
 * Returns what all the sites of one run of a function share: its name, and its nearest callers. A
 * built-in's callback counts as part of that run. The list is empty where the stack cannot tell.
 */
function runOf(site: TimedSite): string[] {
  const stack = stackOf(site).replace(/^\S.*\n(?= )/, '');
  // In the format of Firefox and Safari, a callback may look like any other function.
  if (!stack.startsWith(' ')) return [];
  const [top, ...callers] = framesOf({ stack: stack.replace(CALLBACK_FRAMES, '') });
  // The last frame of a stack that was cut short may be a callback's.
  const isCutShort = stack.split('\n').length >= (site.limit ?? Infinity);
  if (!top || (isCutShort && !callers.length)) return [];
  return [top.replace(/:\d+.*/, ''), ...callers.slice(0, 3)];
}
