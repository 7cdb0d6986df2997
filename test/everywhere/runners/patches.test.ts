// How long a patch lasts under each real runner, and what it can be put on there.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { dialects } from './helpers/dialects.ts';
import {
  assertOutcome,
  lifetimes,
  PATCHES,
  suits,
  withOtherFakes,
  type Scenario,
} from './helpers/patch-scenarios.ts';
import { projectFor, type SetUp } from './helpers/projects.ts';
import { link } from '../support.ts';

/** Each runner's own mocks, as `others`. */
const OTHERS: Record<string, string> = {
  node: "import { mock as others } from 'node:test';",
  jest: 'const others = jest;',
  vitest: 'const others = vi;',
  bun: "import { jest as others } from 'bun:test';",
  mocha: "import sinon from 'sinon';",
};

const MODULES = {
  'clock.js':
    "export const now = () => 'real'; export const zone = 'real'; export const own = () => now();",
  'user.js': "import { now } from './clock.js'; export const read = () => now();",
  'clock.cjs': "exports.now = () => 'real';",
  'host.js': "import { hostname } from 'node:os'; export const read = () => hostname();",
};

/** Where a named import of one of Node's modules follows a patch. */
const FOLLOWING = /^(Node (?!20\.0)|Mocha|Vitest)/;
const NAMED_IMPORT = `import os from 'node:os'; import { read } from './host.js';
  test('a', () => { patch(os, 'hostname', () => 'mine'); note(read() === 'mine'); });
  test('later', () => note(read() === 'mine'));`;

const modules: Record<string, Scenario> = {
  "a named import of one of Node's modules follows a patch": {
    source: NAMED_IMPORT,
    sees: 'true false',
    only: FOLLOWING,
  },
  'a named import stays real where the runtime allows no more': {
    source: NAMED_IMPORT,
    sees: 'false false',
    only: /^(Bun|Deno|Node 20\.0)/,
  },
  "another library's mock reaches no named import by a patch elsewhere, nor stays there": {
    source: `import os from 'node:os'; import { read } from './host.js';
      test('a', (t) => {
        t.mock.method(os, 'hostname', () => 'theirs');
        put('mine'); note(read() === 'theirs');
        patch(os, 'tmpdir', () => 'mine');
      });
      test('later', () => note(read() === 'theirs'));`,
    sees: 'false false',
    only: /^Node (?!20\.0)/,
  },
  "a module's export takes a patch where spyOn does": {
    source: `import * as clock from './clock.js'; import { read } from './user.js';
      test('a', () => {
        const now = patch(clock, 'now', stubFn('first'));
        patch(clock, 'now', () => 'second'); note(read());
        unpatch(clock, 'now'); note(read());
        on(now)().shouldHaveBeenCalledOnce();
      });
      test('under', () => { const own = others.spyOn(clock, 'now').mockReturnValue('theirs'); patch(clock, 'now', () => 'mine'); own.mockRestore(); });
      test('between', () => note(read()));
      test('over', () => { patch(clock, 'now', () => 'mine'); others.spyOn(clock, 'now').mockReturnValue('theirs').mockRestore(); });
      test('later', () => note(read()));`,
    sees: 'second first real real',
    only: /^(Vitest|Bun)/,
  },
  "a module's calls to its own functions stay real": {
    source: `import * as clock from './clock.js';
      test('a', () => { patch(clock, 'now', () => 'mine'); note(clock.own()); note(patch(clock, 'zone', 'mine')); note(clock.zone); });`,
    sees: 'real mine mine',
    only: /^Vitest/,
  },
  "a module's read-only export is refused": {
    source: `import * as clock from './clock.js';
      test('a', () => { attempt(() => patch(clock, 'zone', 'mine')); note(clock.zone); });`,
    sees: 'refused real',
    only: /^(Node|Mocha|Deno|Bun)/,
  },
  "the namespace of one of Node's modules is refused, as by spyOn": {
    source: `import * as os from 'node:os';
      test('a', () => { attempt(() => patch(os, 'hostname', () => 'mine')); expect(() => vi.spyOn(os, 'hostname')).toThrow(); });`,
    sees: 'refused',
    only: /^Vitest/,
  },
  'a CommonJS export takes a patch, through a reset of the modules too': {
    source: `const clock = require('./clock.cjs');
      test('a', () => {
        patch(clock, 'now', () => 'first'); jest.resetModules();
        require('foresay/patch').patch(clock, 'now', () => 'second'); note(clock.now());
        unpatch(clock, 'now'); note(clock.now());
      });
      test('later', () => note(clock.now()));`,
    sees: 'second first real',
    only: /^Jest/,
  },
  'the environment takes strings': {
    source: `test('a', () => { patch(process.env, 'PORT', 80); note(typeof process.env.PORT); patch(process.env, 'SETUP', undefined); note('SETUP' in process.env); });
      test('later', () => { note('PORT' in process.env); note('SETUP' in process.env); });`,
    sees: 'string false false true',
    except: /^Node 20\.0/,
  },
  'import.meta.env takes a string, and refuses what it would change': {
    source: `const env = import.meta.env;
      test('a', () => {
        patch(env, 'VITE_URL', 'mine'); patch(env, 'MODE', 'mine'); note(import.meta.env.VITE_URL + import.meta.env.MODE);
        attempt(() => patch(env, 'DEV', false)); attempt(() => patch(env, 'VITE_PORT', 80));
        patch(process.env, 'DEV', ''); note(import.meta.env.DEV);
      });
      test('later', () => note([env.VITE_URL, env.VITE_PORT, env.MODE, env.DEV]));`,
    sees: 'minemine refused refused false ,,test,true',
    only: /^Vitest/,
  },
};

const IN_A_DOM = `
  const shape = () => [[globalThis, 'localStorage'], [globalThis, 'innerWidth'], [navigator, 'userAgent'], [Element.prototype, 'scrollIntoView'], [globalThis, 'location']]
    .map(([object, key]) => Object.getOwnPropertyDescriptor(object, key));
  const before = shape(), agent = navigator.userAgent, { href } = location;
  test('a', () => {
    attempt(() => patch(localStorage, 'getItem', stubFn()));
    attempt(() => patch(localStorage, 'item', 'mine'));
    attempt(() => patch(Storage.prototype, 'getItem', stubFn('mine')));
    localStorage.getItem('a');
    const storage = patch(globalThis, 'localStorage', spy(localStorage));
    localStorage.setItem('a', 'b'); localStorage.removeItem('a');
    on(storage).setItem('a', 'b').shouldHaveBeenCalledOnce();
    on(storage).getItem('b').willReturn('mine');
    expect([Object.keys(localStorage), localStorage.getItem('b')]).toEqual([[], 'mine']);

    patch(Element.prototype, 'scrollTop', 100);
    document.body.scrollTop = 5;
    expect([document.body.scrollTop, document.head.scrollTop]).toEqual([5, 100]);

    patch(navigator, 'userAgent', 'mine'); patch(window, 'innerWidth', 1);
    expect([navigator.userAgent, innerWidth]).toEqual(['mine', 1]);
    const scroll = patch(Element.prototype, 'scrollIntoView', stubFn(), { add: true });
    document.body.scrollIntoView();
    on(scroll)().shouldHaveBeenCalledOnce();
    attempt(() => { patch(window, 'location', { href: 'mine' }); expect(location.href).toBe('mine'); });
  });
  test('later', () => {
    expect(shape()).toEqual(before);
    expect([document.body.scrollTop, Object.hasOwn(document.body, 'scrollTop')]).toEqual([0, false]);
    expect([navigator.userAgent, location.href, localStorage.length, localStorage.getItem('a')]).toEqual([agent, href, 0, null]);
  });`;

/** Leaves a patch from outside its tests on a module that all files of a worker share. */
const LEAVING = `note(fs.glob === 'mine'); patch(fs, 'glob', 'mine');`;

for (const [title, { entry }] of Object.entries(dialects)) {
  const { folder, emptyEntry, write, run, batchFor, canSay } = projectFor(title, MODULES);
  link(folder, 'sinon', 'jsdom', 'happy-dom', 'jest-environment-jsdom');

  const fileFor = (source: string) =>
    write((/others|sinon/.test(source) ? OTHERS[entry] : '') + source, PATCHES);
  const batch = batchFor({});

  async function assertSees(
    sources: string[],
    expected: Pick<Scenario, 'sees' | 'fails'>,
    setUp?: SetUp,
  ) {
    const { seen, output } = await run(sources.map(fileFor), setUp);
    assertOutcome(expected, { ...seen, output });
  }

  describe(`under ${title}`, { concurrency: 2 }, () => {
    for (const [name, scenario] of Object.entries({
      ...lifetimes,
      ...withOtherFakes,
      ...modules,
    })) {
      if (!suits(scenario, title) || !canSay(scenario.source)) continue;
      const outcomes = batch(fileFor(scenario.source), !scenario.fails);
      test(name, async () => {
        const [{ seen, output }] = await outcomes();
        assertOutcome(scenario, { ...seen, output });
      });
    }

    if (entry === 'vitest') {
      for (const [dom, sees] of Object.entries({
        jsdom: 'refused refused taken taken',
        'happy-dom': 'refused refused refused taken',
      })) {
        test(`${dom} takes patches, or refuses them, and is left as it was`, () =>
          assertSees([IN_A_DOM], { sees }, { flags: [`--environment=${dom}`] }));
      }

      for (const flag of ['--no-isolate', '--pool=vmThreads']) {
        test(`a file's patches end with it, under ${flag}`, () => {
          const files = Array(3).fill(`${LEAVING} test('a', () => {});`);
          return assertSees(
            files,
            { sees: 'false false false' },
            { flags: [flag, '--maxWorkers=1'] },
          );
        });
      }

      test('they end with a file that runs no test', () => {
        const files = Array(3).fill(`${LEAVING} test.skip('a', () => {});`);
        return assertSees(
          files,
          { sees: 'false false false' },
          { flags: ['--no-isolate', '--maxWorkers=1'] },
        );
      });

      test('a named import follows in a module that an earlier file has imported', () => {
        const files = Array(2).fill(NAMED_IMPORT);
        return assertSees(
          files,
          { sees: 'true false true false' },
          { flags: ['--no-isolate', '--maxWorkers=1'] },
        );
      });

      test('a named import stays real under vmThreads', () =>
        assertSees([NAMED_IMPORT], { sees: 'false false' }, { flags: ['--pool=vmThreads'] }));
    }

    if (/^(Node 24|Deno)$/.test(title)) {
      test('a patch outlasts its test if its beforeEach was registered before the entry loaded', () => {
        const source = `beforeEach(() => { see(); put('each'); }); await import('foresay/${entry}');
          test('a', () => {}); test('b', () => {});`;
        return assertSees([source], { sees: 'real each' }, { setup: emptyEntry });
      });
    }

    if (entry === 'jest') {
      test('a named import stays real in ESM mode', () => {
        writeFileSync(
          join(folder, 'named.test.js'),
          `import os, { hostname } from 'node:os'; import { patch } from 'foresay/patch';
          test('a', () => { patch(os, 'hostname', () => 'mine'); expect(hostname()).not.toBe('mine'); });`,
        );
        const env = { NODE_OPTIONS: '--experimental-vm-modules' };
        return run([], { env, flags: ['--testMatch=**/named.test.js'] }).then(({ seen, output }) =>
          assert.equal(seen.status, 0, output),
        );
      });

      test('they outlast a file that runs no test', () => {
        const files = Array(2).fill(`${LEAVING} test.skip('a', () => {});`);
        return assertSees(files, { sees: 'false true' }, { flags: ['--runInBand'] });
      });

      test("a file's patches end with it, after its own afterAll", () => {
        const files = Array(2).fill(
          `${LEAVING} afterAll(() => note(fs.glob)); test('a', () => {});`,
        );
        return assertSees(files, { sees: 'false mine false mine' }, { flags: ['--runInBand'] });
      });
    }

    if (title === 'Jest 30') {
      test('jsdom takes patches, or refuses them, and is left as it was', () =>
        assertSees(
          [IN_A_DOM],
          { sees: 'refused refused taken refused' },
          { flags: ['--env=jsdom'] },
        ));
    }
  });
}
