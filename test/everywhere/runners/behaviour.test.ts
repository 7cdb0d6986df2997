// Runs the behaviour tests on each runtime. Those in test/node/ start Node processes, so they stay out.
import assert from 'node:assert/strict';
import { globSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { BUN, DENO, NODE, NODE_24, ROOT, succeed } from '../support.ts';

const sources = globSync('test/{doubles,example,fluent,matching,messages,patch,random}/*.test.ts', {
  cwd: ROOT,
}).map((file) => `./${file}`);

const passedOn = (pattern: RegExp, ...command: [string, ...string[]]) =>
  Number(pattern.exec(succeed(ROOT, ...command).output)?.[1]);

// `npm test` runs them on its own Node, so there they are only loaded and counted.
succeed(ROOT, 'npm', 'run', 'compile');
const imports = sources.map((file) => `import '${file.replace(/\.ts$/, '.js')}';`);
writeFileSync(join(ROOT, '.build/all.js'), imports.join('\n'));
const total = passedOn(
  /^# tests (\d+)/m,
  NODE,
  '--test-only',
  '--test-reporter=tap',
  '.build/all.js',
);

test(`there are ${total} tests on Node ${succeed(ROOT, NODE, '--version').stdout.trim()}`, () => {
  assert.ok(total > sources.length);
});

test('as many pass on Node 24', () => {
  const flags = ['--test', '--test-isolation=none', '--test-reporter=tap'];
  assert.equal(passedOn(/^# pass (\d+)/m, NODE_24, ...flags, ...sources), total);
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
