// The manual's recipes, compiled and run with the real libraries.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Linter } from 'eslint';
import jest from 'eslint-plugin-jest';
import * as foresay from '../../../mod.ts';
import { examplesIn, filesIn } from '../../node/examples.ts';
import { HERE, link, NODE_24, projectWith, ROOT, succeed, tool } from '../support.ts';

const recipes = filesIn(join(ROOT, 'docs'))
  .flatMap((page) => examplesIn(readFileSync(page, 'utf8')))
  .filter(({ needsPackages }) => needsPackages);

const compilerOptions = {
  strict: true,
  target: 'es2022',
  module: 'nodenext',
  jsx: 'react-jsx',
  types: ['node'],
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  rewriteRelativeImportExtensions: true,
  outDir: 'out',
};
const project = projectWith({
  'tsconfig.json': JSON.stringify({ compilerOptions, include: ['*.tsx'] }),
});
link(
  project,
  '@aws-sdk',
  '@nestjs',
  '@prisma',
  '@testing-library',
  '@types',
  'prisma',
  'react',
  'sinon',
);
cpSync(join(HERE, 'libraries/fixtures/sdks/schema.prisma'), join(project, 'schema.prisma'));
succeed(project, NODE_24, tool('prisma/build/index.js'), 'generate', '--schema=schema.prisma');

test('the recipes compile', () => {
  assert.equal(recipes.length, 7);
  for (const [index, { code }] of recipes.entries()) {
    const imports = `import assert from 'node:assert/strict'; import { ${Object.keys(foresay)} } from 'foresay';\n`;
    writeFileSync(join(project, `recipe-${index}.tsx`), imports + code);
  }
  succeed(project, NODE_24, tool('typescript/bin/tsc'));
});

for (const [index, { code }] of recipes.entries()) {
  test(`the recipe for ${/from '(.*)'/.exec(code)![1]} runs`, () => {
    succeed(
      project,
      NODE_24,
      '--import',
      join(HERE, 'libraries/helpers/dom.ts'),
      `out/recipe-${index}.js`,
    );
  });
}

test("with the guide's option, expect-expect knows a check, and still finds a test with none", () => {
  const option = JSON.parse(
    /{ "assertFunctionNames".*/.exec(readFileSync(join(ROOT, 'docs/guide.md'), 'utf8'))![0],
  );
  const complaints = (body: string, ...options: object[]) =>
    new Linter().verify(`test('a', () => { ${body}; });`, {
      plugins: { jest },
      rules: { 'jest/expect-expect': ['error', ...options] },
    }).length;
  const checks = [
    'on(d).find(1).shouldHaveBeenCalled()',
    'on(d.find)(1).shouldBeCalled()',
    'on(d).shouldNotBeCalled()',
    'inOrder(a, b)',
    'verify()',
  ];
  for (const check of checks)
    assert.deepEqual([complaints(check), complaints(check, option)], [1, 0], check);
  assert.equal(complaints('on(d).find(1).willReturn(3)', option), 1);
});

test("ESLint's no-unused-expressions finds a verb with no parentheses, as the limits say", () => {
  const complaints = (code: string) =>
    new Linter().verify(code, { rules: { 'no-unused-expressions': 'error' } }).length;
  assert.equal(complaints('on(d).save.shouldHaveBeenCalled;'), 1);
  assert.equal(complaints('on(d).save.shouldHaveBeenCalled();'), 0);
});
