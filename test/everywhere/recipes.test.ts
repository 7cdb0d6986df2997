// The manual's recipes, compiled and run with the real libraries.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import * as foresay from '../../mod.ts';
import { examplesIn, filesIn } from '../node/examples.ts';
import { HERE, link, NODE_24, pack, projectWith, ROOT, succeed, tool } from './support.ts';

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
const project = projectWith(pack(), {
  'tsconfig.json': JSON.stringify({ compilerOptions, include: ['*.tsx'] }),
});
link(project, '@nestjs', '@prisma', '@testing-library', '@types', 'prisma', 'react');
cpSync(join(HERE, 'sdks/schema.prisma'), join(project, 'schema.prisma'));
succeed(project, NODE_24, tool('prisma/build/index.js'), 'generate', '--schema=schema.prisma');

test('the recipes compile', () => {
  assert.equal(recipes.length, 5);
  for (const [index, { code }] of recipes.entries()) {
    const imports = `import assert from 'node:assert/strict'; import { ${Object.keys(foresay)} } from 'foresay';\n`;
    writeFileSync(join(project, `recipe-${index}.tsx`), imports + code);
  }
  succeed(project, NODE_24, tool('typescript/bin/tsc'));
});

for (const [index, { code }] of recipes.entries()) {
  test(`the recipe for ${/from '(.*)'/.exec(code)![1]} runs`, () => {
    succeed(project, NODE_24, '--import', join(HERE, 'dom.ts'), `out/recipe-${index}.js`);
  });
}
