import { gzipSync } from 'node:zlib';
import { load } from './libraries.ts';

/** The bytes of an entry, bundled and minified by esbuild, then gzipped. Each leaves out the other. */
export async function gzippedSize(entry: string): Promise<number> {
  const { build } = await load('esbuild');
  const { outputFiles } = await build({
    entryPoints: [entry],
    external: ['../../mod.ts'],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}
