// Each entry under its real runner, set up with the line that the manual gives.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  BUN,
  DENO,
  HERE,
  link,
  NODE,
  NODE_24,
  projectWith,
  ROOT,
  run,
  start,
  succeed,
  TARBALL,
  tool,
} from '../support.ts';

const CASES = readFileSync(join(HERE, 'runners/fixtures/entry-cases.js'), 'utf8');
const MANUAL = ['guide', 'reference/limits']
  .map((page) => readFileSync(join(ROOT, `docs/${page}.md`), 'utf8'))
  .join('');
const lineFor = (entry: string) =>
  new RegExp(`^\\|.*?\`([^\`]*foresay/${entry}[^\`]*)\``, 'm').exec(MANUAL)![1]!;

const project = projectWith({
  'vitest.config.js': `export default { test: { ${lineFor('vitest')} } };`,
  'jest.config.js': `export default { testMatch: ['**/*.test.cjs'], ${lineFor('jest')} };`,
  'bunfig.toml': `[test]\n${lineFor('bun')}`,
});
// Mocha looks for the entry from where it is installed itself.
const { version } = JSON.parse(readFileSync(tool('mocha/package.json'), 'utf8'));
succeed(project, 'npm', 'install', '--prefer-offline', '--no-audit', TARBALL, `mocha@${version}`);
const MOCHA = 'node_modules/mocha/bin/mocha.js';
link(project, 'vitest');
cpSync(join(project, 'node_modules/foresay'), join(project, 'node_modules/second'), {
  recursive: true,
});

function write(name: string, text: string) {
  writeFileSync(join(project, name), text);
  return name;
}

const NAMES = '{ Arg, calls, clearCalls, on, Prophet, stub, stubFn }';
const esm = (runner: string) =>
  `import ${NAMES} from 'foresay'; ${runner} const secondCopy = () => import('second');`;
const HOOKS = 'afterEach, beforeEach, describe, test';

const node = (binary: string) => ({
  name: 'node',
  head: esm(`import { ${HOOKS} } from 'node:test';`),
  command: [binary, ...lineFor('node').split(' ').slice(1), '--test-reporter=tap'],
  passed: /^ *ok \d+ - (\w+: .*)/gm,
  failed: /^ *not ok \d+ - (\w+: .*)/gm,
});
const jest = (folder: string) => ({
  name: 'jest',
  head: `const ${NAMES} = require('foresay'), mocks = jest, secondCopy = () => (jest.resetModules(), require('foresay'));`,
  command: [NODE, tool(`${folder}/bin/jest.js`), '--verbose', '--no-watchman'],
  passed: /✓ (\w+: .*?)(?: \(\d+ ms\))?$/gm,
  failed: /✕ (\w+: .*?)(?: \(\d+ ms\))?$/gm,
});
const runners = {
  'Node 20': node(NODE),
  'Node 24': node(NODE_24),
  'Jest 29': jest('jest-29'),
  'Jest 30': jest('jest'),
  Vitest: {
    name: 'vitest',
    head: esm(`import { ${HOOKS}, expect, vi as mocks } from 'vitest';`),
    command: [NODE_24, tool('vitest/vitest.mjs'), 'run', '--reporter=verbose'],
    passed: /✓ .*> (\w+: .*?)(?: \d+ms)?$/gm,
    failed: /× .*> (\w+: .*?)(?: \d+ms)?$/gm,
  },
  Mocha: {
    name: 'mocha',
    head: esm('const test = it;'),
    command: [NODE, MOCHA, ...lineFor('mocha').split(' ').slice(1), '--reporter=tap'],
    passed: /^ok \d+ .*?((?:passes|fails): .*)/gm,
    failed: /^not ok \d+ .*?((?:passes|fails): .*)/gm,
  },
  Bun: {
    name: 'bun',
    head: esm(`import { ${HOOKS} } from 'bun:test';`),
    command: [BUN, 'test'],
    passed: /^\(pass\) .*> (\w+: .*?)(?: \[.*ms\])?$/gm,
    failed: /^\(fail\) .*> (\w+: .*?)(?: \[.*ms\])?$/gm,
  },
};

// How many of the cases are to pass and to fail under each.
const COUNTS = { node: [20, 15], jest: [17, 12], vitest: [20, 13], mocha: [11, 11], bun: [10, 11] };

const execute = (...command: string[]) => run(project, ...(command as [string]));

for (const [title, { name, head, command, passed, failed }] of Object.entries(runners)) {
  test(`under ${title}, the entry fails the right tests and no others`, () => {
    const file = write(
      `${name}.test.${name === 'jest' ? 'cjs' : 'js'}`,
      `${head} const RUNNER = '${name}';${CASES}`,
    );
    const { status, output } = execute(
      ...command,
      ...(name === 'mocha' ? ['--reporter-option=tapVersion=13'] : []),
      file,
    );
    const listed = (pattern: RegExp) =>
      new Set(
        [...output.matchAll(pattern)]
          .map((found) => found[1]!)
          .filter((one) => !one.startsWith('either')),
      );
    // Mocha lists a test that a hook has failed as passed, and then as failed.
    const isOverruled = (one: string) => name === 'mocha' && listed(failed).has(one);
    const titles = (pattern: RegExp) =>
      [...listed(pattern)].filter((one) => pattern === failed || !isOverruled(one));
    assert.notEqual(status, 0, output);
    assert.deepEqual(
      titles(passed).filter((one) => !one.startsWith('passes')),
      [],
      output,
    );
    assert.deepEqual(
      titles(failed).filter((one) => !one.startsWith('fails')),
      [],
      output,
    );
    assert.deepEqual([titles(passed).length, titles(failed).length], COUNTS[name], output);
    assert.doesNotMatch(output, /at exit/);
  });

  test(`under ${title}, a late call is said to be on an earlier test's double`, () => {
    const file = write(
      `late.test.${name === 'jest' ? 'cjs' : 'js'}`,
      `${head}
      let late;
      test('starts work', () => { late = stub('Late', { a: 1 }); });
      test('is running', () => { try { late.b(); } catch {} });
      test('has its own', () => { try { stub('Own', { a: 1 }).b(); } catch {} });`,
    );
    const { output } = execute(...command.map((word) => word.replace(/=tap/, '=spec')), file);
    const named = name === 'bun' ? '' : ", 'starts work'";
    assert.match(output, new RegExp(`Late\\.b\\(\\)[^]*made by an earlier test${named}\\.`));
    assert.match(output, /Own\.b\(\) matches no rule/);
    assert.doesNotMatch(output.split('Own.b() matches').at(-1)!, /earlier test/);
  });

  test(`under ${title}, the cause of a failure is shown once, at the user's line`, () => {
    const ending = name === 'jest' ? 'cjs' : 'js';
    const reporter = command.map((word) => word.replace(/=tap/, '=spec'));
    const outputOf = (body: string) =>
      execute(...reporter, write(`one.test.${ending}`, `${head}\ntest('t', () => {\n${body}\n});`))
        .output;
    const swallowed = outputOf(
      "try { stub('Cause', { a: 1 }).b(); } catch {}\nthrow new Error('no result');",
    );
    assert.match(swallowed, /no result/);
    assert.match(swallowed, /Cause\.b\(\) matches no rule[^]*thrown at .*one\.test\.c?js:3/);
    const uncaught = outputOf("stub('Uncaught', { a: 1 }).b();");
    assert.match(uncaught, /Uncaught\.b\(\) matches no rule[^]*one\.test\.c?js:3/);
    // Bun tells a hook nothing of its test's errors. The manual lists this limit.
    if (name !== 'bun') assert.doesNotMatch(uncaught, /PredictionError|even if it was caught/);
  });
}

test("under Bun, concurrent tests' doubles fail the run, and no test", () => {
  const file = write(
    'at-once.test.js',
    `${esm("import { test } from 'bun:test';")}
    test.concurrent('guilty', async () => { stubFn([{ expect: ['never made'] }]); await Bun.sleep(5); });
    test.concurrent('slow', async () => { const f = stubFn([{ expect: [] }]); await Bun.sleep(20); f(); });
    test('later', () => {});`,
  );
  const { status, output } = execute(BUN, 'test', file);
  assert.equal(status, 1, output);
  assert.match(output, /\(pass\) slow[^]*\(pass\) later[^]*never made/);
});

test('under Vitest with no isolation, every file is checked', () => {
  const files = ['a', 'b'].map((name) =>
    write(
      `shared-${name}.test.js`,
      `${esm("import { test } from 'vitest';")} test('t', () => void stubFn([{ expect: [1] }]));`,
    ),
  );
  const { output } = execute(
    NODE_24,
    tool('vitest/vitest.mjs'),
    'run',
    '--no-isolate',
    '--maxWorkers=1',
    ...files,
  );
  assert.match(output, /Tests +2 failed \(2\)/);
});

const FORGOTTEN =
  "import { stubFn } from 'foresay'; it('t', () => void stubFn([{ expect: ['never made'] }]));";

test('under Mocha and Jasmine a forgotten check fails the run, and under parallel Mocha it needs the entry', () => {
  const file = write('forgotten.spec.js', FORGOTTEN);
  for (const command of [
    [MOCHA],
    [MOCHA, '--exit'],
    [MOCHA, '--parallel', '--jobs=2', '--require=foresay/mocha'],
    [tool('jasmine/bin/jasmine.js')],
  ]) {
    const { status, output } = execute(NODE_24, ...command, file);
    assert.equal(status, 1, `${command}\n${output}`);
    assert.match(output, /never made/);
  }
});

test("Jasmine's printer makes no call on a double", () => {
  const file = write(
    'printed.spec.js',
    `import { callLog, stub } from 'foresay';
    it('t', () => { const d = stub({ a: 1 }); expect(() => throwUnless(d).toBe(1)).toThrowError(/to be 1/); expect(callLog(d)).toEqual([]); });`,
  );
  succeed(project, NODE_24, tool('jasmine/bin/jasmine.js'), file);
});

for (const binary of [NODE, NODE_24]) {
  test(`foresay/node works as an import, and does nothing in a child or a worker, on ${succeed(project, binary, '-v').stdout.trim()}`, () => {
    write('child.js', "console.log('only this');");
    const file = write(
      'forks.test.js',
      `import assert from 'node:assert'; import { fork, spawn } from 'node:child_process';
      import { text } from 'node:stream/consumers'; import { test } from 'node:test'; import { Worker } from 'node:worker_threads';
      test('t', async () => {
        const children = [fork('child.js', { silent: true }), fork('child.js', { silent: true, env: {} }), spawn(process.execPath, ['--import=foresay/node', 'child.js']), new Worker('./child.js', { stdout: true })];
        for (const output of await Promise.all(children.map(({ stdout }) => text(stdout)))) assert.equal(output, 'only this\\n');
      });`,
    );
    succeed(project, binary, '--import=foresay/node', '--test', file);
    const imported = write(
      'imported.test.js',
      `import 'foresay/node'; import { it } from 'node:test'; ${FORGOTTEN}`,
    );
    assert.match(
      execute(binary, '--test', '--test-reporter=tap', imported).output,
      /^not ok 1 - t$/m,
    );
  });
}

test('under NODE_OPTIONS, a child that a test starts through a shell starts no test run', async () => {
  const file = write(
    'shell.test.js',
    `import assert from 'node:assert'; import { execSync } from 'node:child_process'; import { it } from 'node:test';
    const printed = () => String(execSync(process.execPath + ' -p 1; true'));
    const early = printed();
    it('child', () => assert.deepEqual([early, printed()], ['1\\n', '1\\n']));
    ${FORGOTTEN}`,
  );
  for (const binary of [NODE, NODE_24]) {
    const command = [binary, '--test', '--test-reporter=tap', file];
    const { output } = await start(project, command, { NODE_OPTIONS: '--import foresay/node' });
    assert.match(output, /^ok 1 - child$[^]*^not ok 2 - t$/m);
  }
});

test("under Mocha, a prediction in a describe body waits for its own file's tests", () => {
  const predicting = (body: string) =>
    `import { reset, stubFn } from 'foresay';
    describe('d', () => { const f = stubFn([{ expect: [1] }]); ${body} });`;
  const other = write('a.spec.js', "it('other', () => {});");
  const outputOf = (body: string) =>
    execute(
      NODE,
      MOCHA,
      '--require=foresay/mocha',
      '-R',
      'tap',
      other,
      write('b.spec.js', predicting(body)),
    ).output;
  assert.doesNotMatch(outputOf("it('meets', () => { f(1); });"), /not ok/);
  assert.deepEqual(
    outputOf(
      "beforeEach(() => reset(f)); it('forgets', () => {}); it('meets', () => { f(1); });",
    ).match(/(?<=^not ok \d+ ).*/gm),
    ['d forgets'],
  );
});

test('under Deno, the entry fails the right tests, by either route and with no permission', () => {
  const cases = `import { clearCalls, on, stub, stubFn } from 'foresay';
    const door = stub('Door');
    Deno.test.afterEach(() => { clearCalls(door); door.close(); });
    Deno.test('passes: met in clean-up', () => void on(door).close.shouldBeCalled());
    Deno.test('fails: unmet', () => void stubFn([{ expect: ['never made'] }]));
    Deno.test('passes: met, then cleared', () => { on(door).open.shouldBeCalledOnce(); door.open(); });
    Deno.test('fails: too many, then cleared', () => { door.open(); door.open(); });
    Deno.test('fails: a step', async (t) => { await t.step('step', () => void stubFn([{ expect: [] }])); });
    Deno.test('passes: the last', () => {});`;
  for (const args of [
    [...lineFor('dist/deno').split(' ').slice(2), write('preloaded.test.js', cases)],
    [write('importing.test.js', `import 'foresay/deno'; ${cases}`)],
  ]) {
    const { status, output } = execute(DENO, 'test', '--no-check', '--no-prompt', ...args);
    assert.equal(status, 1, output);
    assert.deepEqual(
      [/^passes.* ok /gm, /^fails.* FAILED /gm].map((pattern) => output.match(pattern)?.length),
      [3, 3],
      output,
    );
    assert.equal(output.match(/stubFn has no calls at all/g)?.length, 2, output);
  }
});

test('on Node 20, ts-node needs the entry to be loaded with --require', () => {
  const commonJs = projectWith({
    'package.json': '{}',
    'tsconfig.json':
      '{ "compilerOptions": { "module": "commonjs" }, "ts-node": { "transpileOnly": true } }',
    'a.test.ts': `import { it } from 'node:test'; ${FORGOTTEN}`,
  });
  link(commonJs, 'ts-node', 'typescript');
  const flags = /`node (--require ts-node.*?)`/.exec(MANUAL)![1]!.split(' ');
  const { output } = run(commonJs, NODE, ...flags, '--test-reporter=tap', 'a.test.ts');
  assert.match(output, /^not ok 1 - t$/m);
});
