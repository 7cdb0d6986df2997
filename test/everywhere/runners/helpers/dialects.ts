// Each runner that has an entry, and how to say the same thing to all of them.
import { BUN, DENO, NODE, NODE_24, nodeAt, otherVersion, tool } from '../../support.ts';

export interface Dialect {
  entry: string;
  /** A package that the project must be able to import. */
  link?: string;
  ending: string;
  /** Defines the words that a scenario may use. A word that the runner lacks is left out. */
  head: string;
  /** A set-up file with an empty root `beforeEach`, to stand in the entry's place. */
  emptyEntry: string;
  files?: Record<string, string>;
  /** The command, for an entry or its stand-in. */
  command(setup: string): string[];
  /** The lines of the output that give a result. The first group is compared. */
  result: RegExp;
  /** For a runner that is slow to start: the flags that run files in turn, and report each as JSON. */
  batchFlags?(report: string): string[];
}

const HOOKS = 'afterEach, beforeEach, describe, test';

const asPath = (setup: string) =>
  setup.replace(/^foresay\/(.*)/, './node_modules/foresay/dist/$1.js');

const node = (binary: string, more = ''): Dialect => ({
  entry: 'node',
  ending: 'js',
  head: `import { ${HOOKS}, after as afterAll, before as beforeAll } from 'node:test';
    const skipping = (name, body) => test(name, (t) => { body(); t.skip(); });
    const timed = (name, timeout, body) => test(name, { timeout }, body);
    const withCallback = (name, body) => test(name, (_, done) => body(done));
    const atOnce = (tests) => describe('at once', { concurrency: true }, () => tests(test));
    ${more || 'const failing = (name, body) => test(name, { todo: true }, body);'}`,
  emptyEntry: "import { beforeEach } from 'node:test'; beforeEach(() => {});",
  command: (setup) => [binary, `--import=${setup}`, '--test', '--test-reporter=tap'],
  result: /^( *(?:not )?ok \d+ - [^/\n]*)/gm,
});

const jest = (folder: string, more = ''): Dialect => ({
  entry: 'jest',
  ending: 'cjs',
  head: `const mocks = jest;
    const timed = (name, timeout, body) => test(name, body, timeout);
    const withCallback = test;
    const failing = test.failing;
    const retried = (name, body) => { jest.retryTimes(1); test(name, body); };
    const atOnce = (tests) => describe('at once', () => tests(test.concurrent));
    ${more}`,
  emptyEntry: 'beforeEach(() => {});',
  files: {
    'jest.config.js': `export default { testMatch: ['**/*.test.cjs'], transform: {}, clearMocks: !!process.env.CLEAR_MOCKS, resetMocks: !!process.env.RESET_MOCKS };`,
  },
  command: (setup) => [
    NODE,
    tool(`${folder}/bin/jest.js`),
    `--setupFilesAfterEnv=${setup}`,
    '--verbose',
    '--no-watchman',
  ],
  batchFlags: (report) => ['--runInBand', '--json', `--outputFile=${report}`],
  result: /^ *([✓✕○] .*?|> +\d+ \|.*)(?: \(\d+ ms\))?$/gm,
});

const vitest = (link: string, binary: string): Dialect => ({
  entry: 'vitest',
  link,
  ending: 'js',
  head: `import { ${HOOKS}, afterAll, beforeAll, expect, vi } from 'vitest';
    const mocks = vi;
    const skipping = (name, body) => test(name, ({ skip }) => { body(); skip(); });
    const skippedByHook = (tests) => describe('skipped', () => { beforeEach(({ skip }) => skip()); tests(); });
    const timed = (name, timeout, body) => test(name, { timeout }, body);
    const failing = test.fails;
    const retried = (name, body) => test(name, { retry: 1 }, body);
    const atOnce = (tests) => describe('at once', () => tests(test.concurrent));
    const withFixture = (around) => test.extend({ auto: [async ({}, use) => around(use), { auto: true }] });`,
  emptyEntry: "import { beforeEach } from 'vitest'; beforeEach(() => {});",
  files: {
    'vitest.config.js': `const { SETUP, CLEAR_MOCKS, RESET_MOCKS, CONFIG = '{}' } = process.env;
      export default { test: { setupFiles: [SETUP], clearMocks: !!CLEAR_MOCKS, mockReset: !!RESET_MOCKS, ...JSON.parse(CONFIG) } };`,
  },
  command: () => [binary, `${link}/vitest.mjs`, 'run', '--reporter=verbose'],
  batchFlags: (report) => ['--maxWorkers=1', '--reporter=json', `--outputFile.json=${report}`],
  result: /^ *([✓×↓] .*?|❯ \S+:\d+:\d+)(?: \d+ms.*)?$/gm,
});

const mocha = (link: string, ...flags: string[]): Dialect => ({
  entry: 'mocha',
  ending: 'js',
  head: `const test = it, beforeAll = before, afterAll = after;
    const skipping = (name, body) => it(name, function () { body(); this.skip(); });
    const skippedByHook = (tests) => describe('skipped', () => { beforeEach(function () { this.skip(); }); tests(); });
    const timed = (name, timeout, body) => it(name, body).timeout(timeout);
    const withCallback = it;
    const retried = (name, body) => it(name, body).retries(1);`,
  emptyEntry: 'export const mochaHooks = { beforeEach() {} };',
  // Mocha looks for a package from where it is installed itself, which is not the project.
  command: (setup) => [
    NODE_24,
    `${link}/bin/mocha.js`,
    `--require=${asPath(setup)}`,
    '--reporter=tap',
    ...flags,
  ],
  result: /^((?:not )?ok \d+ .*)/gm,
});

const bun: Dialect = {
  entry: 'bun',
  ending: 'js',
  head: `import { ${HOOKS}, afterAll, beforeAll } from 'bun:test';
    const timed = (name, timeout, body) => test(name, body, timeout);
    const withCallback = test;
    const failing = test.failing;
    const retried = (name, body) => test(name, body, { retry: 1 });
    const atOnce = (tests) => describe('at once', () => tests(test.concurrent));`,
  emptyEntry: "import { beforeEach } from 'bun:test'; beforeEach(() => {});",
  command: (setup) => [BUN, 'test', `--preload=${setup}`],
  result: /^(\((?:pass|fail|skip)\) .*?)(?: \[.*ms\])?$/gm,
};

const deno: Dialect = {
  entry: 'deno',
  ending: 'js',
  head: `const { test } = Deno, { afterAll, afterEach, beforeAll, beforeEach } = test;
    const describe = (name, tests) => tests();
    const timed = (name, timeout, fn) => test({ name, timeout, fn });
    const retried = (name, fn) => test({ name, retry: 1, fn });`,
  emptyEntry: 'Deno.test.beforeEach(() => {});',
  command: (setup) => [DENO, 'test', '--no-check', '--allow-all', `--preload=${asPath(setup)}`],
  result: /^(.*\b(?:ok|FAILED|ignored)) \(\d+.s\)$/gm,
};

export const dialects: Record<string, Dialect> = {
  // The oldest that `engines` allows, and one in which a hook that a hook adds never runs.
  'Node 20.0': node(nodeAt('20.0')),
  'Node 22.12': node(nodeAt('22.12')),
  'Node 20': node(NODE),
  'Node 24': node(NODE_24),
  'Node 25': node(nodeAt('25')),
  'Node 26': node(
    nodeAt('26'),
    'const failing = (name, body) => test(name, { expectFailure: true }, body);',
  ),
  'Jest 29': jest('jest-29'),
  'Jest 30': jest(
    'jest',
    `const withConcurrentCallback = test.concurrent;
    const withRetriedDescribe = (tests) => describe('whole', () => { jest.retryTimes(1, { entireDescribe: true }); tests(); });`,
  ),
  // Before Node 24, following async work can add symbols to promises.
  'Vitest 4': vitest(tool('vitest'), nodeAt('22.12')),
  'Vitest 5': vitest(otherVersion('vitest'), NODE_24),
  'Mocha 11': mocha(otherVersion('mocha')),
  'Mocha 12': mocha(tool('mocha')),
  'Mocha 12, in parallel': mocha(tool('mocha'), '--parallel', '--jobs=2'),
  Bun: bun,
  Deno: deno,
};
