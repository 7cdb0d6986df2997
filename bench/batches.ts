// The batches of work that both the benchmark and the drift guard time. All check their answers.
import { stub, type Spec } from '../mod.ts';
import type { Library, Service, Trio } from './libraries.ts';
import { BATCH, type Batch } from './timing.ts';

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

export function expect(actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`Wrong answer: ${actual}, not ${expected}`);
}

/** Calls on a fresh double, going round `args`. A slow peer is cut short. */
export function callsOn(make: () => Service, args: unknown[], answers: unknown[]): Batch {
  return () => {
    const service = make();
    return (deadline) => {
      for (let call = 0; call < BATCH; call++) {
        // A prime stride spreads even a short batch over all the rules.
        const index = (call * 37) % args.length;
        expect(service.f(args[index]), answers[index]);
        if (call % 100 === 99 && performance.now() > deadline) return call + 1;
      }
      return BATCH;
    };
  };
}

/** The last `misses` of `args` match no pattern, and fall back. */
export function callsAmongRules(
  { rules }: Library,
  patterns: () => unknown[],
  args: unknown[],
  misses = 0,
): Batch | undefined {
  const answers = args.map((_, index) => (index < args.length - misses ? index : -1));
  return rules && callsOn(() => rules(patterns(), misses > 0), args, answers);
}

export function repeating(count: number, action: (index: number) => void): Batch {
  const run = (): number => {
    for (let index = 0; index < count; index++) action(index);
    return count;
  };
  return () => run;
}

export const query = (id: number): object => ({ user: { id, roles: ['read', 'write'] }, page: 1 });

export const trioSpec = (id: number): Spec<Trio> => ({
  a: [{ with: [1], return: id }],
  b: [{ with: [2], return: 20 }],
  c: [{ with: [3], return: 30 }],
});

/** The paths that the drift guard watches. A library that cannot do one has no batch for it. */
export const hotPaths = {
  constant: ({ constant }) => callsOn(constant, range(BATCH), range(BATCH).fill(1)),
  exact10: (library) => callsAmongRules(library, () => range(10), range(10)),
  nested: (library) =>
    callsAmongRules(
      library,
      () => range(10).map((id) => library.deep?.(query(id)) ?? query(id)),
      range(10).map(query),
    ),
  /** Looks up every cached spec in turn, each written afresh. */
  cache10() {
    const size = 10;
    const find = (id: number): Trio => stub<Trio>('Trio', trioSpec(id), { cache: true });
    const doubles = range(size).map(find);
    return repeating(1000, (index) => expect(find(index % size) === doubles[index % size], true));
  },
  wholeTest: ({ wholeTest }) => wholeTest && repeating(100, wholeTest),
} satisfies Record<string, (library: Library) => Batch | undefined>;

export type HotPath = keyof typeof hotPaths;
