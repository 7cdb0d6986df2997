import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';

// The map in the manual is the rule. Its rows go from the top layer down.
const layers = readFileSync('docs/contributing.md', 'utf8')
  .split('\n')
  .filter((line) => /^\| (Front|Double|Rules|Values|Types) /.test(line))
  .map((row) => [...row.matchAll(/`([a-z-]+)`/g)].map((found) => `${found[1]}.ts`));

const layerOf = (file: string) => layers.findIndex((files) => files.includes(file));

test('the map lists each file of lib/ once', () => {
  assert.deepEqual(layers.flat().toSorted(), readdirSync('lib').toSorted());
});

test('lib/ imports only its siblings, and never from a layer above', () => {
  for (const file of readdirSync('lib')) {
    const source = readFileSync(`lib/${file}`, 'utf8');
    for (const [, typeOnly, path] of source.matchAll(/^import (type )?[^']*'(.*)';$/gm)) {
      assert.match(path!, /^\.\/[a-z-]+\.ts$/, `${file} imports ${path}`);
      // Files of types alone leave nothing behind at run time.
      if (typeOnly && file.endsWith('-types.ts')) continue;
      assert.ok(layerOf(path!.slice(2)) >= layerOf(file), `${file} imports ${path}`);
    }
  }
});
