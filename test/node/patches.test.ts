// Patches under the entry that needs no other package. test/everywhere has the other runners.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os, { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { mock, test } from 'node:test';
import { patch, unpatch } from '../../lib/patch/mod.ts';
import {
  assertOutcome,
  lifetimes,
  PATCHES,
  suits,
  withOtherFakes,
} from '../everywhere/runners/helpers/patch-scenarios.ts';
import { runNode } from './child.ts';

const built = (path: string) => new URL(`../../lib/${path}.js`, import.meta.url);

const HEAD = `import { patch, spyOn, stubOn, unpatch } from '${built('patch/mod')}';
  import { after as afterAll, afterEach, before as beforeAll, beforeEach, describe, mock as others, test } from 'node:test';
  const note = (text) => process.stdout.write('<note>' + text + '</note>');
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const boom = () => { throw new Error('boom'); };
  const skipping = (name, body) => test(name, (t) => { body(); t.skip(); });
  const timed = (name, timeout, body) => test(name, { timeout }, body);
  const atOnce = (tests) => describe('at once', { concurrency: true }, () => tests(test));
  ${PATCHES.helpers}`;

function run(source: string) {
  const ran = runNode([`--import=${built('runners/node')}`], HEAD + source);
  return { ...ran, notes: ran.output.match(/(?<=<note>).*?(?=<\/note>)/g)?.join(' ') ?? '' };
}

for (const [name, scenario] of Object.entries({ ...lifetimes, ...withOtherFakes })) {
  const needsOtherRunner = /skippedByHook|retried|failing|withFixture/.test(scenario.source);
  if (needsOtherRunner || !suits(scenario, 'Node 20')) continue;
  test(name, () => assertOutcome(scenario, run(scenario.source)));
}

test("a named import follows a patch of one of Node's modules, and no patch of another object", () => {
  const real = [hostname(), tmpdir()];
  const theirs = mock.method(os, 'tmpdir', () => 'theirs');
  patch({ a: 1 }, 'a', 2);
  assert.deepEqual([hostname(), tmpdir()], real);
  theirs.mock.restore();

  patch(os, 'hostname', () => 'mine');
  assert.equal(hostname(), 'mine');
  unpatch();
  assert.deepEqual([hostname(), tmpdir()], real);
});

test("another library's mock that a patch published is gone by the next test, and no later one is published", () => {
  const source = `import os, { hostname } from 'node:os';
    const isTheirs = () => note(hostname() === 'theirs');
    test('a', (t) => { t.mock.method(os, 'hostname', () => 'theirs'); patch(os, 'tmpdir', () => ''); isTheirs(); });
    test('b', () => { isTheirs(); others.method(os, 'hostname', () => 'theirs'); });
    test('c', isTheirs);`;
  assertOutcome({ sees: 'true false false' }, run(source));
});

test("a patch knows a double of another copy of the library, and uncovers that copy's patch", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'foresay-'));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  for (const name of ['mod.js', 'lib'])
    cpSync(new URL(`../../${name}`, import.meta.url), join(folder, name), { recursive: true });
  const other = await import(join(folder, 'mod.js'));
  const otherEntry = await import(join(folder, 'lib/patch/mod.js'));

  assert.throws(() => patch(other.stub(), 'a', 1), /the object is a double/);
  const box = { a: 0 };
  otherEntry.patch(box, 'a', 1);
  patch(box, 'a', 2);
  otherEntry.unpatch(box, 'a');
  assert.equal(box.a, 1);
  unpatch();
  assert.equal(box.a, 0);
});
