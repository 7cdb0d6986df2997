// npm run bench:drift -- [COMMIT]: the drift guard alone, against the baseline or any other commit.
import { checkDrift } from './drift.ts';

if (!(await checkDrift(process.argv[2]))) process.exitCode = 1;
