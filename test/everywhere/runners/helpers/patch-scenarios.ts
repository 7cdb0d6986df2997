// Test files that patch. Their words are defined in dialects.ts, and each notes what it sees.
import assert from 'node:assert/strict';

export const PATCHES = {
  imports: {
    '{ calls, clearCalls, on, Prophet, spy, stubFn }': 'foresay',
    '{ patch, spyOn, stubOn, unpatch }': 'foresay/patch',
  },
  helpers: `
  const box = { a: 'real', b: 'real', f: () => 'real', spied: () => 'real', stubbed: () => 'real' };
  // Each scenario is put to all three functions at once, and they must agree.
  const NAMES = ['a', 'spied', 'stubbed'], doubles = {};
  const see = () => note([...new Set([box.a, box.spied(), box.stubbed()])].join('/'));
  const put = (value) => {
    // Concurrent tests can share a name only with the very same double.
    const [spied, stubbed] = value === 'same' ? (doubles.same ?? []) : [];
    patch(box, 'a', value);
    doubles[value] = [
      spied ? patch(box, 'spied', spied) : spyOn(box, 'spied', value),
      stubbed ? patch(box, 'stubbed', stubbed) : stubOn(box, 'stubbed', value),
    ];
  };
  const takeOff = () => NAMES.forEach((name) => unpatch(box, name));
  const attempt = (action) => {
    try { action(); note('taken'); } catch (error) { note(error.name === 'UsageError' ? 'refused' : error.stack); }
  };`,
};

export interface Scenario {
  source: string;
  /** What the file must note, in order. */
  sees: string | RegExp;
  /** Set if one of its tests fails on purpose. */
  fails?: boolean | RegExp;
  only?: RegExp;
  except?: RegExp;
}

export function suits({ only, except }: Scenario, runner: string) {
  return (only?.test(runner) ?? true) && !except?.test(runner);
}

export function assertOutcome(
  { sees, fails }: Pick<Scenario, 'sees' | 'fails'>,
  ran: { notes: string; status: unknown; output: string },
) {
  const notes = ran.notes.trim().replaceAll('\n', ' ');
  if (sees instanceof RegExp) assert.match(notes, sees, `${notes}\n${ran.output}`);
  else assert.equal(notes, sees, `${notes}\n${ran.output}`);
  assert.equal(ran.status !== 0, !!fails, ran.output);
  if (fails instanceof RegExp) assert.match(ran.output, fails);
}

/** Before 20.11 the entry cannot tell a test from its clean-up, and Node 20.0 runs few hooks. */
const OLD_NODE = /^Node 20\.0/;
/** Bun's entry cannot tell its concurrent tests apart, and Node 20.0 does not end them. */
const UNTRACED = /^(Bun|Node 20\.0)/;

const thenLater = (tests: string) => `describe('first', () => { ${tests} }); test('later', see);`;

export const lifetimes: Record<string, Scenario> = {
  'a patch ends with a test that passes': {
    source: `test('a', () => { put('mine'); see(); }); test('later', see);`,
    sees: 'mine real',
    except: OLD_NODE,
  },
  'it ends with a test that fails, which afterEach still sees': {
    source: `afterEach(see); test('a', () => { put('mine'); boom(); }); test('later', () => {});`,
    sees: 'mine real',
    fails: true,
    except: OLD_NODE,
  },
  'it has gone before the hooks of the next describe': {
    source: `describe('first', () => { afterEach(see); afterAll(see); test('a', () => put('mine')); });
      describe('second', () => { beforeAll(see); test('b', () => {}); });`,
    sees: 'mine real real',
    except: /^(Deno|Node 20\.0)/,
  },
  'it ends with a test that its own check fails': {
    source: `test('a', () => { put('mine'); stubFn([{ expect: [] }]); }); test('later', see);`,
    sees: 'real',
    fails: true,
    except: OLD_NODE,
  },
  'the check still sees it': {
    source: `test('a', () => { put('mine'); on(stubFn())().should(() => { see(); return true; }); });`,
    sees: 'mine',
    except: OLD_NODE,
  },
  'it ends with a test that skips': {
    source: thenLater(`skipping('a', () => put('mine'));`),
    sees: 'real',
    except: OLD_NODE,
  },
  'on the first release of Node 20, it outlasts a test in a describe': {
    source: thenLater(`test('a', () => put('mine'));`),
    sees: 'mine',
    only: OLD_NODE,
  },
  'it ends with a test that a hook skips': {
    source: `beforeEach(() => { see(); put('mine'); });
      skippedByHook(() => test('a', () => {})); describe('next', () => test('b', () => {}));`,
    sees: 'real real',
  },
  'it ends with an expected failure': {
    source: thenLater(`failing('a', () => { put('mine'); boom(); });`),
    sees: 'real',
    except: OLD_NODE,
  },
  'it ends with a test that times out, which afterEach still sees': {
    source: `afterEach(see);
      timed('a', 20, () => { put('mine'); return pause(300); }); test('later', () => {});`,
    sees: 'mine real',
    fails: true,
    except: OLD_NODE,
  },
  'it ends between the attempts of a retried test': {
    source: `let tries = 0;
      retried('a', () => { see(); put('mine'); if (!tries++) boom(); }); test('later', see);`,
    sees: 'real real real',
  },
  'it ends after an afterEach that throws': {
    source: `let isFirst = true;
      describe('first', () => {
        afterEach(() => { if (isFirst) { isFirst = false; boom(); } });
        test('a', () => put('mine'));
      });
      describe('second', () => test('later', see));`,
    sees: 'real',
    fails: true,
    except: OLD_NODE,
  },
  'it ends after a beforeEach that throws': {
    source: `let isFirst = true;
      describe('first', () => {
        beforeEach(() => { if (isFirst) { isFirst = false; put('mine'); boom(); } });
        test('a', () => {});
      });
      describe('second', () => test('later', see));`,
    sees: 'real',
    fails: true,
    except: OLD_NODE,
  },
  'it ends after a fixture that throws': {
    source: `withFixture(() => { put('mine'); boom(); })('a', () => {}); test('later', see);`,
    sees: 'real',
    fails: true,
  },
  "a fixture's patch lasts till the fixture's teardown": {
    source: `withFixture(async (use) => { put('mine'); await use(); see(); })('a', see); test('later', see);`,
    sees: 'mine mine real',
  },
  'it ends though Reflect and JSON are patched': {
    source: `const real = { ...Object.getOwnPropertyDescriptors(Reflect), stringify: { value: JSON.stringify } };
      const spoiled = (name) => (...args) => (args[0] === box ? boom() : real[name].value(...args));
      test('a', () => {
        put('mine');
        patch(JSON, 'stringify', spoiled('stringify'));
        for (const name of Object.getOwnPropertyNames(Reflect)) patch(Reflect, name, spoiled(name));
      });
      test('later', () => { see(); note(Reflect.get(box, 'a')); });`,
    sees: 'real real',
    except: OLD_NODE,
  },
  'it ends though a method of Array or Map is patched': {
    source: `const names = [[Array, 'filter', []], [Array, 'includes', false], [Map, 'has', false], [Map, 'keys', []]];
      for (const [{ prototype }, key, answer] of names) {
        const real = prototype[key];
        // The runner needs these methods too, so only foresay gets the wrong answer.
        function spoiled(...args) {
          const isOurs = /[/](dist|lib)[/](mod|patch|runners|checks|node|jest|vitest|mocha|bun|deno)[./]/;
          const caller = new Error().stack.split('\\n')[2];
          return isOurs.test(caller) && /foresay|build/.test(caller) ? answer : real.apply(this, args);
        }
        test(key, () => { put('mine'); patch(prototype, key, spoiled); });
        test('later', () => note(prototype[key] === real && box.a));
      }`,
    sees: 'real real real real',
    except: OLD_NODE,
  },
  'one that cannot be undone fails its test, and the others end': {
    source: `test('a', () => { put('mine'); const cold = { c: 0 }; patch(cold, 'c', 1); Object.freeze(cold); });
      test('later', see);`,
    sees: 'real',
    fails: /Cannot undo the patch of c/,
    except: OLD_NODE,
  },
  "the entry's work shows in no double on the clock or the console": {
    source: `let spies;
      const names = [[Math, 'random'], [console, 'error'], [console, 'warn'], [globalThis, 'setInterval']];
      beforeAll(() => { spies = names.map(([object, key]) => patch(object, key, spy(object[key]))); });
      test('a', () => { try { stubFn([{ with: [1], return: 1 }])(2); } catch {} });
      test('later', () => { unpatch(console, 'error'); for (const double of spies) on(double).shouldNotHaveBeenCalled(); see(); });`,
    sees: 'real',
    fails: /matches no rule/,
    except: OLD_NODE,
  },

  'layers come off in turn': {
    source: `beforeAll(() => put('all')); afterAll(() => { see(); unpatch(); see(); });
      beforeEach(() => { see(); put('each'); });
      test('a', () => { see(); put('test'); see(); });
      test('b', () => {});`,
    sees: 'all each test all all real',
    except: OLD_NODE,
  },
  "unpatch() in a test takes off that test's layers alone": {
    source: `beforeAll(() => put('all')); afterAll(unpatch);
      beforeEach(() => put('each'));
      test('a', () => { put('test'); unpatch(); see(); put('again'); });
      test('b', () => { takeOff(); see(); takeOff(); see(); });
      test('c', () => { unpatch(); see(); });`,
    sees: 'all all real real',
    except: OLD_NODE,
  },
  'unpatch serves as a hook, even after a timeout': {
    source: `beforeAll(() => put('all')); afterEach(unpatch);
      test('a', () => put('test')); timed('b', 20, () => pause(200)); test('c', see);`,
    sees: 'all',
    fails: true,
    except: OLD_NODE,
  },
  'a nested describe takes off its own layer by name': {
    source: `describe('outer', () => {
        beforeAll(() => put('outer')); afterAll(unpatch);
        describe('inner', () => { beforeAll(() => put('inner')); afterAll(() => takeOff()); test('a', see); });
        describe('next', () => test('b', see));
      });
      describe('last', () => test('c', see));`,
    sees: 'inner outer real',
    except: /^(Deno|Node 20\.0)/,
  },
  'a double takes off its own layer, and no other': {
    source: `test('a', () => {
        put('under'); put('over');
        doubles.under.forEach((double) => unpatch(double)); note(box.stubbed());
        for (const double of doubles.over) double[Symbol.dispose ?? Symbol.for('Symbol.dispose')]();
        see();
      });
      test('later', see);`,
    sees: 'over over/real real',
    except: OLD_NODE,
  },
  "a compiler's stand-in for Symbol.dispose undoes a patch, and checks a prophet": {
    source: `const dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');
      test('a', () => {
        for (const replace of [spyOn, stubOn]) {
          const object = { f: () => 'real' };
          const double = replace(object, 'f', 'mine');
          note(object.f()); double[dispose](); note(object.f());
        }
        const prophet = new Prophet();
        prophet.stubFn([{ expect: [] }]);
        try { prophet[dispose](); } catch (error) { note(error.name); }
      });`,
    sees: 'mine real mine real PredictionError',
  },
  'a polyfill of Symbol.dispose may come after the library': {
    source: `Symbol.dispose = Symbol('polyfill');
      test('a', () => { stubOn(box, 'f', 'mine')[Symbol.dispose](); note(box.f()); note(Symbol.dispose in new Prophet()); });`,
    sees: 'real true',
    only: OLD_NODE,
  },
  "a hook's context means all of the test's patches, even if it is patched itself": {
    source: `afterEach((context) => { patch(context, 'mark', 1); unpatch(context); see(); });
      test('a', () => put('mine'));`,
    sees: 'real',
    only: /^(Node (?!20\.0)|Vitest)/,
  },
  'an immediate "never" on a covered double is refused in the test, and is a guard in clean-up': {
    source: `let send;
      beforeEach(() => { send = stubOn(box, 'f'); });
      afterEach(() => { attempt(() => on(send).shouldNotHaveBeenCalled()); attempt(() => calls(send)); });
      test('a', async () => {
        stubOn(box, 'f', 1);
        await pause(1);
        attempt(() => on(send).shouldNotHaveBeenCalled());
        box.f('ada');
        attempt(() => on(send)('grace').shouldNotHaveBeenCalled());
        attempt(() => on(send)('ada').shouldNotHaveBeenCalled());
        attempt(() => on(send).shouldNotHaveBeenCalled());
        attempt(() => calls(send));
      });`,
    sees: 'taken taken refused refused refused taken taken',
    except: OLD_NODE,
  },
  'such a guard passes after an attempt that is retried': {
    source: `let send, tries = 0;
      beforeEach(() => { send = stubOn(box, 'f'); });
      afterEach(() => attempt(() => on(send).shouldNotHaveBeenCalled()));
      retried('a', () => { stubOn(box, 'f', 1); box.f(); if (!tries++) boom(); });`,
    sees: 'taken taken',
  },
  "a clean-up that clears the cover's calls hides none from a delayed never": {
    source: `afterEach(() => clearCalls(box.f));
      test('a', () => { const send = stubOn(box, 'f'); stubOn(box, 'f'); on(send).shouldNotBeCalled(); box.f(); });`,
    sees: '',
    fails: /A later patch covers f/,
    except: OLD_NODE,
  },
  "the runner's .not matchers see the calls that a cover took": {
    source: `let send;
      beforeEach(() => { send = stubOn(box, 'f'); });
      afterEach(() => { expect(send).not.toHaveBeenCalled(); });
      test('a', () => {
        stubOn(box, 'f', 1);
        box.f('ada');
        expect(send).not.toHaveBeenCalledWith('grace');
        for (const assertion of [
          () => expect(send).not.toHaveBeenCalled(),
          () => expect(send).not.toHaveBeenCalledWith('ada'),
          () => expect(send).toHaveBeenCalledTimes(0),
          () => expect(send).toHaveBeenCalled(),
        ]) expect(assertion).toThrow(/A later patch covers f/);
        note('done');
      });`,
    sees: 'done',
    only: /^(Jest|Vitest)/,
  },
  "the runner's call matchers read our log, over the runner's own mock too": {
    source: `for (const replace of [spyOn, stubOn]) test(replace.name, () => {
        const object = { f: mocks.fn(), g() {} };
        for (const key of ['f', 'g']) {
          replace(object, key, 'mine');
          expect(object[key]).not.toHaveBeenCalled();
          note(object[key](1));
          expect(object[key]).toHaveBeenCalledWith(1);
          expect(() => expect(object[key]).not.toHaveBeenCalled()).toThrow();
        }
      });`,
    sees: 'mine mine mine mine',
    only: /^(Jest|Vitest)/,
  },
  'a patch at the top of a file outlasts each test': {
    source: `put('top'); test('a', () => { see(); unpatch(); }); test('b', see);`,
    sees: 'top top',
    except: OLD_NODE,
  },

  'concurrent tests share a name only with one value': {
    source: `atOnce((test) => {
        test('a', async () => { put('same'); await pause(100); see(); unpatch(); see(); });
        test('b', async () => {
          await pause(20); attempt(() => put('other')); attempt(() => put('same'));
          await pause(200); see(); takeOff(); see();
        });
      });`,
    sees: 'refused taken same same same real',
    except: UNTRACED,
  },
  "a concurrent test undoes none of another's patches": {
    source: `atOnce((test) => {
        test('a', async () => { put('mine'); await pause(150); see(); });
        test('b', async () => { await pause(20); patch(box, 'b', 'b'); takeOff(); unpatch(); note(box.b); });
        test('c', async () => { await pause(300); see(); });
      });`,
    sees: 'real mine real',
    except: UNTRACED,
  },
  'a patch that cannot be traced to one concurrent test is refused': {
    source: `atOnce((test) => {
        test('a', () => new Promise((resolve) => setTimeout(() => resolve(attempt(() => put('mine'))), 20)));
        test('b', async () => { await pause(100); see(); });
      });`,
    sees: 'refused real',
    except: /^Node/,
  },
  'a patch ends with a concurrent test that times out': {
    source: `atOnce((test) => { test('a', () => { put('mine'); return new Promise(() => {}); }, 20); });
      describe('next', () => test('later', see));`,
    sees: 'real',
    fails: true,
    only: /^(Jest|Vitest)/,
  },
  'Bun refuses a patch in a concurrent test, and takes one from the hooks around it': {
    source: `atOnce((test) => { test('a', async () => attempt(() => put('mine'))); test('b', () => pause(20)); });
      describe('next', () => { beforeAll(() => put('all')); test('c', see); test('d', see); });`,
    sees: 'refused all all',
    only: /^Bun/,
  },

  "t.after sees a patch, and a subtest's ends before its parent's": {
    source: `test('a', async (t) => {
        t.after(see);
        put('parent');
        await t.test('first', (t) => { t.after(see); put('child'); });
        see();
        await t.test('second', () => { put('child'); unpatch(); see(); });
        t.beforeEach(() => put('each'));
        await t.test('third', see);
      });
      test('later', see);`,
    sees: 'child parent parent each parent real',
    only: /^Node (?!20\.0)/,
  },
  'a patch in t.after ends with the test': {
    source: `test('a', (t) => { t.after(() => put('mine')); }); test('later', see);`,
    sees: 'real',
    only: /^Node (?!20\.0)/,
  },
  'a patch at the top of a file, while a test runs, is refused or outlasts it': {
    source: `test('a', () => pause(100)); await pause(30); attempt(() => put('top')); test('b', see);`,
    sees: /^(refused real|taken top)$/,
    only: /^Node/,
  },
  'a patch just after a test is declared is refused or outlasts it': {
    source: `test('a', () => pause(10)); attempt(() => put('top')); test('b', see);`,
    sees: /^(refused real|taken top)$/,
    only: /^Node/,
  },
  'a patch in a before hook, while a test runs, is refused or outlasts it': {
    source: `describe('at once', { concurrency: true }, () => {
        test('a', () => pause(100));
        describe('inner', () => {
          beforeAll(async () => { await pause(30); attempt(() => put('all')); });
          test('b', async () => { await pause(200); see(); });
        });
      });`,
    sees: /^(refused real|taken all)$/,
    only: /^Node/,
  },
  'a patch in a late before hook of the file is refused or outlasts the running test': {
    source: `test('a', () => pause(100)); await pause(30);
      beforeAll(() => attempt(() => put('all'))); test('b', see);`,
    sees: /^(refused real|taken all)$/,
    only: /^Node (?!20\.0)/,
  },
  'a patch in a callback of what the set-up left running ends with the running test': {
    source: `const serve = () => { let job; setInterval(() => { job?.(); job = undefined; }, 5).unref(); return (next) => { job = next; return pause(60); }; };
      describe('first', () => {
        let ofHook;
        const ofBody = serve();
        beforeAll(() => { ofHook = serve(); });
        test('a', async () => { await ofHook(() => put('hook')); see(); });
        test('b', async () => { see(); await ofBody(() => put('body')); see(); });
        test('c', see);
      });`,
    sees: 'hook real body real',
    only: /^Node (?!20\.0)/,
  },
  'a double on stdout that is undone at once sees only the code under test': {
    source: `for (const name of ['a', 'b']) test(name, () => {
        const write = patch(process.stdout, 'write', stubFn(true));
        try { process.stdout.write(name); } finally { unpatch(process.stdout, 'write'); }
        on(write)(name).shouldHaveBeenTheOnlyCall(); note(name);
      });
      test('fails', boom);`,
    sees: 'a b',
    fails: /ok \d+ (- )?a\n[^]*ok \d+ (- )?b\n[^]*not ok \d+ (- )?fails/,
    only: /^(Node (?!20\.0)|Mocha)/,
  },
  'a test that has timed out can patch no more': {
    source: `timed('a', 20, async () => { await pause(100); attempt(() => put('late')); });
      test('later', async () => { await pause(200); see(); });`,
    sees: 'refused real',
    fails: true,
    only: /^Node (?!20\.0)/,
  },
  "a step's patch lasts till the end of its test": {
    source: `test('a', async (t) => { await t.step('one', () => put('step')); await t.step('two', see); });
      test('later', see);`,
    sees: 'step real',
    only: /^Deno/,
  },

  "a patch that a hook returns is not called, and the hook's other teardowns are": {
    source: `const called = () => note('called');
      beforeAll(() => patch(box, 'f', stubFn(called)));
      describe('inner', () => {
        beforeAll(async () => patch(box, 'f', stubFn(called)));
        beforeEach(() => patch(box, 'f', stubFn(called)));
        beforeEach(() => () => note('teardown'));
        test('a', () => {});
        withFixture((use) => use())('b', () => {});
      });`,
    sees: 'teardown teardown',
    only: /^Vitest/,
  },
};

/** How each library fakes a name, and how it takes the fake away. */
const FAKES: Record<string, [only: RegExp, target: string, fake: string, restore: string]> = {
  spyOn: [/^(Jest|Vitest|Bun)/, "box, 'f'", "own = others.spyOn(box, 'f')", 'own.mockRestore()'],
  'mock.method': [
    /^Node (?!20\.0)/,
    "box, 'f'",
    "own = others.method(box, 'f')",
    'own.mock.restore()',
  ],
  sinon: [/^Mocha 12$/, "box, 'f'", "sinon.stub(box, 'f')", 'sinon.restore()'],
  "sinon's timers": [
    /^Mocha 12$/,
    "globalThis, 'setInterval'",
    "own = sinon.useFakeTimers({ toFake: ['setInterval'] })",
    'own.restore()',
  ],
  useFakeTimers: [
    /^(Jest|Vitest|Bun)/,
    "globalThis, 'setTimeout'",
    'others.useFakeTimers()',
    'others.useRealTimers()',
  ],
  "useFakeTimers' Date": [
    /^(Jest|Vitest|Bun)/,
    "globalThis, 'Date'",
    'others.useFakeTimers()',
    'others.useRealTimers()',
  ],
  ...Object.fromEntries(
    ['performance', 'Intl'].flatMap((name) => [
      [
        `useFakeTimers' ${name}`,
        [
          /^(Jest 30|Vitest)/,
          `globalThis, '${name}'`,
          'others.useFakeTimers()',
          'others.useRealTimers()',
        ],
      ],
      [
        `sinon's ${name}`,
        [
          /^Mocha 12$/,
          `globalThis, '${name}'`,
          `own = sinon.useFakeTimers({ toFake: ['${name}'] })`,
          'own.restore()',
        ],
      ],
    ]),
  ),
  'mock.timers': [
    /^Node (?!20\.0)/,
    "globalThis, 'setInterval'",
    "others.timers.enable({ apis: ['setInterval'] })",
    'others.timers.reset()',
  ],
  "mock.timers' Date": [
    /^Node (?!20\.0)/,
    "globalThis, 'Date'",
    "others.timers.enable({ apis: ['Date'] })",
    'others.timers.reset()',
  ],
};

/** Each order ends with both gone. A `|` stands for the end of a test, and `+` for afterAll. */
const ORDERS = [
  'fake patch restore |',
  'fake patch unpatch restore |',
  'fake patch patch restore |',
  'fake patch restore patch |',
  'patch fake restore |',
  'patch fake unpatch restore |',
  'patch fake patch restore |',
  'fake patch | restore',
  'patch fake | restore',
];

export const withOtherFakes: Record<string, Scenario> = Object.fromEntries(
  Object.entries(FAKES).map(([name, [only, target, fake, restore]]) => {
    const steps = {
      fake,
      restore,
      patch: 'patch(object, key, spy(object[key]))',
      spyOn: 'spyOn(object, key)',
      unpatch: 'unpatch()',
    };
    const code = (words: string) => words.replaceAll(/\w+/g, (word) => `${steps[word]};`);
    // performance and Intl are no functions.
    const orders = /performance|Intl/.test(target)
      ? ORDERS
      : [...ORDERS, ...ORDERS.map((order) => order.replaceAll(/\bpatch/g, 'spyOn'))];
    const blocks = orders.map((order) => {
      const [inTest, afterwards] = order.split('|');
      return `describe('${order}', () => { afterAll(() => { ${code(afterwards!)} }); test('a', () => { ${code(inTest!)} }); });
        describe('then', () => test('b', () => note(object[key] === real ? 'real' : '${order}')));`;
    });
    const source = `const [object, key] = [${target}]; const real = object[key]; let own; ${blocks.join('\n')}`;
    const sees = orders.map(() => 'real').join(' ');
    return [`${name}, over or under a patch, leaves the real thing`, { source, sees, only }];
  }),
);
