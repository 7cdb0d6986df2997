import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  BUN,
  DENO,
  folderWith,
  link,
  MAIN_JOB,
  MAIN_JOB_OUTPUT,
  NODE,
  NODE_24,
  ROOT,
  run,
  succeed,
  tool,
} from '../support.ts';

const vendor = (cwd: string, ...args: string[]) =>
  run(cwd, 'npm', '--prefix', ROOT, 'run', '--silent', 'vendor', '--', ...args);

const contentsOf = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );

const source = folderWith({ 'package.json': '{}' });
const { stdout: report } = vendor(
  source,
  'vendor',
  'node',
  'vitest',
  'jest',
  'mocha',
  'bun',
  'deno',
);
const copy = contentsOf(join(source, 'vendor'));

/** The line of configuration that the command gave for a runner. */
const lineFor = (runner: string) => RegExp(`For ${runner}, .*\n +(.*)`).exec(report)![1]!;
const flagsFor = (runner: string) => lineFor(runner).split(' ').slice(1);

function projectWithCopy(files: Record<string, string>) {
  const project = folderWith(files);
  cpSync(join(source, 'vendor'), join(project, 'vendor'), { recursive: true });
  return project;
}

const importingCopy = (text: string, file: string) =>
  text.replaceAll(/'(foresay(\/patch)?|\.\.\/\.\.\/(lib\/patch\/)?mod\.ts)'/g, `'${file}'`);

test('it writes three files, where the user typed the command, and says so', () => {
  const project = folderWith({ 'package.json': '{}' });
  mkdirSync(join(project, 'test'));
  const { stdout } = vendor(join(project, 'test'), 'lib/foresay');
  const written = contentsOf(join(project, 'test/lib/foresay'));
  assert.deepEqual(Object.keys(written), ['foresay-node.mjs', 'foresay.d.mts', 'foresay.mjs']);
  for (const [name, text] of Object.entries(written)) {
    assert.ok(stdout.includes(join(project, 'test/lib/foresay', name)));
    assert.ok(text === copy[name], `${name} has the same bytes each time`);
  }
  assert.match(stdout, /node --import \.\/test\/lib\/foresay\/foresay-node\.mjs --test\n$/);
});

test('where the target has no package.json, the printed line is not relative to the clone', () => {
  const project = folderWith({});
  const { stdout } = vendor(ROOT, join(project, 'vendor'));
  assert.ok(
    stdout.endsWith(`in ${project}:\n  node --import ./vendor/foresay-node.mjs --test\n`),
    stdout,
  );
});

test('Deno, ESLint and oxlint find nothing in a copy, and still lint the rest', () => {
  const project = projectWithCopy({
    'deno.json': '{}',
    'eslint.config.mjs':
      "export default [{ rules: { 'no-var': 'error', 'no-debugger': 'error' } }];",
  });
  const linters: [string, ...string[]][] = [
    [DENO, 'lint'],
    [NODE_24, tool('eslint/bin/eslint.js'), '--max-warnings=0'],
    [NODE_24, join(ROOT, 'node_modules/oxlint/bin/oxlint'), '--deny-warnings', '--deny=suspicious'],
  ];
  for (const linter of linters) succeed(project, ...linter);
  writeFileSync(join(project, 'mine.js'), 'debugger;');
  for (const linter of linters) assert.equal(run(project, ...linter).status, 1, `${linter}`);
});

test('npm ci, the build and this command work in a clone that lies inside a Vitest project', () => {
  const project = folderWith({ 'package.json': '{}' });
  mkdirSync(join(project, 'node_modules'));
  link(project, 'vitest', '@jest', '@types');
  succeed(project, 'git', 'clone', '--quiet', ROOT, 'foresay');
  const clone = join(project, 'foresay');
  succeed(clone, 'npm', 'ci', '--prefer-offline');
  succeed(clone, 'npm', 'run', 'build');
  const { stdout } = succeed(clone, 'npm', 'run', 'vendor', '--', '../vendor', 'vitest');
  assert.match(stdout, /setupFiles: \['\.\/vendor\/foresay-vitest\.mjs'\]/);
});

test('each file starts with the name, the version, the commit and the licence', () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const commit = succeed(ROOT, 'git', 'rev-parse', 'HEAD').stdout.trim();
  assert.equal(Object.keys(copy).length, 11);
  for (const text of Object.values(copy)) {
    assert.ok(text.startsWith(`/*! foresay ${version}, commit ${commit}`));
    assert.match(text.split('*/')[0]!, /MIT[^]*Permission is hereby granted/);
    assert.ok(!text.includes(ROOT));
  }
});

test('it overwrites its own files, and no others', () => {
  const older = '/*! foresay 0.0.1, commit abc123, MIT licence */';
  const folder = folderWith({
    'foresay.mjs': older,
    'foresay-node.mjs': '// mine',
    'a.txt': 'mine',
  });
  const before = contentsOf(folder);
  const refused = vendor(folder, '.');
  assert.equal(refused.status, 1);
  assert.match(refused.output, /Nothing was written.*foresay-node\.mjs/);
  assert.deepEqual(contentsOf(folder), before);

  assert.equal(vendor(folder, '.', 'mocha').status, 0);
  const names = ['foresay.mjs', 'foresay.d.mts', 'foresay-mocha.mjs'];
  assert.deepEqual(contentsOf(folder), {
    ...before,
    ...Object.fromEntries(names.map((name) => [name, copy[name]])),
  });
});

test('it refuses a missing folder, a file and an unknown runner', () => {
  const folder = folderWith({ file: '' });
  const refusals: [string[], RegExp][] = [
    [[], /Name the folder/],
    [['file'], /is a file/],
    [['lib', 'ava'], /no runner called ava.*node, vitest, jest/],
  ];
  for (const [args, message] of refusals) {
    const { status, output } = vendor(folder, ...args);
    assert.equal(status, 1);
    assert.match(output, message);
  }
  assert.deepEqual(readdirSync(folder), ['file']);
});

const SUITE = `
  test('patches', () => void stubOn(Math, 'random', 7));
  test('looks', () => console.log(Math.random() === 7 ? 'still patched' : 'patch undone'));
  test('forgets', () => void stubFn([{ expect: ['never made'] }]));`;
const suite = (head: string) => ({
  'a.test.mjs': `import { stubFn, stubOn } from './vendor/foresay.mjs'; ${head} ${SUITE}`,
});

interface Runner {
  files: Record<string, string>;
  command: [string, ...string[]];
  needs?: string;
  /** Shows that the third test failed, and no other. */
  verdict: RegExp;
}

const nodeTest = (node: string): Runner => ({
  files: suite("import { test } from 'node:test';"),
  command: [node, '--test-reporter=tap', ...flagsFor('node')],
  verdict: /not ok 3 - forgets[^]*# pass 2\n# fail 1/,
});

const runners: Record<string, Runner> = {
  'Node 20': nodeTest(NODE),
  'Node 24': nodeTest(NODE_24),
  Vitest: {
    files: {
      ...suite("import { test } from 'vitest';"),
      'vitest.config.mjs': `export default { test: { ${lineFor('vitest')} } };`,
    },
    command: [NODE_24, tool('vitest/vitest.mjs'), 'run'],
    needs: 'vitest',
    verdict: /1 failed \| 2 passed[^]*> forgets/,
  },
  Jest: {
    files: {
      'a.test.js': `const { stubFn, stubOn } = require('./vendor/foresay.cjs'); ${SUITE}`,
      'jest.config.cjs': `module.exports = { ${lineFor('jest')} };`,
    },
    command: [NODE, tool('jest/bin/jest.js'), '--no-watchman'],
    verdict: /● forgets[^]*1 failed, 2 passed/,
  },
  Mocha: {
    files: suite('const test = it;'),
    command: [NODE_24, tool('mocha/bin/mocha.js'), ...flagsFor('mocha'), 'a.test.mjs'],
    verdict: /1 failing\s+1\) forgets/,
  },
  Bun: {
    files: {
      ...suite("import { test } from 'bun:test';"),
      'bunfig.toml': `[test]\n${lineFor('bun')}`,
    },
    command: [BUN, 'test'],
    verdict: /\(fail\) forgets[^]*2 pass\n 1 fail/,
  },
  Deno: {
    files: suite('const { test } = Deno;'),
    command: [DENO, ...flagsFor('deno')],
    verdict: /forgets \.\.\. FAILED[^]*2 passed \| 1 failed/,
  },
};

for (const [name, { files, command, needs, verdict }] of Object.entries(runners)) {
  for (const type of ['module', 'commonjs']) {
    test(`under ${name}, in a project of type ${type}, a patch is undone and a forgotten check fails`, () => {
      const project = projectWithCopy({ 'package.json': JSON.stringify({ type }), ...files });
      if (needs) {
        mkdirSync(join(project, 'node_modules'));
        link(project, needs);
      }
      const { status, output } = run(project, ...command);
      assert.equal(status, 1, output);
      assert.match(output, /patch undone\n/);
      assert.match(output, /never made.*expected at least 1 call/);
      assert.match(output, verdict);
    });
  }
}

const STRICTEST = `--strict --noEmit --exactOptionalPropertyTypes --noUncheckedIndexedAccess
  --noPropertyAccessFromIndexSignature --noImplicitOverride --noImplicitReturns --noUnusedLocals
  --noUnusedParameters --isolatedModules --skipLibCheck false --module nodenext --target es2022`.split(
  /\s+/,
);
const COMPILERS = [tool('typescript/bin/tsc'), join(ROOT, 'node_modules/typescript/bin/tsc')];

function typedProject() {
  return projectWithCopy({
    'main.mts': importingCopy(MAIN_JOB, './vendor/foresay.mjs'),
    'main.cts': `import { stubOn } from './vendor/foresay.cjs';
      // @ts-expect-error the declarations are exact
      stubOn(Date, 'now', 'late');`,
  });
}

function addNodeTypes(project: string) {
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(join(ROOT, 'node_modules/@types'), join(project, 'node_modules/@types'));
}

test("its types pass the strictest options on TypeScript 5.9 and 7, with and without Node's", () => {
  const project = typedProject();
  const check = (...flags: string[]) => {
    for (const tsc of COMPILERS)
      succeed(project, NODE, tsc, ...STRICTEST, ...flags, 'main.mts', 'main.cts');
  };
  check();
  addNodeTypes(project);
  check('--types', 'node', '--lib', 'es2022');
});

test('the type tests hold against its declarations', () => {
  const project = projectWithCopy({ 'package.json': '{ "type": "module" }' });
  addNodeTypes(project);
  const tests = contentsOf(join(ROOT, 'test/types'));
  for (const [name, text] of Object.entries(tests)) {
    writeFileSync(join(project, name), importingCopy(text, './vendor/foresay.mjs'));
  }
  const flags =
    '--strict --noEmit --allowImportingTsExtensions --module nodenext --target es2022 --types node';
  succeed(project, NODE, COMPILERS[1]!, ...flags.split(' '), ...Object.keys(tests));
});

test('a typed program runs on it under Node 24, Bun and Deno, which checks the types too', () => {
  const project = typedProject();
  for (const command of [[NODE_24], [BUN], [DENO, 'run', '--check']] as [string][]) {
    assert.equal(succeed(project, ...command, 'main.mts').stdout, MAIN_JOB_OUTPUT);
  }
});
