// Prints foresay beside its peers, and how it stands against each target.
import { cpus } from 'node:os';
import { range } from './batches.ts';
import { libraries } from './libraries.ts';
import { copyOfBuild, isBatch, measureAlone, measureRatio, type Cell } from './measure.ts';
import { gzippedSize } from './size.ts';
import { MOST_BYTES, targets, type Target } from './targets.ts';
import { median } from './timing.ts';

const ROUNDS = 5;

const columns = {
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

const shared = works.flatMap((work) => names.map((name): Cell => `${name}/${work}`));
const inTurn = targets.filter(({ ours }) => isBatch(ours));
const apart = targets.filter(({ ours }) => !isBatch(ours));
const cells = new Set([...shared, ...apart.flatMap(({ ours, base }) => [ours, base])]);

/** Each cell's figure, and each target's ratio in turn, for each round. */
const results = new Map<Cell | Target, number[]>();

function record(key: Cell | Target, result: number | undefined): void {
  if (result !== undefined) results.set(key, [...(results.get(key) ?? []), result]);
  process.stderr.write('.');
}

/** The median of the rounds. The lowest would favour whichever cell met a quiet moment. */
function resultOf(key: Cell | Target): number | undefined {
  const rounds = results.get(key);
  return rounds && median(rounds);
}

const copy = copyOfBuild();
for (const round of range(ROUNDS)) {
  process.stderr.write(`\nRound ${round + 1} of ${ROUNDS} `);
  for (const cell of cells) record(cell, measureAlone(cell));
  for (const target of inTurn) record(target, measureRatio(target.ours, target.base, copy, round));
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

function verdict(name: string, sides: string, ratio: number, most: number): string[] {
  return [name, sides, ratio.toFixed(2), `${most}`, ratio <= most ? 'met' : 'missed'];
}

function againstTarget(target: Target): string[] {
  const { name, ours, base, most } = target;
  if (isBatch(ours)) return verdict(name, 'in turn', resultOf(target)!, most);
  return verdict(name, 'apart', resultOf(ours)! / resultOf(base)!, most);
}

function againstBestPeer(work: keyof typeof columns): string[] {
  const peers = names.slice(1).flatMap((name) => resultOf(`${name}/${work}`) ?? []);
  const ours = resultOf(`foresay/${work}`)!;
  return verdict(`${columns[work]} ÷ best peer`, 'apart', ours / Math.min(...peers), 1);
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
printTable(
  ['Target', 'Sides', 'Result', 'At most', 'Verdict'],
  [...targets.map(againstTarget), againstBestPeer('tokens'), againstBestPeer('nested'), ...sizes],
);
