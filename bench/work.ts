// The work that cannot be repeated in batches. Each kind gives one figure, and checks its answers.
import { throws } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { on, stubFn } from '../mod.ts';
import { compareSets, expect, query, range } from './batches.ts';
import type { Library, Service } from './libraries.ts';
import { timeTestRun } from './processes.ts';
import { BATCH, median } from './timing.ts';

/** The mean of a process's first runs, with no warm-up. That is how a small test file runs. */
function timeFirst(count: number, action: () => void): number {
  const start = performance.now();
  for (let index = 0; index < count; index++) action();
  return ((performance.now() - start) * 1e6) / count;
}

/** Imports a package by its name, as a test file does, each time in a process of its own. */
function timeImport(name: string, cwd: string): number {
  const script = `const start = performance.now(); await import('${name}'); console.log(performance.now() - start);`;
  const once = (): number =>
    Number(
      execFileSync(process.execPath, ['--input-type=module', '-e', script], {
        cwd,
        encoding: 'utf8',
      }),
    );
  return median(range(9).map(once)) * 1e6;
}

/** Keeps each double alive, so that none is freed while another is weighed. */
const weighed: Service[] = [];

function heapUsed(): number {
  gc!();
  gc!(); // What a WeakMap held goes only now.
  return process.memoryUsage().heapUsed;
}

function bytesPerCall(
  make: () => Service,
  callOn: (service: Service, call: number) => unknown,
): number {
  // One double at a time, since some peers must be reset between doubles. The first few rounds
  // also weigh the optimiser's code.
  const sizes = range(31).map(() => {
    const service = make();
    weighed.push(service);
    const before = heapUsed();
    for (let call = 0; call < BATCH; call++) expect(callOn(service, call), 1);
    return (heapUsed() - before) / BATCH;
  });
  return median(sizes);
}

/** A library that cannot do a kind of work has no figure for it. */
export const singleWork = {
  firstTests: ({ wholeTest }) => wholeTest && timeFirst(100, wholeTest),
  memory: ({ constant }) =>
    bytesPerCall(
      () => constant(1),
      (service, call) => service.f(call),
    ),
  memory3: ({ constant }) =>
    bytesPerCall(
      () => constant(3),
      (service, call) => service.f(call, 2, 3),
    ),
  /** The peak memory of the whole process, in bytes. */
  reversedSets() {
    compareSets(range(3000).map(query), range(3000).map(query).toReversed());
    return process.resourceUsage().maxRSS * 1024;
  },
  /** Includes the making of the message. */
  largeBuffers() {
    const [expected, actual] = [Buffer.alloc(4 << 20), Buffer.alloc(4 << 20)];
    actual[actual.length - 1] = 1;
    const write = stubFn();
    write(actual);
    return timeFirst(1, () =>
      throws(() => on(write)(expected).shouldHaveBeenCalled(), /\[4194303]/),
    );
  },
  byte: () => 1,
  second: () => 1e9,
  megabyte: () => 1e6,
  import: () => timeImport('foresay', '.'),
  importTinyspy: () => timeImport('tinyspy', 'bench'),
  processForesay: () => timeTestRun('with-foresay.js', 20, '--import=foresay/node'),
  processMockito: () => timeTestRun('with-ts-mockito.js', 20),
  processSinon: () => timeTestRun('with-sinon.js', 20),
  smallTests: () => timeTestRun('small-tests.js', 1000),
  smallTestsWithEntry: () => timeTestRun('small-tests.js', 1000, '--import=foresay/node'),
} satisfies Record<string, (library: Library) => number | undefined>;

export type SingleWork = keyof typeof singleWork;
