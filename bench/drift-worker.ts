// Times one hot path in two bundles, and prints the ratio: node drift-worker.js PATH OURS BASE
import type { HotPath } from './batches.ts';
import { LONG_WARM_UP_MS, timeAgainst, type Batch } from './timing.ts';

const [path, ours, base] = process.argv.slice(2) as [HotPath, string, string];

async function batchIn(bundle: string): Promise<Batch> {
  const { hotPaths, libraries } = await import(bundle);
  return hotPaths[path](await libraries.foresay());
}

const warmUpMs = path === 'wholeTest' ? LONG_WARM_UP_MS : undefined;
console.log(timeAgainst(await batchIn(ours), await batchIn(base), warmUpMs));
