// Builds dist/: one readable file for each entry, as ESM and as CommonJS, and one set of declarations.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLE_OPTIONS } from './bundling.mjs';

const RUNNERS = ['node', 'vitest', 'jest', 'mocha', 'bun', 'deno'];
const sources = {
  mod: 'mod',
  patch: 'lib/patch/mod',
  ...Object.fromEntries(RUNNERS.map((name) => [name, `lib/runners/${name}`])),
};

/** Keeps a second copy of the library out of an entry that imports mod.ts. */
const sharingTheCore = (path) => ({
  name: 'one core',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\.\/\.\.\/mod\.ts$/ }, () => ({ path, external: true })),
});

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--emitDeclarationOnly'], {
  stdio: 'inherit',
});
// Either kind of module may import CommonJS declarations, so both get the same types.
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');

for (const [name, source] of Object.entries(sources)) {
  writeFileSync(`dist/${name}.d.ts`, `export * from './types/${source}.js';\n`);
  for (const [format, ending] of [
    ['esm', 'js'],
    ['cjs', 'cjs'],
  ]) {
    await build({
      ...BUNDLE_OPTIONS,
      entryPoints: [`${source}.ts`],
      outfile: `dist/${name}.${ending}`,
      format,
      plugins: [sharingTheCore(`./mod.${ending}`)],
    });
  }
}
