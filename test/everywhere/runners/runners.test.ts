import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { BUN, HERE, link, NODE, NODE_24, projectWith, run, tool } from '../support.ts';

const CASES = readFileSync(join(HERE, 'runners/fixtures/runner-cases.js'), 'utf8');

const runners = {
  vitest: {
    module: 'vitest',
    passing: 16,
    config: { 'vitest.config.js': "export default { test: { setupFiles: ['foresay/vitest'] } };" },
    command: [NODE_24, tool('vitest/vitest.mjs'), 'run', '--reporter=verbose'],
    passed: /✓ .*> (\w+):/g,
    failed: /× .*> (\w+):/g,
  },
  jest: {
    module: '@jest/globals',
    passing: 13,
    config: { 'jest.config.js': "export default { setupFilesAfterEnv: ['foresay/jest'] };" },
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
    config: { 'bunfig.toml': '[test]\npreload = ["foresay/bun"]' },
    command: [BUN, 'test'],
    passed: /^\(pass\) (\w+):/gm,
    failed: /^\(fail\) (\w+):/gm,
  },
} as const;

for (const [name, { module, passing, config, command, passed, failed }] of Object.entries(
  runners,
)) {
  test(`under ${name}, doubles behave, and stored snapshots hold`, () => {
    const project = projectWith({
      ...config,
      'cases.test.js': `import { expect, test, ${name === 'vitest' ? 'vi' : 'jest'} as clock } from '${module}'; const RUNNER = '${name}';\n${CASES}`,
    });
    link(project, 'vitest', '@jest');

    // Users have stored snapshots of doubles. These were written by the first release.
    const stored = readFileSync(join(HERE, `runners/fixtures/${name}.snap`), 'utf8');
    const snapshots = join(project, '__snapshots__/cases.test.js.snap');
    mkdirSync(dirname(snapshots));
    writeFileSync(snapshots, stored);

    const { status, output } = run(project, ...(command as unknown as [string]));
    const labels = (pattern: RegExp) => [...output.matchAll(pattern)].map((found) => found[1]);
    assert.equal(status, 1, output);
    assert.deepEqual([...new Set(labels(passed))], ['passes'], output);
    assert.deepEqual([...new Set(labels(failed))], ['fails'], output);
    assert.equal(labels(passed).length, passing, output);
    assert.match(output, /never made.*expected at least 1 call/);
    assert.equal(readFileSync(snapshots, 'utf8'), stored);
  });
}
