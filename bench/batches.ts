// The work that is timed in batches, alone or in turn with other work. All of it checks its answers.
import { isDeepStrictEqual } from 'node:util';
import { Arg, calls, clearCalls, on, stub, stubFn, verify, type Spec } from '../mod.ts';
import { libraries, type Library, type Service, type Trio } from './libraries.ts';
import { BATCH, type Batch } from './timing.ts';

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

export function expect(actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`Wrong answer: ${actual}, not ${expected}`);
}

/** Calls on a fresh double, going round `args`. A slow peer is cut short. */
function callsOn(make: () => Service, args: unknown[], answers: unknown[]): Batch {
  return () => {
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
  };
}

/** The last `misses` of `args` match no pattern, and fall back. */
function callsAmongRules(
  { rules }: Library,
  patterns: () => unknown[],
  args: unknown[],
  misses = 0,
): Batch | undefined {
  const answers = args.map((_, index) => (index < args.length - misses ? index : -1));
  return rules && callsOn(() => rules(patterns(), misses > 0), args, answers);
}

function callsAmongObjects(library: Library, count: number): Batch | undefined {
  const patterns = (): unknown[] =>
    range(count).map((id) => library.deep?.(query(id)) ?? query(id));
  return callsAmongRules(library, patterns, range(count).map(query));
}

function repeating(count: number, action: (index: number) => void): Batch {
  const run = (): number => {
    for (let index = 0; index < count; index++) action(index);
    return count;
  };
  return () => run;
}

function afterCalls(count: number, action: (service: Service) => void): Batch {
  const service = stub<Service>({ f: [{ expect: '*', times: count }] });
  for (let call = 1; call <= count; call++) service.f(call);
  return repeating(10, () => action(service));
}

const lastAfter = (count: number): Batch =>
  afterCalls(count, (service) => expect(calls(service, 'f', '~last', 0), count));

const verifyAfter = (count: number): Batch =>
  afterCalls(count, (service) => expect(verify(service), 1));

export const query = (id: number): object => ({ user: { id, roles: ['read', 'write'] }, page: 1 });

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

const trioSpec = (id: number): Spec<Trio> => ({
  a: [{ with: [1], return: id }],
  b: [{ with: [2], return: 20 }],
  c: [{ with: [3], return: 30 }],
});

const constantSpec = (id: number): Spec<Trio> => ({ a: id, b: 20, c: 30 });

function building(specFor: (id: number) => Spec<Trio>): Batch {
  return repeating(1000, (id) => expect(typeof stub('Trio', specFor(id % 10)), 'object'));
}

/** Looks up each of ten cached specs in turn, each written afresh. */
function finding(specFor: (id: number) => Spec<Trio>): Batch {
  const find = (id: number): Trio => stub<Trio>('Trio', specFor(id), { cache: true });
  const doubles = ten.map(find);
  return repeating(1000, (index) => expect(find(index % 10) === doubles[index % 10], true));
}

/** A whole run of `count` rounds, each on the same double. */
function rounds(count: number, round: (service: Service, index: number) => void): Batch {
  return repeating(1, () => {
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

export function compareSets(members: object[], reversed: object[]): void {
  expect(stubFn([{ with: [new Set(members)], return: 1 }])(new Set(reversed)), 1);
}

function sameMembers(size: number): Batch {
  const members = range(size).map((id) => ({ id }));
  return repeating(1, () => compareSets(members, members.toReversed()));
}

/** A library that cannot do a kind of work has no batch for it. */
export const batches = {
  wholeTest: ({ wholeTest }) => wholeTest && repeating(100, wholeTest),
  constant: ({ constant }) => callsOn(constant, range(BATCH), range(BATCH).fill(1)),
  exact10: (library) => callsAmongRules(library, () => range(10), ten),
  exact1000: (library) => callsAmongRules(library, () => range(1000), range(1000)),
  // One call in eleven falls back.
  fallback1000: (library) => callsAmongRules(library, () => range(1000), range(1100), 100),
  tokens: (library) =>
    callsAmongRules(
      library,
      () => ten.map((id) => library.matching!(new RegExp(`^/items/${id}/`))),
      ten.map((id) => `/items/${id}/edit`),
    ),
  nested: (library) => callsAmongObjects(library, 10),
  objects1000: (library) => callsAmongObjects(library, 1000),
  create: ({ trio }) =>
    trio &&
    repeating(100, () => {
      const double = trio();
      expect(double.a(1) + double.b(2) + double.c(3), 60);
    }),

  // The rest compare foresay with itself.
  build: () => building(trioSpec),
  cache10: () => finding(trioSpec),
  buildConstants: () => building(constantSpec),
  cacheConstants: () => finding(constantSpec),
  scan: () => callsOn(scanner, orders, ten),
  partial: () => callsOn(partialRules, orders, ten),
  declareObjects() {
    const f = range(2000).map((id) => ({ with: [query(id)], return: id }));
    return repeating(1, () => expect(stub({ f }).f(query(1999)), 1999));
  },
  pairwise() {
    const all = range(2000).map(query);
    const isFirst = (a: object, at: number): boolean =>
      all.findIndex((b) => isDeepStrictEqual(a, b)) === at;
    return repeating(1, () => expect(all.every(isFirst), true));
  },
  readFirst1k: () => rounds(1000, readFirst),
  readFirst10k: () => rounds(10_000, readFirst),
  clearAndCheck1k: () => rounds(1000, clearAndCheck),
  clearAndCheck10k: () => rounds(10_000, clearAndCheck),
  sameMembers300: () => sameMembers(300),
  sameMembers3000: () => sameMembers(3000),
  last100k: () => lastAfter(100_000),
  last1m: () => lastAfter(1_000_000),
  verify100k: () => verifyAfter(100_000),
  verify1m: () => verifyAfter(1_000_000),
} satisfies Record<string, (library: Library) => Batch | undefined>;

export type BatchWork = keyof typeof batches;

export async function batchFor(library: string, work: BatchWork): Promise<Batch | undefined> {
  return batches[work](await libraries[library]!());
}
