import assert from 'node:assert/strict';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { examplesIn } from '../node/examples.ts';
import { BUN, HERE, NODE, NODE_24, pack, projectWith, ROOT, run, tool } from './support.ts';

const CASES = readFileSync(join(HERE, 'fixtures/runner-cases.js'), 'utf8');
const documented = examplesIn(readFileSync(join(ROOT, 'docs/runners.md'), 'utf8'));
const tarball = pack();

const runners = {
  vitest: {
    module: 'vitest',
    passing: 14,
    config: { 'vitest.config.js': "export default { test: { setupFiles: ['./setup.js'] } };" },
    command: [NODE_24, tool('vitest/vitest.mjs'), 'run', '--reporter=verbose'],
    passed: /✓ .*> (\w+):/g,
    failed: /× .*> (\w+):/g,
  },
  jest: {
    module: '@jest/globals',
    passing: 11,
    config: { 'jest.config.js': "export default { setupFilesAfterEnv: ['./setup.js'] };" },
    command: [
      NODE,
      '--experimental-vm-modules',
      tool('jest/bin/jest.js'),
      '--verbose',
      '--no-watchman',
    ],
    passed: /✓ (\w+):/g,
    failed: /✕ (\w+):/g,
  },
  bun: {
    module: 'bun:test',
    passing: 13,
    config: { 'bunfig.toml': '[test]\npreload = ["./setup.js"]' },
    command: [BUN, 'test'],
    passed: /^\(pass\) (\w+):/gm,
    failed: /^\(fail\) (\w+):/gm,
  },
} as const;

for (const [name, { module, passing, config, command, passed, failed }] of Object.entries(
  runners,
)) {
  test(`under ${name}, doubles behave, and the documented hook fails the right tests`, () => {
    const project = projectWith(tarball, {
      ...config,
      'setup.js': documented.find(({ code }) => code.includes(`from '${module}'`))!.code,
      'cases.test.js': `import { expect, test } from '${module}'; const RUNNER = '${name}';\n${CASES}`,
    });
    for (const dependency of ['vitest', '@jest'])
      symlinkSync(tool(dependency), join(project, 'node_modules', dependency));

    // The first run writes the snapshots, and the second holds the doubles to them.
    for (const pass of ['first', 'second']) {
      const { status, output } = run(project, ...(command as unknown as [string]));
      const labels = (pattern: RegExp) => [...output.matchAll(pattern)].map((found) => found[1]);
      const context = `In the ${pass} run:\n${output}`;
      assert.equal(status, 1, context);
      assert.deepEqual([...new Set(labels(passed))], ['passes'], context);
      assert.deepEqual([...new Set(labels(failed))], ['fails'], context);
      assert.equal(labels(passed).length, passing, context);
      assert.match(output, /never made.*expected at least 1 call/);
    }
    assert.deepEqual(readdirSync(join(project, '__snapshots__')), ['cases.test.js.snap']);
  });
}
