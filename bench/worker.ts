// Measures one kind of work for one library, and prints the figure: node worker.js foresay exact10
import { batches, type BatchWork } from './batches.ts';
import { libraries } from './libraries.ts';
import { time, warmUpFor } from './timing.ts';
import { singleWork, type SingleWork } from './work.ts';

const [name, work] = process.argv.slice(2) as [string, string];
const library = await libraries[name]!();

function figure(): number | undefined {
  if (work in singleWork) return singleWork[work as SingleWork](library);
  const batch = batches[work as BatchWork](library);
  return batch && time(batch, warmUpFor(work));
}

console.log(JSON.stringify(figure() ?? null));
