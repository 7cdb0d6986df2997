export const BATCH = 1000;

const WARM_UP_MS = 250;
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
