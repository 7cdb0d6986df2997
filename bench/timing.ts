export const BATCH = 1000;

const WARM_UP_MS = 250;
/** A whole test runs so much code that the optimiser is still at work after the usual warm-up. */
export const LONG_WARM_UP_MS = 1500;
/** Long enough that a sample bears its share of garbage collection. */
const SAMPLE_MS = 25;
const BUDGET_MS = 750;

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
export function time(batch: Batch, warmUpMs: number = WARM_UP_MS): number {
  samplesFor(batch, warmUpMs);
  return median(samplesFor(batch, BUDGET_MS));
}

const TURNS = 30;

/** The time of `ours` over that of `base`. They run in turn, so that both meet the same noise. */
export function timeAgainst(ours: Batch, base: Batch, warmUpMs: number = WARM_UP_MS): number {
  function turn(index: number): number {
    const [first, second] = index % 2 ? [ours, base] : [base, ours];
    const ratio = sample(first, Infinity) / sample(second, Infinity);
    return first === ours ? ratio : 1 / ratio;
  }
  for (let index = 0; index * SAMPLE_MS < warmUpMs; index++) turn(index);
  return median(Array.from({ length: TURNS }, (_, index) => turn(index)));
}
