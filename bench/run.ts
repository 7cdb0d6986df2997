// Prints foresay beside its peers, and how it stands against each target.
import { cpus } from 'node:os';
import { libraries } from './libraries.ts';
import { figureOf, measureRound, type Cell, type Figures } from './measure.ts';
import { gzippedSize } from './size.ts';
import { MOST_BYTES, targets } from './targets.ts';
import type { sharedWork } from './work.ts';

const ROUNDS = 5;

const columns: Record<keyof typeof sharedWork, string> = {
  wholeTest: 'A whole test',
  firstTests: 'The same, cold',
  constant: 'Constant answer',
  exact10: '10 exact rules',
  exact1000: '1,000 exact',
  fallback1000: '1,000 and a fallback',
  tokens: '10 token rules',
  nested: '10 nested rules',
  create: 'Make and call',
  memory: 'Bytes a call',
};
const works = Object.keys(columns) as (keyof typeof columns)[];
const names = Object.keys(libraries);

const figures: Figures = new Map();
const shared = works.flatMap((work) => names.map((name): Cell => `${name}/${work}`));
let cells = [...new Set([...shared, ...targets.flatMap(({ ours, base }) => [ours, base])])];
for (let round = 1; round <= ROUNDS; round++) {
  process.stderr.write(`Round ${round} of ${ROUNDS} `);
  measureRound(cells, figures);
  cells = [...figures.keys()];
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

function verdict(name: string, ours: number, base: number, most: number): string[] {
  const ratio = ours / base;
  return [
    name,
    `${format(ours)} ÷ ${format(base)}`,
    ratio.toFixed(2),
    `${most}`,
    ratio <= most ? 'met' : 'missed',
  ];
}

function againstBestPeer(work: keyof typeof columns): string[] {
  const peers = names.slice(1).flatMap((name) => figureOf(`${name}/${work}`, figures) ?? []);
  return verdict(
    `${columns[work]} ÷ best peer`,
    figureOf(`foresay/${work}`, figures)!,
    Math.min(...peers),
    1,
  );
}

const sizes = await Promise.all(
  Object.entries(MOST_BYTES).map(async ([entry, most]) => {
    const bytes = await gzippedSize(entry);
    const [figure, limit] = [bytes, most].map((count) => count.toLocaleString('en'));
    return [`Bytes of ${entry}`, '', figure!, limit!, bytes <= most ? 'met' : 'missed'];
  }),
);
console.log(
  `\nNode ${process.version}, ${cpus().length} × ${cpus()[0]?.model}. Times are in nanoseconds.\n`,
);
printTable(
  ['Library', ...Object.values(columns)],
  names.map((name) => [name, ...works.map((work) => format(figureOf(`${name}/${work}`, figures)))]),
);
printTable(
  ['Target', 'Figures', 'Result', 'At most', 'Verdict'],
  [
    ...targets.map(({ name, ours, base, most }) =>
      verdict(name, figureOf(ours, figures)!, figureOf(base, figures)!, most),
    ),
    againstBestPeer('tokens'),
    againstBestPeer('nested'),
    ...sizes,
  ],
);
