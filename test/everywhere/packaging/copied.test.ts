import assert from 'node:assert/strict';
import { cpSync, globSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  BUN,
  DENO,
  folderWith,
  MAIN_JOB,
  MAIN_JOB_OUTPUT,
  NODE_24,
  ROOT,
  run,
  succeed,
  tool,
} from '../support.ts';

const importing = "import { stubFn } from './mod.ts';";
const folder = folderWith({
  'main.ts': MAIN_JOB.replace("'foresay'", "'./mod.ts'").replace(
    'foresay/patch',
    './lib/patch/mod.ts',
  ),
  'forgotten.ts': `${importing} stubFn([{ expect: ['never made'] }]);`,
  'logged.ts': `import { explain, spy, stub, stubFn } from './mod.ts';
    for (const double of [stub({ a: 1 }), stubFn(1), spy(new Map()), spy(Date)]) {
      console.log(double); console.error(explain(double));
      console.log([double]); console.error(\`[ \${double} ]\`);
    }`,
  'met.ts': `${importing} stubFn([{ expect: [1] }])(1);`,
  'forgotten_test.ts': `${importing} Deno.test('t', () => void stubFn([{ expect: ['never made'] }]));`,
});
for (const name of ['mod.ts', 'lib'])
  cpSync(join(ROOT, name), join(folder, name), { recursive: true });

const runtimes: Record<string, [string, ...string[]]> = {
  'Deno, with no permissions': [DENO, 'run', '--no-prompt'],
  Bun: [BUN],
  'Node 24': [NODE_24],
};

for (const [name, command] of Object.entries(runtimes)) {
  test(`mod.ts and lib/ run as they are on ${name}`, () => {
    assert.equal(succeed(folder, ...command, 'main.ts').output, MAIN_JOB_OUTPUT);
  });

  test(`console.log explains a double on ${name}`, () => {
    const { stdout, output } = succeed(folder, ...command, 'logged.ts');
    assert.match(stdout, /1\. a\(…\) returns 1/);
    // Bun lays out a list in one way for console.log, and in another for inspect.
    const [all, logged] = [output, stdout].map((text) =>
      text.replaceAll(/\[\s+(.*)\s+]/g, '[ $1 ]'),
    );
    assert.equal(all, logged! + logged!);
  });

  test(`a forgotten check fails a script on ${name}`, () => {
    const { status, output } = run(folder, ...command, 'forgotten.ts');
    assert.equal(status, 1);
    assert.match(output, /never made.*expected at least 1 call/);
    assert.equal(succeed(folder, ...command, 'met.ts').output, '');
  });
}

test('a forgotten check fails deno test', () => {
  const { status, output } = run(folder, DENO, 'test', 'forgotten_test.ts');
  assert.equal(status, 1);
  assert.match(output, /never made.*expected at least 1 call/);
});

test('deno check passes', () => {
  succeed(folder, DENO, 'check', 'main.ts', 'lib');
});

test('deno publish finds nothing in a dry run, and has the version of the package', () => {
  const { output } = succeed(
    ROOT,
    DENO,
    'publish',
    '--dry-run',
    '--allow-dirty',
    '--config=jsr.json',
  );
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  assert.ok(output.includes(`@foresay/foresay@${version} `), output);
  assert.doesNotMatch(output, /^warning/im);
});

test("the manual's command copies the source with its licence", () => {
  const manual = readFileSync(join(ROOT, 'docs/reference/installing.md'), 'utf8');
  const command = /`(mkdir foresay .*?)`/.exec(manual)![1]!;
  const project = folderWith({});
  succeed(project, 'bash', '-c', command.replace('/path/to/foresay', ROOT));
  assert.deepEqual(readdirSync(join(project, 'foresay')), ['LICENSE', 'lib', 'mod.ts']);
});

test('deno lint passes', () => {
  succeed(folder, DENO, 'lint', 'mod.ts', 'lib');
});

test('all that was copied type-checks, with no runner and no types of Node installed', () => {
  const files = globSync(['mod.ts', 'lib/**/*.ts'], { cwd: folder });
  const options = `--strict --noEmit --allowImportingTsExtensions --target es2023 --module preserve
    --noPropertyAccessFromIndexSignature --exactOptionalPropertyTypes --noUncheckedIndexedAccess`.split(
    /\s+/,
  );
  succeed(folder, NODE_24, tool('typescript/bin/tsc'), ...options, ...files);
});

test("no runner's default pattern takes a copied file for a test", () => {
  const project = folderWith({ 'package.json': '{ "type": "module" }' });
  for (const name of ['mod.ts', 'lib'])
    cpSync(join(ROOT, name), join(project, 'foresay', name), { recursive: true });
  const runners: [RegExp, string, ...string[]][] = [
    [/tests 0/, NODE_24, '--test'],
    [/No tests found/, NODE_24, tool('jest/bin/jest.js'), '--no-watchman'],
    [/No test files found/, NODE_24, tool('vitest/vitest.mjs'), 'run'],
    [/No test modules found/, DENO, 'test'],
    [/No tests found|0 test files/, BUN, 'test'],
  ];
  for (const [none, ...command] of runners) assert.match(run(project, ...command).output, none);
});
