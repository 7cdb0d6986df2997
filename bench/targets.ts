import type { Cell } from './measure.ts';

/** One of foresay's figures may be at most `most` times another. */
export interface Target {
  name: string;
  ours: Cell;
  base: Cell;
  most: number;
  /** The looser limit that the guard holds it to, where it needs no peer. */
  guard?: number;
}

export const targets: Target[] = [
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
    name: 'Make and call ÷ strong-mock',
    ours: 'foresay/create',
    base: 'strong-mock/create',
    most: 0.5,
  },
  { name: 'Memory ÷ tinyspy', ours: 'foresay/memory', base: 'tinyspy/memory', most: 0.8 },
  {
    name: 'Cache hit among 10 ÷ building',
    ours: 'foresay/cache10',
    base: 'foresay/build',
    most: 1,
    guard: 2,
  },
  {
    name: 'Cache hit among 10,000 ÷ building',
    ours: 'foresay/cache10000',
    base: 'foresay/build',
    most: 1,
  },
  {
    name: 'Cache hit among 10,000 ÷ 10',
    ours: 'foresay/cache10000',
    base: 'foresay/cache10',
    most: 2,
    guard: 5,
  },
  {
    name: 'Declaring, each of 10,000 ÷ 1,000',
    ours: 'foresay/declare10000',
    base: 'foresay/declare1000',
    most: 2,
  },
  // Both sizes outlive a young collection, so this one shows the algorithm and not the collector.
  {
    name: 'Declaring, each of 100,000 ÷ 10,000',
    ours: 'foresay/declare100000',
    base: 'foresay/declare10000',
    most: 2,
    guard: 6,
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
];

export const MOST_BYTES = 12_000;
