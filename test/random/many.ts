// npm run test:programs -- [count] [first seed]
import { runPrograms } from './generate.ts';

const [count = 100_000, firstSeed = 1] = process.argv.slice(2).map(Number);
console.log(`${count} programs found nothing. Their checks:`, runPrograms(firstSeed, count));
