// A project in which one runner runs scenarios.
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

export function projectFor(title: string, tarball: string, moreFiles = {}) {
  const dialect = dialects[title]!;
  const { entry, ending, head } = dialect;
  const emptyEntry = `./empty.${ending}`;
  const folder = projectWith(tarball, {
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
    writeFileSync(join(folder, file), importsOf(MODULES) + head + HELPERS + names + source);
    return file;
  }

  async function run(files: string[], { setup = `foresay/${entry}`, flags = [], env }: SetUp = {}) {
    const notes = join(folder, `${++count}.notes`);
    writeFileSync(notes, '');
    const command = [...dialect.command(setup), ...flags, ...files];
    const { status, output } = await start(folder, command, { NOTES: notes, SETUP: setup, ...env });
    const results = [...output.matchAll(dialect.result)].map((found) => found[1]);
    return { output, seen: { status, results, notes: readFileSync(notes, 'utf8') } };
  }

  /** Whether the runner has all the words that a scenario uses. */
  const canSay = (source: string) =>
    (source.match(OPTIONAL_WORDS) ?? []).every((word) => head.includes(`const ${word} `));

  return { folder, emptyEntry, write, run, canSay };
}
