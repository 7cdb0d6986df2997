export const BATCH = 1000;

/** Long enough that a sample bears its share of garbage collection. */
const SAMPLE_MS = 25;
const BUDGET_MS = 750;

/** A whole test runs so much code that the optimiser is still at work after the usual warm-up. */
export const warmUpFor = (work: string): number => (work === 'wholeTest' ? 1500 : 250);

/** Sets a batch up, untimed, and gives the timed part, which says how many items it did. */
export type Batch = () => (deadline: number) => number;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

function sample(batch: Batch, deadline: number): number {
  let elapsed = 0;
  let items = 0;
  do {
    const run = batch();
    const start = performance.now();
    items += run(start + BUDGET_MS);
    elapsed += performance.now() - start;
  } while (elapsed < SAMPLE_MS && performance.now() < deadline);
  return (elapsed * 1e6) / items;
}

function samplesFor(batch: Batch, milliseconds: number): number[] {
  const deadline = performance.now() + milliseconds;
  const samples: number[] = [];
  do samples.push(sample(batch, deadline));
  while (performance.now() < deadline);
  return samples;
}

/** The median nanoseconds for one item. */
export function time(batch: Batch, warmUpMs: number): number {
  samplesFor(batch, warmUpMs);
  return median(samplesFor(batch, BUDGET_MS));
}

const MOST_TURNS = 30;
const LEAST_TURNS = 3;
/** Work that is slow, or slow to set up, gets fewer turns. */
const TURNS_BUDGET_MS = 4000;

/** The time of `ours` over that of `base`. They run in turn, so that both meet the same noise. */
export function timeAgainst(ours: Batch, base: Batch, warmUpMs: number): number {
  function turn(index: number): number {
    const [first, second] = index % 2 ? [ours, base] : [base, ours];
    const ratio = sample(first, Infinity) / sample(second, Infinity);
    return first === ours ? ratio : 1 / ratio;
  }

  const warmAt = performance.now() + 2 * warmUpMs;
  for (let index = 0; performance.now() < warmAt; index++) turn(index);

  const deadline = performance.now() + TURNS_BUDGET_MS;
  const ratios: number[] = [];
  while (ratios.length < (performance.now() < deadline ? MOST_TURNS : LEAST_TURNS)) {
    ratios.push(turn(ratios.length));
  }
  return median(ratios);
}
