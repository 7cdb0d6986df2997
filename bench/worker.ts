// Measures one kind of work for one library, and prints the figure: node worker.js foresay exact10
import { libraries } from './libraries.ts';
import { ownWork, sharedWork, type Work } from './work.ts';

const [name, work] = process.argv.slice(2) as [string, Work];
const library = await libraries[name]!();
console.log(JSON.stringify({ ...sharedWork, ...ownWork }[work](library) ?? null));
