// The entries under the options that change how files load, how tests overlap, or when mocks are cleared.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { buildSync } from '../../../node_modules/esbuild/lib/main.js';
import { projectFor, type SetUp } from './helpers/projects.ts';
import { DOUBLES } from './helpers/scenarios.ts';
import { BUN, link, NODE, NODE_24, nodeAt, projectWith, run, tool } from '../support.ts';

const flags = (text: string): SetUp => ({ flags: text.split(' ') });
const config = (settings: object, setup?: string): SetUp => ({
  env: { CONFIG: JSON.stringify(settings) },
  setup,
});

const SHARED = { isolate: false, maxWorkers: 1 };
const vitest = {
  'no isolation': config(SHARED),
  'no isolation, and a set-up file': config(SHARED, './vitest.setup.js'),
  'no isolation, and an inlined entry': config(
    { ...SHARED, server: { deps: { inline: ['foresay'] } } },
    './vitest.setup.js',
  ),
  'no isolation, in threads': config({ ...SHARED, pool: 'threads' }, './vitest.setup.js'),
  'no isolation, and no module runner': config(
    { ...SHARED, experimental: { viteModuleRunner: false } },
    './vitest.setup.js',
  ),
  vmThreads: config({ pool: 'vmThreads', maxWorkers: 1 }, './vitest.setup.js'),
  vmForks: config({ pool: 'vmForks', maxWorkers: 1 }),
  'concurrent tests and clearMocks': config({ clearMocks: true, sequence: { concurrent: true } }),
  'hooks in parallel': config({ sequence: { hooks: 'parallel' } }),
  'hooks in a list, shuffled': config({ sequence: { hooks: 'list', shuffle: true } }),
  'retries and restoreMocks': config({ retry: 1, restoreMocks: true, mockReset: true }),
};
const jest = {
  'resetModules, in one process': flags('--resetModules --runInBand'),
  'restoreMocks and a random order': flags('--restoreMocks --clearMocks --randomize'),
  'one concurrent test at a time': flags('--maxConcurrency=1 --resetMocks'),
  'worker threads': flags('--workerThreads --maxWorkers=2'),
};
const node = {
  'files side by side': flags('--test-concurrency=2'),
  'a forced exit': flags('--test-force-exit'),
};
const mocha = {
  retries: flags('--retries=1'),
  'a forced exit and a check for leaks': flags('--exit --check-leaks'),
};

const setUps: Record<string, Record<string, SetUp>> = {
  'Vitest 4': vitest,
  'Vitest 5': vitest,
  'Jest 29': jest,
  'Jest 30': { ...jest, jsdom: flags(`--env=${tool('jest-environment-jsdom')}`) },
  'Node 20': node,
  'Node 22.12': { 'no isolation': flags('--experimental-test-isolation=none') },
  'Node 24': { ...node, 'no isolation': flags('--test-isolation=none') },
  'Node 26': { 'a random order': flags('--test-randomize') },
  'Mocha 12': mocha,
  'Mocha 12, in parallel': mocha,
  Bun: {
    'one process': {},
    isolation: flags('--isolate --randomize'),
    'files side by side': flags('--parallel=2'),
    'workers with no isolation': flags('--parallel=2 --no-isolate'),
    'concurrent tests': flags('--concurrent'),
    reruns: flags('--rerun-each=2'),
    retries: flags('--retry=1'),
  },
  Deno: {
    'files side by side, shuffled': flags('--parallel --shuffle'),
    'repeats and retries': flags('--repeats=1 --retry=1 --sanitize-ops'),
  },
};

const FILES = [1, 2, 3];

for (const [title, ofRunner] of Object.entries(setUps)) {
  const project = projectFor(title, { 'vitest.setup.js': "import 'foresay/vitest';" });
  const resetModules = project.canSay('mocks.fn') ? 'mocks.resetModules();' : '';
  const valid = FILES.map(() =>
    project.write(
      `test('slow', async () => { const f = predict(); await pause(20); f('ours'); });
      test('quick', () => { ${resetModules} predict()('ours'); });`,
      DOUBLES,
    ),
  );
  const wrong = FILES.map((n) =>
    project.write(
      `test('a', () => { ${resetModules} stubFn([{ expect: ['file ${n}'] }]); });`,
      DOUBLES,
    ),
  );

  describe(`under ${title}`, { concurrency: 2 }, () => {
    for (const [name, setUp] of Object.entries(ofRunner)) {
      test(`with ${name}, valid files pass`, async () => {
        const { seen, output } = await project.run(valid, setUp);
        assert.ok(seen.status === 0 && seen.results.length, output);
      });

      test(`with ${name}, each wrong file fails`, async () => {
        const { seen, output } = await project.run(wrong, setUp);
        assert.notEqual(seen.status, 0, output);
        for (const n of FILES) assert.match(output, new RegExp(`'file ${n}'\\): expected`));
        assert.doesNotMatch(output, /checked at exit/);
      });
    }

    if (!title.startsWith('Vitest')) return;
    test('a plain test in a concurrent suite is blamed for its own doubles alone', async () => {
      const inSuite = (name: string, body: string) =>
        `describe.concurrent('s', () => { test('${name}', { concurrent: false }, async () => { ${body} }); });`;
      const source =
        inSuite('wrong', 'await pause(10); predict(); await pause(10);') +
        inSuite('valid', "await pause(10); const f = predict(); await pause(50); f('ours');");
      const { output } = await project.run([project.write(source, DOUBLES)]);
      assert.match(output, /× .*wrong/);
      assert.match(output, /✓ .*valid/);
    });
  });
}

const TESTS = `import { test } from 'node:test'; import { stubFn } from 'foresay';
  test('valid', () => { stubFn([{ expect: [] }])(); });
  test('wrong', () => { stubFn([{ expect: [] }]); });`;
const folder = projectWith({
  'a.test.js': TESTS,
  'node.config.json': '{ "nodeOptions": { "test-isolation": "none" } }',
});

const launches = [
  [NODE],
  [NODE_24],
  [nodeAt('26')],
  [NODE_24, '--test-isolation=process'],
  [NODE_24, '--test-isolation=none'],
  [NODE_24, '--test-isolation', 'none'],
  [NODE_24, '--experimental-config-file=node.config.json', '--no-warnings'],
  [nodeAt('22.12')],
];
for (const [index, [binary, ...more]] of launches.entries()) {
  test(`under --require, launch ${index + 1} gives one report, and fails the wrong test`, () => {
    const command = [...more, '--require', 'foresay/node', '--test', '--test-reporter=junit'];
    const { status, stdout } = run(folder, binary!, ...command, 'a.test.js');
    assert.equal(status, 1, stdout);
    assert.match(stdout, /^<\?xml[^]*<\/testsuites>\n$/);
    assert.equal(stdout.match(/<testsuites>/g)!.length, 1, stdout);
    assert.match(stdout, /<testcase name="valid".*\/>\s*<testcase name="wrong".* failure=/);
  });
}

for (const entry of ['node', 'vitest', 'jest', 'mocha', 'bun', 'deno']) {
  test(`foresay/${entry} survives esbuild and Bun's bundler`, () => {
    const external = ['node:*', 'bun:test', 'vitest', '@jest/globals'];
    // Mocha takes its hooks from what the file exports.
    const statement = entry === 'mocha' ? 'export * from' : 'import';
    writeFileSync(join(folder, 'entry.js'), `${statement} 'foresay/${entry}';`);
    const options = { entryPoints: [join(folder, 'entry.js')], bundle: true, external };
    const [bundle] = buildSync({ ...options, format: 'esm', write: false }).outputFiles;
    assert.match(bundle!.text, /foresay\.registry/);
    const byBun = ['build', 'entry.js', '--target=bun', ...external.map((name) => `-e=${name}`)];
    assert.match(run(folder, BUN, ...byBun).stdout, /foresay\.registry/);
  });
}

test('a bundled test is still checked by its entry', () => {
  writeFileSync(join(folder, 'entry.js'), `import 'foresay/node'; ${TESTS}`);
  const options = { entryPoints: [join(folder, 'entry.js')], outfile: join(folder, 'bundle.js') };
  buildSync({ ...options, bundle: true, platform: 'node', format: 'esm' });
  const { output } = run(folder, NODE, '--test', '--test-reporter=tap', 'bundle.js');
  assert.match(output, /^ok 1 - valid$[^]*^not ok 2 - wrong$/m);
});

test("under AVA, the manual's line fails the wrong test alone", () => {
  const manual = readFileSync(
    join(import.meta.dirname, '../../../docs/reference/runners.md'),
    'utf8',
  );
  const line = /`(t\.teardown\(.*?)`/.exec(manual)![1];
  const avaTest = (name: string, act: string) =>
    `test('${name}', (t) => { const prophet = new Prophet(); ${line}; prophet.stubFn([{ expect: [] }])${act}; t.pass(); });`;
  const project = projectWith({
    'test.js': `import test from 'ava'; import { Prophet } from 'foresay';
      ${avaTest('valid', '()')} ${avaTest('wrong', '')}`,
  });
  link(project, 'ava');
  const { output } = run(project, NODE_24, tool('ava/entrypoints/cli.mjs'), '--tap');
  assert.match(output, /^ok \d - valid$/m);
  assert.match(output, /^not ok \d - wrong$[^]*expected at least 1 call/m);
});
