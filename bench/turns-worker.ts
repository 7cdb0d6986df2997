// Times two batches in turn, and prints the ratio. Each is given as MODULE LIBRARY WORK.
import { timeAgainst, warmUpFor, type Batch } from './timing.ts';

type Side = [module: string, library: string, work: string];

async function batchOf([module, library, work]: Side): Promise<Batch> {
  const { batchFor } = await import(module);
  return batchFor(library, work);
}

const ours = process.argv.slice(2, 5) as Side;
const base = process.argv.slice(5) as Side;
console.log(timeAgainst(await batchOf(ours), await batchOf(base), warmUpFor(ours[2])));
