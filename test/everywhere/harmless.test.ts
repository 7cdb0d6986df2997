// An entry does no harm to a test that is right, and misses no failure of ours.
import assert from 'node:assert/strict';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { dialects } from './dialects.ts';
import { clearing, DOUBLE_HELPERS, guilty, HELPERS, innocent, ordinary } from './scenarios.ts';
import { pack, projectWith, start } from './support.ts';

const OPTIONAL_WORDS =
  /\b(skipping|skippedByHook|retried|failing|atOnce|with[A-Z]\w+|mocks(?=\.))\b/g;
const MODULES = {
  fs: 'node:fs',
  childProcess: 'node:child_process',
};
const LIBRARY = { '{ calls, on, stub, stubFn }': 'foresay' };

/** The runners that are spared a scenario. */
const LIMITS: Record<string, RegExp> = {
  // Node runs describe bodies between tests, so nothing tells them from other set-up.
  'a prediction in a later describe body': /^Node (?!20\.0)/,
  // Node 20.0 does not run a file's own before and after hooks.
  'in a beforeAll': /^Node 20\.0/,
  "in the file's afterAll": /^Node 20\.0/,
  'before a skipped test': /^Node 20\.0/,
  'before an expected failure': /^Node 20\.0/,
  // There a todo test that fails also fails the run.
  'a stray call in an expected failure': /^Node 20\.0/,
};

const tarball = pack();

for (const [title, dialect] of Object.entries(dialects)) {
  const { entry, ending, head } = dialect;
  const emptyEntry = `./empty.${ending}`;
  const project = projectWith(tarball, { [emptyEntry]: dialect.emptyEntry, ...dialect.files });
  if (dialect.link) symlinkSync(dialect.link, join(project, 'node_modules', entry));

  const importsOf = (modules: object) =>
    Object.entries(modules)
      .map(([names, from]) =>
        ending === 'cjs'
          ? `const ${names} = require('${from}');`
          : `import ${names} from '${from}';`,
      )
      .join('');

  let files = 0;
  function write(source: string, withLibrary: boolean) {
    const file = `./case-${++files}.test.${ending}`;
    const library = withLibrary ? importsOf(LIBRARY) + DOUBLE_HELPERS : '';
    writeFileSync(join(project, file), importsOf(MODULES) + head + HELPERS + library + source);
    return file;
  }

  async function runFile(file: string, setup = `foresay/${entry}`, settings = {}) {
    const notes = join(project, `${file}.notes`);
    writeFileSync(notes, '');
    const env = { NOTES: notes, SETUP: setup, ...settings };
    const { status, output } = await start(project, [...dialect.command(setup), file], env);
    const results = [...output.matchAll(dialect.result)].map((found) => found[1]);
    return { output, seen: { status, results, notes: readFileSync(notes, 'utf8') } };
  }

  const sayable = (scenarios: Record<string, string>) =>
    Object.entries(scenarios).filter(
      ([name, source]) =>
        !LIMITS[name]?.test(title) &&
        (source.match(OPTIONAL_WORDS) ?? []).every((word) => head.includes(`const ${word} `)),
    );

  describe(`under ${title}`, { concurrency: 2 }, () => {
    for (const [name, source] of sayable(ordinary)) {
      test(`the entry changes nothing for ${name}`, async () => {
        const file = write(source, false);
        const without = await runFile(file, emptyEntry);
        const { seen, output } = await runFile(file);
        assert.ok(without.seen.results.length, without.output);
        assert.deepEqual(seen, without.seen, `${output}\nWith no entry:\n${without.output}`);
      });
    }

    for (const [name, source] of sayable(guilty)) {
      test(`a failure ${name} fails the run`, async () => {
        const { seen, output } = await runFile(write(source, true));
        assert.notEqual(seen.status, 0, output);
        assert.match(output, /\('ours'\)(: expected| matches no rule)/);
      });
    }

    for (const [name, source] of sayable(innocent)) {
      test(`${name} passes`, async () => {
        const { seen, output } = await runFile(write(source, true));
        assert.ok(seen.status === 0 && seen.results.length, output);
      });
    }

    if (!head.includes('const mocks ')) return;
    for (const [name, [source, cleared, kept]] of Object.entries(clearing)) {
      test(`${name} follows the runner's setting for its own mocks`, async () => {
        const file = write(source, true);
        for (const [settings, passes] of [
          [{ CLEAR_MOCKS: '1' }, cleared],
          [{ RESET_MOCKS: '1' }, cleared],
          [{}, kept],
        ] as const) {
          const { seen, output } = await runFile(file, undefined, settings);
          assert.equal(seen.status, passes ? 0 : 1, output);
          assert.match(output, /✓ .*acts/);
        }
      });
    }
  });
}
