// npm run test:programs -- [count] [first seed]
import { runPatchPrograms } from './generate-patches.ts';
import { runPrograms } from './generate.ts';

const [count = 100_000, firstSeed = 1] = process.argv.slice(2).map(Number);
console.log(`${count} programs found nothing. Their checks:`, runPrograms(firstSeed, count));
console.log(`Nor did ${count} that patch. Their checks:`, runPatchPrograms(firstSeed, count));
