// The entry that needs no other package. test/everywhere runs the same cases under every runner.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { runNode } from './child.ts';

const ENTRY = new URL('../../lib/runners/node.js', import.meta.url);
const FLAGS = [`--import=${ENTRY}`, '--test', '--test-reporter=tap'];

test('foresay/node fails the right tests, says why once, and leaves nothing for the exit', () => {
  const { output } = runNode(
    FLAGS,
    `import { afterEach, beforeEach } from 'node:test';
    const RUNNER = 'node', secondCopy = async () => ({ stubFn });
    ${readFileSync('test/everywhere/fixtures/entry-cases.js', 'utf8')}`,
  );
  const count = (pattern: RegExp) => output.match(pattern)?.length ?? 0;
  assert.deepEqual(
    [
      /^ *ok \d+ - passes/gm,
      /^ *not ok \d+ - fails/gm,
      /^ *ok \d+ - fails/gm,
      /^ *not ok \d+ - passes/gm,
    ].map(count),
    [20, 15, 0, 0],
    output,
  );
  assert.deepEqual(
    [/Uncaught\.b\(\) matches no rule/g, /Cause\.b\(\) matches no rule/g, /at exit/g].map(count),
    [1, 1, 0],
    output,
  );
});

test('what was predicted outside any test fails the first, and a hook that throws hides nothing', () => {
  const { output } = runNode(
    FLAGS,
    `stubFn([{ expect: ['outside'] }]);
    test('first', () => {});
    test('second', (t) => { stubFn([{ expect: ['inside'] }]); t.after(() => { throw new Error(); }); });
    test('third', () => {});`,
  );
  assert.match(
    output,
    /^not ok 1 - first[^]*'outside'[^]*^not ok 2 - second[^]*'inside'[^]*^ok 3 - third/m,
  );
});

test('foresay/node does nothing in a child that a test starts', () => {
  const { status, output } = runNode(
    FLAGS,
    `import { execFileSync } from 'node:child_process';
    test('t', () => {
      const printed = execFileSync(process.execPath, ['--import=${ENTRY}', '-p', '1'], { encoding: 'utf8' });
      if (printed !== '1\\n') throw new Error(printed);
    });`,
  );
  assert.equal(status, 0, output);
});
