import { distanceOf } from '../match/count-leaves.ts';
import { describeDifference, likeness, printCallAround } from '../match/differences.ts';
import { OwnSet } from '../values/built-ins.ts';
import { printCall } from '../values/print.ts';
import type { Call, CallOf } from './call-log.ts';
import { examine, type Pattern } from './pattern.ts';

const SHOWN = 5;

type Args = readonly unknown[];
type Named = { name: string };

/**
 * Ranks near misses, closest first, and says how each differs from `target`, which becomes the title.
 * `target` is a pattern and the candidates are calls, unless `pair` puts them the other way round.
 */
export function closest(
  name: string,
  target: Args,
  candidates: readonly Args[],
  pair = (candidate: Args): [Pattern, Args] => [target, candidate],
): { title: string; lines: string[] } {
  const ranked = candidates
    .map((candidate) => {
      const { score, found } = examine(...pair(candidate));
      const misses = new OwnSet(found.map(({ path }) => path[0])).size;
      return {
        candidate,
        found,
        misses,
        score,
        distance: distanceOf(found),
        likeness: found[0] ? likeness(found[0]) : 0,
      };
    })
    .toSorted(
      (a, b) =>
        a.misses - b.misses ||
        b.score - a.score ||
        a.distance - b.distance ||
        b.likeness - a.likeness,
    );

  const lines = ranked.slice(0, SHOWN).flatMap(({ candidate, found }, rank) => {
    const shown = found.slice(0, rank ? 1 : SHOWN);
    const reasons = found.length
      ? shown.map(describeDifference)
      : ['it matches now, but did not when the call was made'];
    if (!rank) reasons.push(...more(found.length));
    return [printCallAround(name, candidate, shown), ...reasons.map((reason) => `  ${reason}`)];
  });
  const title = printCallAround(name, target, ranked[0]?.found.slice(0, SHOWN) ?? []);
  return { title, lines: [...lines, ...more(ranked.length)] };
}

/** Lists the first few calls, one to a line. */
export function listCalls(name: string, calls: readonly (Call | CallOf<Named>)[]): string[] {
  const lineFor = (item: Call | CallOf<Named>): string =>
    'call' in item ? printCall(item.subject.name, item.call.args) : printCall(name, item.args);
  return calls.slice(0, SHOWN).map(lineFor).concat(more(calls.length));
}

function more(count: number): string[] {
  return count > SHOWN ? [`… ${count - SHOWN} more`] : [];
}
