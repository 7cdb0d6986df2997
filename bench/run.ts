// Prints foresay beside its peers, and how it stands against each target.
import { cpus } from 'node:os';
import { range } from './batches.ts';
import { ratiosAgainst } from './drift.ts';
import { libraries } from './libraries.ts';
import { measureAlone, type Cell } from './measure.ts';
import { gzippedSize } from './size.ts';
import { LAST_RELEASE, MOST_BYTES, MOST_SINCE_RELEASE, targets, type Target } from './targets.ts';
import { measureTypes } from './types.ts';

const ROUNDS = 7;

const columns = {
  wholeTest: 'A whole test',
  firstTests: 'The same, cold',
  constant: 'Constant answer',
  exact10: '10 exact rules',
  exact1000: '1,000 exact',
  fallback1000: '1,000 and a fallback',
  tokens: '10 token rules',
  nested: '10 nested rules',
  objects1000: '1,000 nested',
  create: 'Make and call',
  memory: 'Bytes a call',
  memory3: 'With three arguments',
};
const works = Object.keys(columns) as (keyof typeof columns)[];
const names = Object.keys(libraries);

const shared = works.flatMap((work) => names.map((name): Cell => `${name}/${work}`));
const cells = new Set([...shared, ...targets.flatMap(({ ours, base }) => [ours, base])]);

/** Each cell's figure for each round. */
const results = new Map<Cell, number[]>();

/**
 * The best of the rounds. A shared machine can run at half its speed for seconds on end, so the
 * medians of two cells may come from different speeds. Nothing makes a process faster than it is.
 */
function resultOf(cell: Cell): number | undefined {
  const rounds = results.get(cell);
  return rounds && Math.min(...rounds);
}

for (const round of range(ROUNDS)) {
  process.stderr.write(`\nRound ${round + 1} of ${ROUNDS} `);
  for (const cell of cells) {
    // A library that lacks the work is not asked again.
    const figure = round && !results.has(cell) ? undefined : measureAlone(cell);
    if (figure !== undefined) results.set(cell, [...(results.get(cell) ?? []), figure]);
    process.stderr.write('.');
  }
}

function format(figure: number | undefined): string {
  return figure === undefined
    ? '–'
    : Math.round(Number(figure.toPrecision(3))).toLocaleString('en');
}

function printTable(head: string[], rows: string[][]): void {
  const widths = head.map((title, at) =>
    Math.max(title.length, ...rows.map((row) => row[at]!.length)),
  );
  const rule = widths.map((width, at) => (at ? `${'-'.repeat(width - 1)}:` : '-'.repeat(width)));
  for (const row of [head, rule, ...rows]) {
    const padded = row.map((text, at) =>
      at ? text.padStart(widths[at]!) : text.padEnd(widths[at]!),
    );
    console.log(`| ${padded.join(' | ')} |`);
  }
  console.log();
}

function verdict(name: string, ratio: number, most: number): string[] {
  return [name, ratio.toFixed(2), `${most}`, ratio <= most ? 'met' : 'missed'];
}

function againstTarget({ name, ours, base, most }: Target): string[] {
  return verdict(name, resultOf(ours)! / resultOf(base)!, most);
}

function againstBestPeer(work: keyof typeof columns): string[] {
  const peers = names.slice(1).flatMap((name) => resultOf(`${name}/${work}`) ?? []);
  const ours = resultOf(`foresay/${work}`)!;
  return verdict(`${columns[work]} ÷ best peer`, ours / Math.min(...peers), 1);
}

const sizes = await Promise.all(
  Object.entries(MOST_BYTES).map(async ([entry, most]) => {
    const bytes = await gzippedSize(entry);
    const [figure, limit] = [bytes, most].map((count) => count.toLocaleString('en'));
    return [`Bytes of ${entry}`, figure!, limit!, bytes <= most ? 'met' : 'missed'];
  }),
);
console.log(
  `\nNode ${process.version}, ${cpus().length} × ${cpus()[0]?.model}. Times are in nanoseconds.\n`,
);
const suites = {
  'foresay, with its entry': 'foresay/processForesay',
  'ts-mockito': 'foresay/processMockito',
  sinon: 'foresay/processSinon',
} as const;
printTable(
  ['Written for', 'Milliseconds'],
  Object.entries(suites).map(([name, cell]) => [name, format(resultOf(cell)! / 1e6)]),
);
printTable(
  ['Library', ...Object.values(columns)],
  names.map((name) => [name, ...works.map((work) => format(resultOf(`${name}/${work}`)))]),
);
const sinceRelease = await ratiosAgainst(LAST_RELEASE);
printTable(
  ['Target', 'Result', 'At most', 'Verdict'],
  [
    ...sinceRelease.map(({ title, path, ratio }) =>
      verdict(`${title} ÷ 0.4.0`, ratio, MOST_SINCE_RELEASE[path] ?? 1),
    ),
    ...targets.map(againstTarget),
    againstBestPeer('tokens'),
    againstBestPeer('nested'),
    ...sizes,
  ],
);
printTable(['Types', 'Instantiations', 'Seconds on 5.9', 'Seconds on 7'], measureTypes());
