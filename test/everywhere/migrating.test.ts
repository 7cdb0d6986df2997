import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { HERE, link, NODE, pack, projectWith, ROOT, succeed, tool } from './support.ts';

const NAMES =
  'd, m, c, Users, real, error, assert, expect, sinon, jest, mock, mockFn, mockClear, mockReset, instance, when, verify, capture, ' +
  'anything, anyNumber, spy, reset, resetCalls, Arg, calls, clearCalls, inOrder, on, stub, stubFn';

test("each cell of the table of JavaScript's libraries does what its row says", () => {
  const [head, , ...rows] = readFileSync(join(ROOT, 'docs/migrating.md'), 'utf8')
    .split('## From JavaScript')[1]!
    .match(/^\|.*/gm)!
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim().replaceAll('`', '')),
    );
  const table = rows.map(([row, ...cells]) => {
    const functions = cells.flatMap((cell, index) =>
      cell === '–' ? [] : `'${head![index + 1]}': ({ ${NAMES} }) => (${cell})`,
    );
    return { code: `'${row}': { ${functions} }`, count: functions.length };
  });
  const cases = readFileSync(join(HERE, 'fixtures/migrating-cases.js'), 'utf8');
  const project = projectWith(pack(), {
    'table.test.js': `const CELLS = { ${table.map(({ code }) => code)} };\n${cases}`,
  });
  link(project, '@jest', 'jest-mock-extended', 'sinon', 'ts-mockito');

  const { output } = succeed(
    project,
    NODE,
    '--experimental-vm-modules',
    tool('jest/bin/jest.js'),
    '--no-watchman',
  );
  const total = table.reduce((sum, { count }) => sum + count, 0);
  assert.ok(total > 80);
  assert.match(output, new RegExp(`Tests: +${total} passed`));
});
