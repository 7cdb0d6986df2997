// An entry does no harm to a test that is right, and misses no failure of ours.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { dialects } from './helpers/dialects.ts';
import { projectFor } from './helpers/projects.ts';
import {
  askingForClearedCall,
  clearing,
  DOUBLES,
  guilty,
  innocent,
  ordinary,
  ordinaryFailures,
  outranked,
} from './helpers/scenarios.ts';

/** The runners that are spared a scenario. */
const LIMITS: Record<string, RegExp> = {
  // Node runs describe bodies between tests, so nothing tells them from other set-up.
  'a prediction in a later describe body': /^Node (?!20\.0)/,
  // Node 20.0 does not run a file's own before and after hooks.
  'in a beforeAll': /^Node 20\.0/,
  "in the file's afterAll": /^Node 20\.0/,
  'before a skipped test': /^Node 20\.0/,
  'before an expected failure': /^Node 20\.0/,
  // There a todo test that fails also fails the run.
  'a stray call in an expected failure': /^Node 20\.0/,
};

for (const title of Object.keys(dialects)) {
  const { emptyEntry, write, run, batchFor, canSay } = projectFor(title);
  const sayable = (scenarios: Record<string, string>) =>
    Object.entries(scenarios).filter(
      ([name, source]) => !LIMITS[name]?.test(title) && canSay(source),
    );

  describe(`under ${title}`, { concurrency: 2 }, () => {
    const compared = batchFor({ setup: emptyEntry }, {});
    const passing = batchFor({});

    for (const [name, source] of sayable({ ...ordinary, ...ordinaryFailures })) {
      // What a promise holds depends on the files that ran before it in the process.
      const outcomes = compared(write(source), name in ordinary && !name.includes('promise'));
      test(`the entry changes nothing for ${name}`, async () => {
        const [without, { seen, output }] = await outcomes();
        assert.ok(without.seen.results.length, without.output);
        assert.deepEqual(seen, without.seen, `${output}\nWith no entry:\n${without.output}`);
      });
    }

    for (const [name, source] of sayable(guilty)) {
      test(`a failure ${name} fails the run`, async () => {
        const { seen, output } = await run([write(source, DOUBLES)]);
        assert.notEqual(seen.status, 0, output);
        assert.match(output, /\('ours'\)(: expected| matches no rule)/);
      });
    }

    for (const [name, source] of sayable(innocent)) {
      const outcomes = passing(write(source, DOUBLES));
      test(`${name} passes`, async () => {
        const [{ seen, output }] = await outcomes();
        assert.ok(seen.status === 0 && seen.results.length, output);
      });
    }

    test('an answer that never wins gets one warning, and fails nothing', async () => {
      const { seen, output } = await run([write(outranked, DOUBLES)]);
      assert.ok(seen.status === 0 && seen.results.length, output);
      assert.deepEqual(output.match(/foresay warns of \w+/g), ['foresay warns of wrong'], output);
    });

    if (!canSay('mocks.fn')) return;
    const clearingMocks = batchFor({ env: { CLEAR_MOCKS: '1' } }, { env: { RESET_MOCKS: '1' } });
    for (const [name, [source, cleared, kept]] of Object.entries(clearing)) {
      const file = write(source, DOUBLES);
      const settings = [
        [clearingMocks(file, cleared), cleared],
        [passing(file, kept), kept],
      ] as const;
      test(`${name} follows the runner's setting for its own mocks`, async () => {
        for (const [outcomes, passes] of settings) {
          for (const { seen, output } of await outcomes()) {
            assert.equal(seen.status, passes ? 0 : 1, output);
            if (passes) {
              assert.match(seen.results.join('\n'), /^(✓|passed) .*acts/m, output);
              continue;
            }
            // Jest lists no tests if the end of the file fails.
            assert.match(output, /✓ .*acts|Tests: +(\d+) passed, \1 total/);
            assert.match(output, /: expected (no calls|at least)|AssertionError|expect\(/);
          }
        }
      });
    }

    test('a failure names the setting that cleared the calls', async () => {
      const tests = askingForClearedCall.map(
        (ask, index) =>
          `{ const m = stub('M${index}'); test('acts', () => { m.send('x'); }); test('asks', () => { ${ask}; }); }`,
      );
      const file = write(tests.join('\n'), DOUBLES);
      for (const [env, setting] of [
        [{ CLEAR_MOCKS: '1' }, 'clearMocks'],
        [{ RESET_MOCKS: '1' }, title.startsWith('Jest') ? 'resetMocks' : 'mockReset'],
      ] as const) {
        const { output } = await run([file], { env });
        for (const index of tests.keys()) {
          const note = `M${index}\\.send(?:(?!M[^${index}])[^])*cleared by the runner's ${setting}`;
          assert.match(output, new RegExp(note));
        }
      }
    });

    test('clearAllMocks clears no double', async () => {
      const source = `const m = stub('M');
        test('acts', () => { m.send(); mocks.clearAllMocks(); });
        test('checks', () => { on(m).send.shouldHaveBeenCalledOnce(); });`;
      const { seen, output } = await run([write(source, DOUBLES)]);
      assert.equal(seen.status, 0, output);
    });
  });
}
