import assert from 'node:assert/strict';
import { cpSync, globSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  BUN,
  DENO,
  MAIN_JOB,
  MAIN_JOB_OUTPUT,
  NODE,
  NODE_24,
  pack,
  projectWith,
  ROOT,
  succeed,
  tool,
} from './support.ts';

const tarball = pack();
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
for (const [route, source] of Object.entries({ tarball, git: `git+file://${ROOT}` })) {
  test(`installed from ${route}, it compiles on TypeScript 5.5, 5.9 and 7, and runs`, () => {
    const project = projectWith(source, { 'main.ts': MAIN_JOB, 'tsconfig.json': tsconfig({}) });
    const installed = readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.');
    assert.deepEqual(installed, ['foresay']);
    for (const compiler of COMPILERS) succeed(project, NODE, compiler);
    for (const runtime of [NODE, NODE_24, DENO, BUN]) {
      assert.equal(succeed(project, runtime, 'main.js').output, MAIN_JOB_OUTPUT);
    }
  });
}

test('the type tests hold against the shipped declarations, on TypeScript 5.5, 5.9 and 7', () => {
  const project = projectWith(tarball, {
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
    writeFileSync(file, readFileSync(file, 'utf8').replace('../../mod.ts', 'foresay'));
  }
  const [oldest, ...others] = COMPILERS;
  for (const compiler of others) succeed(project, NODE, compiler);
  // The manual lists this limit: 5.5 infers no parameter for an Arg.that in the spec of a class or a spy.
  const lines = readFileSync(join(project, 'types/specs.ts'), 'utf8').split('\n');
  const kept = lines.filter((line) => !/^(stub\(Mailer|spy\(stub).*Arg\.that/.test(line));
  writeFileSync(join(project, 'types/specs.ts'), kept.join('\n'));
  succeed(project, NODE, oldest!);
});

test('the tarball holds only what users need', () => {
  const modules = ['mod.ts', ...globSync('lib/**/*.ts', { cwd: ROOT })];
  const emitted = modules.flatMap((name) =>
    ['.js', '.d.ts'].map((ending) => `dist/${name.replace(/\.ts$/, ending)}`),
  );
  const expected = ['LICENSE', 'README.md', 'package.json', ...emitted].map(
    (name) => `package/${name}`,
  );
  const { stdout } = succeed(ROOT, 'tar', '-tzf', tarball);
  assert.deepEqual(stdout.trim().split('\n').toSorted(), expected.toSorted());
});

test('publint and are-the-types-wrong find nothing', () => {
  succeed(ROOT, NODE_24, tool('.bin/publint'), 'run', '--strict', tarball);
  succeed(
    ROOT,
    NODE_24,
    tool('.bin/attw'),
    '--profile',
    'esm-only',
    '--no-definitely-typed',
    tarball,
  );
});
