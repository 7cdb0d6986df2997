// Each kind of work gives one figure, or none if the library cannot do it. All check their answers.
import { throws } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { isDeepStrictEqual } from 'node:util';
import { Arg, calls, clearCalls, on, stub, stubFn, verify, type Spec } from '../mod.ts';
import type { Library, Service, Trio } from './libraries.ts';
import { timeTestRun } from './processes.ts';
import { BATCH, median, time } from './timing.ts';

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

function expect(actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`Wrong answer: ${actual}, not ${expected}`);
}

/** Times a batch of calls on a fresh double, going round `args`. A slow peer is cut short. */
function timeCalls(make: () => Service, args: unknown[], answers: unknown[]): number {
  return time(() => {
    const service = make();
    return (deadline) => {
      for (let call = 0; call < BATCH; call++) {
        // A prime stride spreads even a short batch over all the rules.
        const index = (call * 37) % args.length;
        expect(service.f(args[index]), answers[index]);
        if (call % 100 === 99 && performance.now() > deadline) return call + 1;
      }
      return BATCH;
    };
  });
}

function timeRules(
  library: Library,
  patterns: () => unknown[],
  args: unknown[],
  misses = 0,
): number | undefined {
  const { rules } = library;
  const answers = args.map((_, index) => (index < args.length - misses ? index : -1));
  return rules && timeCalls(() => rules(patterns(), misses > 0), args, answers);
}

function timeEach(count: number, action: (index: number) => void, warmUpMs?: number): number {
  const run = (): number => {
    for (let index = 0; index < count; index++) action(index);
    return count;
  };
  return time(() => run, warmUpMs);
}

/** A whole test runs so much code that the optimiser is still at work after the usual warm-up. */
const LONG_WARM_UP_MS = 1500;

/** The mean of a process's first runs, with no warm-up. That is how a small test file runs. */
function timeFirst(count: number, action: () => void): number {
  const start = performance.now();
  for (let index = 0; index < count; index++) action();
  return ((performance.now() - start) * 1e6) / count;
}

const query = (id: number): object => ({ user: { id, roles: ['read', 'write'] }, page: 1 });

const trioSpec = (id: number): Spec<Trio> => ({
  a: [{ with: [1], return: id }],
  b: [{ with: [2], return: 20 }],
  c: [{ with: [3], return: 30 }],
});

/** Looks up every cached spec in turn, each written afresh. */
function timeCacheHits(): number {
  const size = 10;
  const find = (id: number): Trio => stub<Trio>('Trio', trioSpec(id), { cache: true });
  const doubles = range(size).map(find);
  return timeEach(10_000, (index) => expect(find(index % size) === doubles[index % size], true));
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
  wholeTest: ({ wholeTest }) => wholeTest && timeEach(100, wholeTest, LONG_WARM_UP_MS),
  firstTests: ({ wholeTest }) => wholeTest && timeFirst(100, wholeTest),
  constant: ({ constant }) => timeCalls(constant, range(BATCH), range(BATCH).fill(1)),
  exact10: (library) => timeRules(library, () => range(10), range(10)),
  exact1000: (library) => timeRules(library, () => range(1000), range(1000)),
  // One call in eleven falls back.
  fallback1000: (library) => timeRules(library, () => range(1000), range(1100), 100),
  tokens: (library) =>
    timeRules(
      library,
      () => range(10).map((id) => library.matching!(new RegExp(`^/items/${id}/`))),
      range(10).map((id) => `/items/${id}/edit`),
    ),
  nested: (library) =>
    timeRules(
      library,
      () => range(10).map((id) => library.deep?.(query(id)) ?? query(id)),
      range(10).map(query),
    ),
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
  cache10: timeCacheHits,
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
  smallTests: () => timeTestRun('small-tests.js', 1000),
  smallTestsWithEntry: () => timeTestRun('small-tests.js', 1000, '--import=foresay/node'),
  last100k: () => timeLast(100_000),
  last1m: () => timeLast(1_000_000),
  verify100k: () => timeVerify(100_000),
  verify1m: () => timeVerify(1_000_000),
};

export type Work = keyof typeof sharedWork | keyof typeof ownWork;
