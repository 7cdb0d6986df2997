import { explain } from '../match/explain.ts';
import { printCall } from '../values/print.ts';
import { examine, type Pattern } from './pattern.ts';

const SHOWN = 5;

type Args = readonly unknown[];

/**
 * Lines that rank near misses, closest first, and say how each differs. `target` is what they
 * miss: the call that the candidates are patterns for, or the pattern that they are calls for.
 */
export function closest(
  name: string,
  target: Args,
  candidates: readonly Args[],
  pair: (candidate: Args) => [Pattern, Args],
): string[] {
  const targetText = printCall(name, target);
  const ranked = candidates
    .map((candidate) => {
      const { score, found } = examine(...pair(candidate));
      const text = printCall(name, candidate);
      return {
        text,
        found,
        misses: new Set(found.map(({ path }) => path[0])).size,
        score,
        likeness: likeness(text, targetText),
      };
    })
    .toSorted((a, b) => a.misses - b.misses || b.score - a.score || b.likeness - a.likeness);

  return ranked
    .slice(0, SHOWN)
    .flatMap(({ text, found }, rank) => {
      const reasons = found.map(explain);
      if (!reasons.length) reasons.push('it matches now, but did not when the call was made');
      return [text, ...reasons.slice(0, rank ? 1 : 3).map((reason) => `  ${reason}`)];
    })
    .concat(more(ranked.length));
}

/** The first few calls, one to a line. */
export function listCalls(name: string, calls: readonly { args: Args; name?: string }[]): string[] {
  return calls
    .slice(0, SHOWN)
    .map((call) => printCall(call.name ?? name, call.args))
    .concat(more(calls.length));
}

function more(count: number): string[] {
  return count > SHOWN ? [`… ${count - SHOWN} more`] : [];
}

/** The share of three-letter runs that `other` has too. It finds a typo, or one wrong field. */
function likeness(text: string, other: string): number {
  let shared = 0;
  for (let index = 0; index < text.length; index++) {
    if (other.includes(text.slice(index, index + 3))) shared++;
  }
  return shared / Math.max(text.length, other.length);
}
