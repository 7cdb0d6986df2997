import type { Cell } from './measure.ts';

/** One of foresay's figures may be at most `most` times another. */
export interface Target {
  name: string;
  ours: Cell;
  base: Cell;
  most: number;
  /** The looser limit that the guard holds it to. */
  guard?: number;
}

export const targets: Target[] = [
  {
    name: 'A file of 20 tests ÷ ts-mockito',
    ours: 'foresay/processForesay',
    base: 'foresay/processMockito',
    most: 1.1,
  },
  {
    name: 'A file of 20 tests ÷ sinon',
    ours: 'foresay/processForesay',
    base: 'foresay/processSinon',
    most: 1,
  },
  {
    name: 'A whole test ÷ ts-mockito',
    ours: 'foresay/wholeTest',
    base: 'ts-mockito/wholeTest',
    most: 2,
    guard: 1.7,
  },
  {
    name: 'A whole test, cold ÷ ts-mockito',
    ours: 'foresay/firstTests',
    base: 'ts-mockito/firstTests',
    most: 2,
  },
  {
    name: 'Constant answer ÷ tinyspy',
    ours: 'foresay/constant',
    base: 'tinyspy/constant',
    most: 0.7,
  },
  {
    name: 'Constant answer ÷ bare Proxy',
    ours: 'foresay/constant',
    base: 'bare Proxy/constant',
    most: 1.5,
    guard: 4,
  },
  {
    name: '10 exact rules ÷ ts-mockito',
    ours: 'foresay/exact10',
    base: 'ts-mockito/exact10',
    most: 0.33,
  },
  {
    name: '1,000 exact rules ÷ 10',
    ours: 'foresay/exact1000',
    base: 'foresay/exact10',
    most: 2,
    guard: 6,
  },
  {
    name: '1,000 and a fallback ÷ 10',
    ours: 'foresay/fallback1000',
    base: 'foresay/exact10',
    most: 2,
    guard: 8,
  },
  {
    name: 'Make and call ÷ ts-mockito',
    ours: 'foresay/create',
    base: 'ts-mockito/create',
    most: 1,
    guard: 1.5,
  },
  {
    name: 'Bytes for a call with one argument',
    ours: 'foresay/memory',
    base: 'foresay/byte',
    most: 80,
    guard: 80,
  },
  { name: 'Memory ÷ tinyspy', ours: 'foresay/memory', base: 'tinyspy/memory', most: 0.8 },
  {
    name: 'Cache hit ÷ building, for rules',
    ours: 'foresay/cache10',
    base: 'foresay/build',
    most: 0.4,
    guard: 0.7,
  },
  {
    name: 'Cache hit ÷ building, for constants',
    ours: 'foresay/cacheConstants',
    base: 'foresay/buildConstants',
    most: 0.2,
    guard: 0.3,
  },
  {
    name: "'~last', after 1,000,000 ÷ 100,000",
    ours: 'foresay/last1m',
    base: 'foresay/last100k',
    most: 2,
    guard: 4,
  },
  {
    name: 'verify, after 1,000,000 ÷ 100,000',
    ours: 'foresay/verify1m',
    base: 'foresay/verify100k',
    most: 2,
    guard: 4,
  },
  {
    name: '10 nested rules ÷ a plain scan',
    ours: 'foresay/nested',
    base: 'foresay/scan',
    most: 0.3,
    guard: 0.6,
  },
  {
    name: '10 partial rules ÷ a plain scan',
    ours: 'foresay/partial',
    base: 'foresay/scan',
    most: 0.3,
    guard: 0.6,
  },
  {
    name: 'Declaring 2,000 object rules ÷ pairwise',
    ours: 'foresay/declareObjects',
    base: 'foresay/pairwise',
    most: 0.15,
    guard: 0.2,
  },
  {
    name: 'Reversed Sets of 3,000, peak megabytes',
    ours: 'foresay/reversedSets',
    base: 'foresay/megabyte',
    most: 100,
    guard: 100,
  },
  {
    name: 'A failed check on two 4 MB Buffers, seconds',
    ours: 'foresay/largeBuffers',
    base: 'foresay/second',
    most: 0.5,
    guard: 0.5,
  },
  {
    name: 'Sets of the same 3,000 ÷ 300',
    ours: 'foresay/sameMembers3000',
    base: 'foresay/sameMembers300',
    most: 15,
    guard: 30,
  },
  {
    name: 'First call read each time, 10,000 ÷ 1,000',
    ours: 'foresay/readFirst10k',
    base: 'foresay/readFirst1k',
    most: 15,
    guard: 25,
  },
  {
    name: 'Clear, call and check, 10,000 ÷ 1,000',
    ours: 'foresay/clearAndCheck10k',
    base: 'foresay/clearAndCheck1k',
    most: 15,
    guard: 25,
  },
  {
    name: '1,000 small tests, with the entry ÷ without',
    ours: 'foresay/smallTestsWithEntry',
    base: 'foresay/smallTests',
    most: 1.25,
  },
  { name: 'Import ÷ tinyspy', ours: 'foresay/import', base: 'foresay/importTinyspy', most: 4 },
];

/**
 * An alarm is a question, and not a limit. If honest code trips one, raise it in that commit, and
 * say why. Never cut a message or bend the code to stay under one.
 */
export const MOST_BYTES = { 'mod.ts': 46_000, 'lib/patch/mod.ts': 5_500 };

/** The commit that the drift guard measures against. docs/contributing.md says when to move it. */
export const BASELINE = '524a9dd';
export const MOST_DRIFT = 1.12;

/** The most instantiations for 200 doubles, against jest-mock-extended's. */
export const MOST_INSTANTIATIONS = 0.7;

/** The commit of 0.4.0, which some figures are given against. */
export const LAST_RELEASE = '371d362';

/** The most that some hot paths may take, against that release. No other may be slower than it was. */
export const MOST_SINCE_RELEASE: Record<string, number> = {
  wholeTest: 0.72,
  firstTests: 0.8,
  create: 0.85,
  objects1000: 0.5,
};
