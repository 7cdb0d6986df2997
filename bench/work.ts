// Each kind of work gives one figure, or none if the library cannot do it. All check their answers.
import { throws } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { isDeepStrictEqual } from 'node:util';
import { Arg, calls, clearCalls, on, stub, stubFn, verify } from '../mod.ts';
import {
  callsAmongRules,
  callsOn,
  expect,
  hotPaths,
  query,
  range,
  repeating,
  trioSpec,
} from './batches.ts';
import type { Library, Service } from './libraries.ts';
import { timeTestRun } from './processes.ts';
import { BATCH, LONG_WARM_UP_MS, median, time, type Batch } from './timing.ts';

const timeIfAny = (batch: Batch | undefined, warmUpMs?: number): number | undefined =>
  batch && time(batch, warmUpMs);

const timeCalls = (...given: Parameters<typeof callsOn>): number => time(callsOn(...given));

const timeRules = (...given: Parameters<typeof callsAmongRules>): number | undefined =>
  timeIfAny(callsAmongRules(...given));

const timeEach = (...given: Parameters<typeof repeating>): number => time(repeating(...given));

/** The mean of a process's first runs, with no warm-up. That is how a small test file runs. */
function timeFirst(count: number, action: () => void): number {
  const start = performance.now();
  for (let index = 0; index < count; index++) action();
  return ((performance.now() - start) * 1e6) / count;
}

function timeAfterCalls(count: number, action: (service: Service) => void): number {
  const service = stub<Service>({ f: [{ expect: '*', times: count }] });
  for (let call = 1; call <= count; call++) service.f(call);
  return timeEach(10, () => action(service));
}

const timeLast = (count: number): number =>
  timeAfterCalls(count, (service) => expect(calls(service, 'f', '~last', 0), count));

const timeVerify = (count: number): number =>
  timeAfterCalls(count, (service) => expect(verify(service), 1));

const ten = range(10);
const orders = ten.map(query);
const partOf = (id: number): object => ({ user: { id }, page: 1 });

/** Compares each rule, as any ranking must. */
function scanner(): Service {
  const rules = ten.map(query);
  return { f: (arg) => rules.map((rule) => isDeepStrictEqual(rule, arg)).indexOf(true) };
}

const partialRules = (): Service =>
  stub({ f: ten.map((id) => ({ with: [Arg.partial(partOf(id))], return: id })) });

/** The time of a whole run of `count` rounds, each on the same double. */
function timeRounds(count: number, round: (service: Service, index: number) => void): number {
  return timeEach(1, () => {
    const service = stub<Service>();
    for (let index = 0; index < count; index++) round(service, index);
  });
}

function readFirst(service: Service, index: number): void {
  service.f(index);
  expect(calls(service, 'f', 0, 0), 0);
}

function clearAndCheck(service: Service, index: number): void {
  clearCalls(service);
  service.f({ index });
  on(service).f({ index }).shouldHaveBeenCalledOnce();
}

function compareSets(members: object[], reversed: object[]): void {
  expect(stubFn([{ with: [new Set(members)], return: 1 }])(new Set(reversed)), 1);
}

function timeSameMembers(size: number): number {
  const members = range(size).map((id) => ({ id }));
  return timeEach(1, () => compareSets(members, members.toReversed()));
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

/** The work that peers can do too. */
export const sharedWork = {
  wholeTest: (library) => timeIfAny(hotPaths.wholeTest(library), LONG_WARM_UP_MS),
  firstTests: ({ wholeTest }) => wholeTest && timeFirst(100, wholeTest),
  constant: (library) => time(hotPaths.constant(library)),
  exact10: (library) => timeIfAny(hotPaths.exact10(library)),
  exact1000: (library) => timeRules(library, () => range(1000), range(1000)),
  // One call in eleven falls back.
  fallback1000: (library) => timeRules(library, () => range(1000), range(1100), 100),
  tokens: (library) =>
    timeRules(
      library,
      () => range(10).map((id) => library.matching!(new RegExp(`^/items/${id}/`))),
      range(10).map((id) => `/items/${id}/edit`),
    ),
  nested: (library) => timeIfAny(hotPaths.nested(library)),
  create: ({ trio }) =>
    trio &&
    timeEach(100, () => {
      const double = trio();
      expect(double.a(1) + double.b(2) + double.c(3), 60);
    }),
  memory({ constant }) {
    // One double at a time, since some peers must be reset between doubles.

    const sizes = range(9).map(() => {
      const service = constant();
      weighed.push(service);
      const before = heapUsed();
      for (let call = 0; call < BATCH; call++) expect(service.f(call), 1);
      return (heapUsed() - before) / BATCH;
    });

    return median(sizes);
  },
} satisfies Record<string, (library: Library) => number | undefined>;

/** The work that compares foresay with itself. */
export const ownWork = {
  build: () => timeEach(10_000, (index) => expect(typeof stub('Trio', trioSpec(index)), 'object')),
  cache10: () => time(hotPaths.cache10()),
  scan: () => timeCalls(scanner, orders, ten),
  partial: () => timeCalls(partialRules, orders, ten),
  declareObjects() {
    const f = range(2000).map((id) => ({ with: [query(id)], return: id }));
    return timeEach(1, () => expect(stub({ f }).f(query(1999)), 1999));
  },
  pairwise() {
    const all = range(2000).map(query);
    return timeEach(1, () =>
      expect(
        all.every((a, at) => all.findIndex((b) => isDeepStrictEqual(a, b)) === at),
        true,
      ),
    );
  },
  readFirst1k: () => timeRounds(1000, readFirst),
  readFirst10k: () => timeRounds(10_000, readFirst),
  clearAndCheck1k: () => timeRounds(1000, clearAndCheck),
  clearAndCheck10k: () => timeRounds(10_000, clearAndCheck),
  sameMembers300: () => timeSameMembers(300),
  sameMembers3000: () => timeSameMembers(3000),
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
  second: () => 1e9,
  megabyte: () => 1e6,
  import: () => timeImport('foresay', '.'),
  importTinyspy: () => timeImport('tinyspy', 'bench'),
  processForesay: () => timeTestRun('with-foresay.js', 20, '--import=foresay/node'),
  processMockito: () => timeTestRun('with-ts-mockito.js', 20),
  processSinon: () => timeTestRun('with-sinon.js', 20),
  smallTests: () => timeTestRun('small-tests.js', 1000),
  smallTestsWithEntry: () => timeTestRun('small-tests.js', 1000, '--import=foresay/node'),
  last100k: () => timeLast(100_000),
  last1m: () => timeLast(1_000_000),
  verify100k: () => timeVerify(100_000),
  verify1m: () => timeVerify(1_000_000),
};

export type Work = keyof typeof sharedWork | keyof typeof ownWork;
