// What an entry says when a private part of its runner is gone, and how Mocha's can be loaded.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { dialects } from './helpers/dialects.ts';
import { PATCHES } from './helpers/patch-scenarios.ts';
import { projectFor } from './helpers/projects.ts';
import { DOUBLES } from './helpers/scenarios.ts';
import { start } from '../support.ts';

/** For each part: a runner, what hides the part while the entry loads, and what shows it again. */
const PARTS: Record<string, [runner: string, hide: string, show?: string]> = {
  JEST_STATE_SYMBOL: [
    'Jest 30',
    'const list = Object.getOwnPropertySymbols; Object.getOwnPropertySymbols = () => [];',
    'Object.getOwnPropertySymbols = list;',
  ],
  RETRY_TIMES: [
    'Jest 30',
    "const text = String; String = (value) => (value?.name === 'retryTimes' ? '' : text(value));",
    'String = text;',
  ],
  __vitest_worker__: [
    'Vitest 5',
    // Vitest's own console needs that part too.
    `console.warn = (text) => process.stderr.write(text + '\\n');
    const worker = __vitest_worker__; __vitest_worker__ = undefined;`,
    '__vitest_worker__ = worker;',
  ],
  importFile: [
    'Vitest 5',
    `const { prototype } = (await import('vitest')).TestRunner, { importFile } = prototype;
    prototype.importFile = undefined;`,
    'prototype.importFile = importFile;',
  ],
  'process.moduleLoadList': ['Node 24', 'delete process.moduleLoadList;'],
  hookType: [
    'Node 24',
    `(await import('node:async_hooks')).createHook({
      init: (id, type, trigger, resource) => type === 'Test' && Object.defineProperty(resource, 'hookType', { set() {} }),
    }).enable();`,
  ],
  'hook.error': [
    'Mocha 12',
    `const { mochaHooks: theirs } = await import('foresay/mocha');
    export const mochaHooks = { ...theirs, afterEach() {
      const { error } = Object.getPrototypeOf(this.test), ours = this.test.parent._afterEach.at(-1);
      const { fn } = ours;
      ours.fn = function () { ours.error = undefined; try { fn.call(this); } finally { ours.error = error; } };
    } };`,
  ],
};

for (const [part, [runner, hide, show = '']] of Object.entries(PARTS)) {
  const { entry, ending, command } = dialects[runner]!;
  const { folder, write } = projectFor(runner);

  test(`${runner} without ${part} gets one warning, and a failure still fails`, async () => {
    const setup = `./hiding.${ending}`;
    const load = ending === 'cjs' ? 'require' : 'await import';
    writeFileSync(join(folder, setup), `${hide} ${load}('foresay/${entry}'); ${show}`);
    const file = write(
      `test('a', () => put('mine')); test('b', () => { put('mine'); stubFn([{ expect: ['ours'] }]); });`,
      PATCHES,
    );
    const { status, output } = await start(folder, [...command(setup), file], { SETUP: setup });
    const warnings = output.match(/foresay cannot find .*/g) ?? [];
    assert.equal(warnings.length, 1, output);
    assert.match(warnings[0], RegExp(`${part} in this version of \\S+, so \\w`));
    assert.ok(status !== 0 && output.includes("('ours'): expected"), output);
  });
}

/** Node needs its lists of hooks, so this set-up hides them only from other code. */
const HIDING_HOOKS = `const hide = (resource, hooks) => Object.defineProperty(resource, 'hooks', {
    set: (value) => { hooks = value; },
    get: () => /node:internal/.test(Error().stack.split('\\n')[2]) ? hooks : void console.log('hidden'),
  });
  (await import('node:async_hooks')).createHook({
    init: (id, type, trigger, resource) => type === 'Test' && hide(resource),
  }).enable();
  await import('foresay/node');`;

test('Node 24 without its lists of hooks still checks each test after the last of them', async () => {
  const setup = './no-hooks.mjs';
  const { write, run } = projectFor('Node 24', { [setup]: HIDING_HOOKS });
  const file = write(
    `test('met', (t) => { const f = stubFn([{ expect: ['late'] }]); t.after(() => f('late')); });
    test('unmet', () => { stubFn([{ expect: ['ours'] }]); });`,
    PATCHES,
  );
  const { seen, output } = await run([file], { setup });
  assert.match(output, /hidden/);
  assert.deepEqual(seen.results, ['ok 1 - met', 'not ok 2 - unmet'], output);
});

for (const runner of ['Mocha 11', 'Mocha 12']) {
  const { emptyEntry, write, run } = projectFor(runner);

  for (const [how, setUp] of Object.entries({
    alone: { setup: emptyEntry },
    'beside --require': {},
  })) {
    test(`under ${runner}, an import of the entry ${how} checks each test once, and undoes its patches`, async () => {
      const files = [
        write(`import 'foresay/mocha'; test('a', () => put('mine')); test('b', see);`, PATCHES),
        write(
          `import 'foresay/mocha'; test('c', () => { predict(); }); test('d', () => {});`,
          DOUBLES,
        ),
      ];
      const { seen, output } = await run(files, setUp);
      assert.equal(seen.notes, 'real\n', output);
      assert.equal(seen.status, 1, output);
      assert.deepEqual(
        seen.results.filter((line) => line.startsWith('not')),
        ['not ok 4 c'],
        output,
      );
    });
  }
}
