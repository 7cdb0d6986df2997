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

/** Writes a file in .build/ that imports `files`, which are relative to it. Returns its path. */
function joined(name: string, files: string[]) {
  writeFileSync(join(ROOT, '.build', name), files.map((file) => `import '${file}';`).join('\n'));
  return `.build/${name}`;
}

// `npm test` runs them on its own Node, so there they are only loaded and counted.
succeed(ROOT, 'npm', 'run', 'compile');
const compiled = sources.map((file) => file.replace(/\.ts$/, '.js'));
const total = passedOn(
  /^# tests (\d+)/m,
  NODE,
  '--test-only',
  '--test-reporter=tap',
  joined('all.js', compiled),
);

test(`there are ${total} tests on Node ${succeed(ROOT, NODE, '--version').stdout.trim()}`, () => {
  assert.ok(total > sources.length);
});

test('as many pass on Node 24', () => {
  const flags = ['--test', '--test-isolation=none', '--test-reporter=tap'];
  assert.equal(passedOn(/^# pass (\d+)/m, NODE_24, ...flags, ...sources), total);
});

test('as many pass on Deno', () => {
  // Deno would load the library anew for each file.
  const relativeSources = sources.map((file) => join('..', file));
  const flags = ['--no-check', '--no-lock', '--allow-read', '--allow-env'];
  assert.equal(
    passedOn(/(\d+) passed/, DENO, 'test', ...flags, joined('all.ts', relativeSources)),
    total,
  );
});

test('as many pass on Bun', () => {
  assert.equal(passedOn(/^ *(\d+) pass$/m, BUN, 'test', '--timeout=60000', ...sources), total);
});
