import assert from 'node:assert/strict';
import { cpSync, globSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { examplesIn } from '../../node/examples.ts';
import {
  BUN,
  DENO,
  folderWith,
  link,
  MAIN_JOB,
  MAIN_JOB_OUTPUT,
  NODE,
  NODE_24,
  nodeAt,
  projectWith,
  ROOT,
  run,
  succeed,
  TARBALL,
  tool,
} from '../support.ts';

const ENTRIES = ['patch', 'node', 'vitest', 'jest', 'mocha', 'bun', 'deno'];
const COMPILERS = [
  tool('typescript-oldest/bin/tsc'),
  tool('typescript/bin/tsc'),
  join(ROOT, 'node_modules/typescript/bin/tsc'),
];

const tsconfig = (options: object) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      target: 'es2022',
      module: 'nodenext',
      types: [],
      skipLibCheck: false,
      ...options,
    },
  });

// The git route installs the last commit, not the working tree.
for (const [route, source] of Object.entries({ tarball: TARBALL, git: `git+file://${ROOT}` })) {
  test(`installed from ${route}, it compiles on TypeScript 5.5, 5.9 and 7, and runs`, () => {
    const project = folderWith({
      'package.json': '{ "type": "module" }',
      'main.ts': MAIN_JOB,
      'tsconfig.json': tsconfig({}),
    });
    succeed(project, 'npm', 'install', '--save-dev', source);
    const installed = readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.');
    assert.deepEqual(installed, ['foresay']);
    for (const compiler of COMPILERS) succeed(project, NODE, compiler);
    for (const runtime of [NODE, NODE_24, DENO, BUN]) {
      assert.equal(succeed(project, runtime, 'main.js').output, MAIN_JOB_OUTPUT);
    }
  });
}

test('the type tests hold against the shipped declarations, on TypeScript 5.5, 5.9 and 7', () => {
  const project = projectWith({
    'tsconfig.json': tsconfig({
      types: ['node'],
      noEmit: true,
      allowImportingTsExtensions: true,
      skipLibCheck: true,
    }),
  });
  symlinkSync(join(ROOT, 'node_modules/@types'), join(project, 'node_modules/@types'));
  cpSync(join(ROOT, 'test/types'), join(project, 'types'), { recursive: true });
  for (const name of readdirSync(join(project, 'types'))) {
    const file = join(project, 'types', name);
    writeFileSync(
      file,
      readFileSync(file, 'utf8')
        .replace('../../mod.ts', 'foresay')
        .replace('../../lib/patch/mod.ts', 'foresay/patch'),
    );
  }
  const [oldest, ...others] = COMPILERS;
  for (const compiler of others) succeed(project, NODE, compiler);
  const loose =
    '--noEmit --strict false --allowImportingTsExtensions --module nodenext --target es2022';
  const alone = folderWith({});
  cpSync(join(project, 'types'), join(alone, 'types'), { recursive: true });
  symlinkSync(join(project, 'node_modules'), join(alone, 'node_modules'));
  for (const compiler of others)
    succeed(alone, NODE, compiler, ...loose.split(' '), '--skipLibCheck', 'types/lasting.ts');
  // The manual lists this limit: 5.5 infers no parameter for an Arg.that in the spec of a class or a spy.
  for (const file of ['specs', 'spy-on'].map((name) => join(project, `types/${name}.ts`))) {
    const lines = readFileSync(file, 'utf8').split('\n');
    const kept = lines.filter((line) => !/^(stub\(Mailer|spy\(stub|spyOn\().*Arg\.that/.test(line));
    writeFileSync(file, kept.join('\n'));
  }
  succeed(project, NODE, oldest!);
});

test('the tarball holds only what users need', () => {
  const modules = ['mod.ts', ...globSync('lib/**/*.ts', { cwd: ROOT })];
  const expected = [
    'LICENSE',
    'README.md',
    'package.json',
    'dist/types/package.json',
    ...globSync('docs/**/*.md', { cwd: ROOT }),
    ...modules,
    ...modules.map((name) => `dist/types/${name.replace(/ts$/, 'd.ts')}`),
    ...['mod', ...ENTRIES].flatMap((name) =>
      ['js', 'cjs', 'd.ts'].map((ending) => `dist/${name}.${ending}`),
    ),
  ].map((name) => `package/${name}`);
  const { stdout } = succeed(ROOT, 'tar', '-tzf', TARBALL);
  assert.deepEqual(stdout.trim().split('\n').toSorted(), expected.toSorted());
});

test('publint and are-the-types-wrong find nothing', () => {
  succeed(ROOT, NODE_24, tool('.bin/publint'), 'run', '--strict', TARBALL);
  succeed(ROOT, NODE_24, tool('.bin/attw'), '--no-definitely-typed', TARBALL);
});

test('npm publish finds nothing in a dry run', () => {
  // The tarball is given, since packing again would rebuild dist/ under the other tests.
  const { output } = succeed(folderWith({}), 'npm', 'publish', '--dry-run', '--offline', TARBALL);
  assert.doesNotMatch(output, /npm warn (?!.*requires you to be logged in)/);
});

for (const type of ['module', 'commonjs']) {
  test(`the README's commands work as typed, in a project of type ${type} with a tsconfig.json`, () => {
    const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
    const source = /`(\S+\.test\.ts)`/.exec(readme)![1]!;
    const { code } = examplesIn(readme)[0]!;
    const project = folderWith({
      'package.json': JSON.stringify({ type }),
      'tsconfig.json': tsconfig({ types: ['node'], noEmit: true, skipLibCheck: true }),
      [source]: code,
    });
    const [install, start] = [/^npm (install .*?) *(#|$)/m, /^node (.*?) +#/m].map((line) =>
      line.exec(readme)![1]!.split(' '),
    );
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const args = install!.map((arg) => (arg === `/path/to/foresay-${version}.tgz` ? TARBALL : arg));
    const { output } = succeed(project, 'npm', ...args, '--prefer-offline');
    assert.doesNotMatch(output, /warn .*foresay/);

    succeed(project, NODE, COMPILERS.at(-1)!);
    for (const node of [NODE, NODE_24])
      assert.match(succeed(project, node, ...start!).output, /pass 1\b/);
    // Only the entry can blame this test for a forgotten check.
    writeFileSync(
      join(project, source),
      code.replace('shouldHaveBeenCalledOnce', 'shouldNotBeCalled'),
    );
    assert.match(run(project, NODE, ...start!).output, /not ok 1 - a large bill/);
  });
}

const COMMON_JOB = `import { stub } from 'foresay';
const count: number = stub<{ count(): number }>({ count: 3 }).count();
// @ts-expect-error the declarations are exact
stub<{ count(): number }>({ count: 'three' });
`;

test('a CommonJS project loads it under Jest 29 and 30, ts-node and module: node16', () => {
  const project = projectWith({
    'package.json': '{}',
    'tsconfig.json': tsconfig({ module: 'commonjs', types: ['node'], skipLibCheck: true }),
    'main.ts': `${COMMON_JOB} console.log(count);`,
    'a.test.ts': `${COMMON_JOB} declare const test: any; test('t', () => require('assert').equal(count, 3));`,
    'a.test.js':
      "const { stub } = require('foresay'); test('t', () => expect(stub({ a: 3 }).a()).toBe(3));",
  });
  link(project, '@types', 'ts-jest', 'typescript');
  for (const jest of ['jest', 'jest-29']) {
    const command = [tool(`${jest}/bin/jest.js`), '--no-watchman'];
    succeed(project, NODE, ...command, 'a.test.js');
    succeed(project, NODE, ...command, '--preset=ts-jest', 'a.test.ts');
  }
  assert.equal(succeed(project, NODE, tool('ts-node/dist/bin.js'), 'main.ts').output, '3\n');
  succeed(project, NODE, tool('typescript/bin/tsc'), '--noEmit', '--module', 'node16');
});

test('Node has one copy for require and import, whose stacks start at the user', () => {
  const project = projectWith({
    'main.cjs': `const { stub, Prophet } = require('foresay');
      try { stub(1); } catch (error) { console.log(/at .*?(\\w+\\.\\w+):\\d/.exec(error.stack)[1], Prophet.name); }
      import('foresay').then((other) => console.log(other.stub === stub));`,
  });
  for (const node of [NODE, NODE_24])
    assert.equal(succeed(project, node, 'main.cjs').stdout, 'main.cjs Prophet\ntrue\n');
});

test('foresay/patch uses the one core, from require and from import', () => {
  const job = `const double = patch(Math, 'random', stubFn(2));
    try { patch(double, 'a', 1); } catch (error) { console.log(error instanceof UsageError, Math.random()); }`;
  const project = projectWith({
    'main.cjs': `const { stubFn, UsageError } = require('foresay'), { patch } = require('foresay/patch'); ${job}`,
    'main.js': `import { stubFn, UsageError } from 'foresay'; import { patch } from 'foresay/patch'; ${job}`,
  });
  for (const runtime of [nodeAt('20.0'), NODE, NODE_24, BUN, DENO]) {
    const permissions = runtime === DENO ? ['run', '--allow-read'] : [];
    for (const file of ['main.cjs', 'main.js']) {
      assert.equal(succeed(project, runtime, ...permissions, file).stdout, 'true 2\n');
    }
  }
});

test('each package manager installs the tarball, and from git with the flag that the manual gives', () => {
  const manual = readFileSync(join(ROOT, 'docs/reference/installing.md'), 'utf8');
  const git = `git+file://${ROOT}`;
  const commit = succeed(ROOT, 'git', 'rev-parse', 'HEAD').stdout.trim();
  const flagsFor = (name: string) =>
    new RegExp(`Git, ${name} +\\| \`\\w+ (.*) <git URL>`)
      .exec(manual)![1]!
      .replace('<git URL>#<commit>', `${git}#${commit}`)
      .split(' ');
  const [npm, pnpm] = [tool('npm-12/bin/npm-cli.js'), tool('pnpm/bin/pnpm.cjs')];
  const routes = [
    [NODE_24, npm, 'install', '--ignore-scripts', TARBALL],
    [NODE_24, pnpm, 'add', TARBALL],
    [BUN, 'add', TARBALL],
    [NODE_24, npm, ...flagsFor('npm 12'), git],
    [NODE_24, pnpm, ...flagsFor('pnpm 10'), git],
    [BUN, ...flagsFor('Bun'), git],
  ] as [string, ...string[]][];
  for (const route of routes) {
    const project = folderWith({ 'package.json': '{ "type": "module" }', 'main.ts': MAIN_JOB });
    succeed(project, ...route);
    assert.equal(succeed(project, route[0], 'main.ts').stdout, MAIN_JOB_OUTPUT, `${route}`);
  }
});
