// The work that is timed as a whole process, from outside.
import { execFileSync } from 'node:child_process';
import { median } from './timing.ts';

const RUNS = 5;

/** Node parses any extra certificates as it starts, which would drown the libraries' own time. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** The median nanoseconds of `node --test` on a file of bench/suites/, which must pass `count` tests. */
export function timeTestRun(file: string, count: number, ...flags: string[]): number {
  const args = [...flags, '--test', '--test-reporter=tap', `bench/suites/${file}`];
  const once = (): number => {
    const start = performance.now();
    const report = execFileSync(process.execPath, args, { env, encoding: 'utf8', maxBuffer: 1e8 });
    const elapsed = performance.now() - start;
    if (!report.includes(`\n# pass ${count}\n`)) throw new Error(`Wrong answer: ${report}`);
    return elapsed * 1e6;
  };
  return median(Array.from({ length: RUNS }, once));
}
