// A project in which one runner runs scenarios.
import assert from 'node:assert/strict';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dialects } from './dialects.ts';
import { HELPERS } from './scenarios.ts';
import { projectWith, start } from '../../support.ts';

const OPTIONAL_WORDS =
  /\b(skipping|skippedByHook|retried|failing|atOnce|with[A-Z]\w+|mocks(?=\.))\b/g;
const MODULES = { fs: 'node:fs', childProcess: 'node:child_process' };

/** What a scenario imports, and the helpers that it builds on those names. */
export interface Library {
  imports: Record<string, string>;
  helpers: string;
}

export interface SetUp {
  /** What is loaded in place of the entry. */
  setup?: string;
  flags?: string[];
  env?: Record<string, string>;
}

export interface Outcome {
  output: string;
  seen: { status: unknown; results: string[]; notes: string };
}

async function inTurn<T, R>(items: T[], action: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (const item of items) results.push(await action(item));
  return results;
}

export function projectFor(title: string, moreFiles = {}) {
  const dialect = dialects[title]!;
  const { entry, ending, head } = dialect;
  const emptyEntry = `./empty.${ending}`;
  const folder = projectWith({
    [emptyEntry]: dialect.emptyEntry,
    ...dialect.files,
    ...moreFiles,
  });
  if (dialect.link) symlinkSync(dialect.link, join(folder, 'node_modules', entry));

  const importsOf = (modules: object) =>
    Object.entries(modules)
      .map(([names, from]) =>
        ending === 'cjs'
          ? `const ${names} = require('${from}');`
          : `import ${names} from '${from}';`,
      )
      .join('');

  let count = 0;
  function write(source: string, library?: Library) {
    const file = `./case-${++count}.test.${ending}`;
    const names = library ? importsOf(library.imports) + library.helpers : '';
    const top = `${importsOf(MODULES)}const FILE = '${file}';${head}${HELPERS}`;
    writeFileSync(join(folder, file), top + names + source);
    return file;
  }

  async function launch(files: string[], { setup = `foresay/${entry}`, flags = [], env }: SetUp) {
    const notes = join(folder, `${++count}.notes`);
    writeFileSync(notes, '');
    const command = [...dialect.command(setup), ...flags, ...files];
    const ran = await start(folder, command, { NOTES: notes, SETUP: setup, ...env });
    assert.doesNotMatch(ran.output, /foresay cannot find/, 'No supported runner may get a warning');
    const lines = readFileSync(notes, 'utf8');
    return { ...ran, notesOf: (file = '\\S+') => lines.match(RegExp(`(?<=^${file} ).*\n`, 'gm')) };
  }

  async function run(files: string[], setUp: SetUp = {}): Promise<Outcome> {
    const { status, output, notesOf } = await launch(files, setUp);
    const results = [...output.matchAll(dialect.result)].map((found) => found[1]!);
    return { output, seen: { status, results, notes: notesOf()?.join('') ?? '' } };
  }

  /** Returns the outcome of each file, or none if any failed: a launch has only one exit code. */
  async function runTogether(files: string[], setUp: SetUp): Promise<Outcome[] | undefined> {
    const report = join(folder, `${++count}.json`);
    const flags = [...(setUp.flags ?? []), ...dialect.batchFlags!(report)];
    const { status, output, notesOf } = await launch(files, { ...setUp, flags });
    if (status !== 0) return undefined;
    const { testResults } = JSON.parse(readFileSync(report, 'utf8'));
    return files.map((file) => {
      const { assertionResults } = testResults.find(({ name }) => name === join(folder, file));
      const results = assertionResults.map((test) => `${test.status} ${test.fullName}`);
      return { output, seen: { status, results, notes: notesOf(file)?.join('') ?? '' } };
    });
  }

  /**
   * Collects files that should pass, for one launch under each set-up. If that launch fails, each
   * file runs alone, so that the failure goes to its own scenario.
   */
  function batchFor(...setUps: SetUp[]) {
    const files: string[] = [];
    let together: Promise<(Outcome[] | undefined)[]> | undefined;
    const runAlone = (file: string) => inTurn(setUps, (setUp) => run([file], setUp));

    /** Returns the function that gives the file's outcome under each set-up. */
    return function add(file: string, shouldPass: boolean = true): () => Promise<Outcome[]> {
      if (!shouldPass || !dialect.batchFlags) return () => runAlone(file);
      const index = files.push(file) - 1;
      return async () => {
        const launches = await (together ??= inTurn(setUps, (setUp) => runTogether(files, setUp)));
        return launches.every(Boolean) ? launches.map((all) => all![index]!) : runAlone(file);
      };
    };
  }

  /** Whether the runner has all the words that a scenario uses. */
  const canSay = (source: string) =>
    (source.match(OPTIONAL_WORDS) ?? []).every((word) => head.includes(`const ${word} `));

  return { folder, emptyEntry, write, run, batchFor, canSay };
}
