// Runs the tables and the look-alikes of docs/reference/migrating.md with the real libraries.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { HERE, link, NODE_24, projectWith, ROOT, succeed, tool } from '../support.ts';

const PAGE = readFileSync(join(ROOT, 'docs/reference/migrating.md'), 'utf8');

const textUnder = (heading: string) =>
  PAGE.split(/^## /m).find((part) => part.startsWith(heading))!;

/** The options with which a library's section opens, if any, and each row's cells and mark. */
function section(heading: string) {
  const text = textUnder(heading);
  const rows = [...text.matchAll(/^\| `(.*?)` +\| `(.*?)` ?(†?) *\|$/gm)].map((row) =>
    row.slice(1),
  );
  assert.equal(rows.length, text.match(/^\|/gm)!.length - 2, `a row under ${heading} is no code`);
  return { options: /^Use `(.*?)`/m.exec(text)?.[1], rows };
}

const project = projectWith({});
link(
  project,
  ...'@jest chai jest-mock-extended sinon sinon-chai testdouble ts-mockito typemoq vitest vitest-mock-extended'.split(
    ' ',
  ),
);
cpSync(join(HERE, 'libraries/fixtures/migrating'), project, { recursive: true });

const sections = [
  'Jest',
  'Vitest',
  'node:test',
  'jest-mock-extended',
  'sinon',
  'testdouble',
  'ts-mockito',
  'typemoq',
];
const equalityRows = [...textUnder('Equality').matchAll(/^\| (.*?) +\| (.*?) +\|$/gm)].slice(2);
const parsed = {
  ...Object.fromEntries(sections.map((name) => [name, section(name)])),
  Equality: equalityRows.map((row) => row.slice(1)),
};
writeFileSync(join(project, 'sections.js'), `export default ${JSON.stringify(parsed)};`);

const runs: Record<string, { command: string[]; tables: string[]; passed: RegExp }> = {
  Jest: {
    command: [
      '--experimental-vm-modules',
      tool('jest/bin/jest.js'),
      '--no-watchman',
      'jest.test.js',
    ],
    tables: ['Jest', 'jest-mock-extended'],
    passed: /Tests: +(\d+) passed/,
  },
  Vitest: {
    command: [tool('vitest/vitest.mjs'), 'run', 'vitest.test.js'],
    tables: ['Jest', 'Vitest', 'jest-mock-extended'],
    passed: /Tests +(\d+) passed/,
  },
  'node:test': {
    command: ['--test', 'node.test.js'],
    tables: ['node:test', 'sinon', 'testdouble', 'ts-mockito', 'typemoq'],
    passed: /pass (\d+)/,
  },
};

for (const [runner, { command, tables, passed }] of Object.entries(runs)) {
  test(`under ${runner}, our form fails wherever the original does, for ${tables.join(', ')}`, () => {
    const { output } = succeed(project, NODE_24, ...command);
    const rows = tables.flatMap((name) => section(name).rows);
    assert.ok(Number(passed.exec(output)![1]) >= rows.length, output);
  });
}

test('the look-alikes differ as the page says', () => {
  assert.match(succeed(project, NODE_24, '--test', 'look-alikes.js').output, /fail 0/);
});

test("the page's table of equality is complete", () => {
  const jest = ['--experimental-vm-modules', tool('jest/bin/jest.js'), '--no-watchman'];
  assert.match(succeed(project, NODE_24, ...jest, 'equality.test.js').output, /Tests: +2 passed/);
});
