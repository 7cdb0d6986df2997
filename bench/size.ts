import { gzipSync } from 'node:zlib';
import { load } from './libraries.ts';

/** The bytes of the whole library, bundled and minified by esbuild, then gzipped. */
export async function gzippedSize(): Promise<number> {
  const { build } = await load('esbuild');
  const { outputFiles } = await build({
    entryPoints: ['mod.ts'],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}
