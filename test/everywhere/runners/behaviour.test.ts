// Runs the behaviour tests on each runtime. Those in test/node/ start Node processes, so they stay out.
import assert from 'node:assert/strict';
import { globSync } from 'node:fs';
import { test } from 'node:test';
import { BUN, DENO, NODE, NODE_24, ROOT, succeed } from '../support.ts';

const sources = globSync('test/{doubles,example,fluent,matching,messages,patch,random}/*.test.ts', {
  cwd: ROOT,
}).map((file) => `./${file}`);
const built = sources.map((file) => `.build/${file.replace(/\.ts$/, '.js')}`);

const passedOn = (pattern: RegExp, ...command: [string, ...string[]]) =>
  Number(pattern.exec(succeed(ROOT, ...command).output)?.[1]);

succeed(ROOT, 'npm', 'run', 'compile');
const total = passedOn(/^# pass (\d+)/m, NODE, '--test', '--test-reporter=tap', ...built);

test(`${total} tests pass on Node ${succeed(ROOT, NODE, '--version').stdout.trim()}`, () => {
  assert.ok(total > sources.length);
});

test('as many pass on Node 24', () => {
  assert.equal(
    passedOn(/^# pass (\d+)/m, NODE_24, '--test', '--test-reporter=tap', ...sources),
    total,
  );
});

test('as many pass on Deno', () => {
  assert.equal(
    passedOn(
      /(\d+) passed/,
      DENO,
      'test',
      '--no-check',
      '--no-lock',
      '--allow-read',
      '--allow-env',
      ...sources,
    ),
    total,
  );
});

test('as many pass on Bun', () => {
  assert.equal(passedOn(/^ *(\d+) pass$/m, BUN, 'test', '--timeout=60000', ...sources), total);
});
