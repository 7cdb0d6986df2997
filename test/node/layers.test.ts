import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { filesIn } from './examples.ts';

// From the top down. Folders on one line may not import each other.
const LAYERS = [
  ['runners', 'patch'],
  ['prophet'],
  ['checks'],
  ['terse', 'fluent'],
  ['double'],
  ['trust'],
  ['rules'],
  ['match'],
  ['values'],
  ['types'],
];

const RUNNERS = [
  'node:test',
  'node:async_hooks',
  'node:worker_threads',
  'node:util/types',
  'vitest',
  '@jest/globals',
  'bun:test',
];

const folderOf = (file: string) => file.split('/')[1]!;
const layerOf = (file: string) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));

const importsBy = (statement: RegExp) =>
  new Map(
    filesIn('lib').map((file) => {
      const paths = [...readFileSync(file, 'utf8').matchAll(statement)].map(([, path]) => path!);
      return [file, paths.map((path) => (path[0] === '.' ? join(dirname(file), path) : path))];
    }),
  );

const imports = importsBy(/^import [^;]* from '(.*)';$/gm);
// Within a folder, an import of types may go either way.
const valueImports = importsBy(/^import (?!type )[^;]* from '(.*)';$/gm);

test('each folder of lib/ has a layer, and a line in the manual', () => {
  const manual = readFileSync('docs/contributing.md', 'utf8');
  const listed = [...manual.matchAll(/^\| `(\w+)\/` /gm)].map((found) => found[1]);
  assert.deepEqual(listed, LAYERS.flat());
  assert.deepEqual(readdirSync('lib').toSorted(), listed.toSorted());
});

test('lib/ imports only from its own folder, or from one below', () => {
  for (const [file, targets] of imports) {
    for (const target of targets) {
      if (folderOf(file) === 'runners' && RUNNERS.includes(target)) continue;
      // The build shares the core with this entry by leaving mod.ts out of it.
      if (folderOf(file) === 'patch' && target === 'mod.ts') continue;
      const isBelow = folderOf(target) === folderOf(file) || layerOf(target) > layerOf(file);
      assert.ok(imports.has(target) && isBelow, `${file} imports ${target}`);
    }
  }
});

test('no file of lib/ leads back to itself', () => {
  for (const [file, targets] of valueImports) {
    const reached = new Set(targets);
    for (const target of reached) valueImports.get(target)?.forEach((next) => reached.add(next));
    assert.ok(!reached.has(file), `${file} is in a circle`);
  }
});

test('mod.ts reaches no entry', () => {
  assert.doesNotMatch(readFileSync('mod.ts', 'utf8'), /lib\/(runners|patch)\//);
});
