import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runNode } from './child.ts';

const TEST = ['--test', '--test-reporter=tap'];
const namesOf = (output: string, verdict: string) =>
  [...output.matchAll(new RegExp(`^ *${verdict} \\d+ - (\\w+)$`, 'gm'))]
    .map((found) => found[1])
    .toSorted();

test('Prophet.for fails the right test and only that one, even among concurrent tests', () => {
  const { status, output } = runNode(
    TEST,
    `
    const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const scenario = (before, arg, after) => async (t) => {
      const f = Prophet.for(t).stubFn([{ expect: ['right'], return: 1 }]);
      await pause(before);
      try { if (arg) f(arg); } catch {}
      await pause(after);
    };
    describe('all at once', { concurrency: true }, () => {
      test('slow', scenario(60, 'right', 0));
      test('unmet', scenario(0, undefined, 30));
      test('quick', scenario(0, 'right', 0));
      test('swallowed', scenario(10, 'wrong', 70));
    });
    test('later', scenario(0, 'right', 0));`,
  );
  assert.equal(status, 1);
  assert.deepEqual(namesOf(output, 'not ok'), ['swallowed', 'unmet']);
  assert.deepEqual(namesOf(output, 'ok'), ['later', 'quick', 'slow']);
  assert.doesNotMatch(output, /at exit/);
});

const forgotten = {
  'an unmet prediction': ['stubFn([{ expect: [1] }]);', /at least 1 call/],
  "a prophet's unmet prediction": ['new Prophet().stubFn([{ expect: [1] }]);', /at least 1 call/],
  'a swallowed unexpected call': ['try { stub({ a: 1 }).b(); } catch {}', /matches no rule/],
  'a call after the check': [
    "const f = stubFn('~neverCalled'); verify(); setTimeout(f, 5);",
    /no calls, got 1/,
  ],
} as const;

for (const [name, [body, message]] of Object.entries(forgotten)) {
  test(`${name} fails the run when no check saw it`, () => {
    for (const { status, output } of [
      runNode([], body),
      runNode(TEST, `test('t', () => { ${body} });`),
    ]) {
      assert.equal(status, 1);
      assert.match(output, message);
      assert.match(output, /case\.test\.mjs:2/);
    }
  });
}

test('process.exit(0) does not get past the check, and another code is kept', () => {
  assert.equal(runNode([], 'stubFn([{ expect: [1] }]); process.exit(0);').status, 1);
  assert.equal(runNode([], 'stubFn([{ expect: [1] }]); process.exit(7);').status, 7);
});

test('a met prediction, or a failure that a check reported, exits with 0 and prints nothing', () => {
  const body =
    'stubFn([{ expect: [1] }]); try { verify(); } catch {} stubFn([{ expect: [1] }])(1);';
  assert.deepEqual(runNode([], body), { status: 0, output: '' });
  const { status, output } = runNode(TEST, `test('t', () => { ${body} });`);
  assert.equal(status, 0);
  assert.doesNotMatch(output, /foresay|Prediction/);
});

test('the hook is installed once, when first needed', () => {
  const { output } = runNode(
    [],
    `
    const hooks = () => process.listeners('exit').filter((hook) => /foresay/.test(hook)).length;
    stub({ a: 1 }).a();
    const before = hooks();
    for (let i = 0; i < 20; i++) new Prophet().stubFn('~neverCalled');
    console.log(JSON.stringify([before, hooks()]));`,
  );
  assert.deepEqual(JSON.parse(output), [0, 1]);
});

test('a wait that has ended leaves no timer to keep the process alive', () => {
  const { output } = runNode(
    [],
    `
    const timers = () => process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length;
    const [met, unmet] = [stubFn(), stubFn()];
    for (const f of [met, unmet]) on(f).shouldEventuallyBeCalled(5000);
    const before = timers();
    met();
    try { verify(); } catch {}
    console.log(JSON.stringify([before, timers()]));`,
  );
  assert.deepEqual(JSON.parse(output), [2, 0]);
});

test("Prophet.for checks after the test's own clean-up, whatever that clears", () => {
  const { output } = runNode(
    TEST,
    `
    const scenario = (times) => (t) => {
      const door = Prophet.for(t).stub({ open: [{ expect: '*', times: 1 }], close: [{ expect: [] }], lock: [{ expect: [], times: 0 }] });
      const timer = setInterval(() => {}, 10);
      t.after(() => { clearInterval(timer); clearCalls(door); door.close(); });
      while (times--) door.open();
    };
    test('met', scenario(1));
    test('unmet', scenario(0));
    test('excess', scenario(2));`,
  );
  assert.deepEqual(
    [namesOf(output, 'ok'), namesOf(output, 'not ok')],
    [['met'], ['excess', 'unmet']],
  );
});

test("a runner's own exit code, set by a later listener, does not hide the failure", () => {
  const runner = "process.on('exit', () => (process.exitCode = 0));";
  assert.equal(runNode([], `stubFn([{ expect: [1] }]); ${runner}`).status, 1);
  assert.equal(runNode([], `stubFn([{ expect: [1] }])(1); ${runner}`).status, 0);
});

test('the first calls of a process can be checked for their order', () => {
  const body = "const f = stubFn(); f('a'); f('b'); inOrder(on(f)('a'), on(f)('b'));";
  assert.deepEqual(runNode([], body), { status: 0, output: '' });
});

test('the check at exit does without a process, or with a stand-in for one', () => {
  for (const replacement of ['undefined', '{}']) {
    const body = `
      const real = process;
      globalThis.process = ${replacement};
      stubFn([{ expect: [1] }])(1);
      globalThis.process = real;`;
    assert.deepEqual(runNode([], body), { status: 0, output: '' });
  }
});

test('under Deno, the check runs on unload', () => {
  const deno = `globalThis.listeners = {};
    Object.assign(globalThis, { Deno: {}, addEventListener: (event, run) => (listeners[event] = run) });`;
  const { output } = runNode(
    [`--import=data:text/javascript,${encodeURIComponent(deno)}`],
    `stubFn([{ expect: [1] }]);
    try { listeners.unload(); } catch (error) { console.log(error.name); }`,
  );
  assert.equal(output, 'PredictionError\n');
});

test('a double on process.on neither hides the check at exit nor hears of it', () => {
  for (const double of ['stubFn()', 'spy(process.on)', "stubFn([{ expect: '*', times: 0 }])"]) {
    const { status, output } = runNode(
      [],
      `process.on = ${double};
      stubFn([{ expect: [1] }]);
      console.log(calls(process.on).filter(([event]) => /exit/i.test(event)).length, 'hooks');`,
    );
    assert.equal(status, 1, output);
    assert.match(output, /^0 hooks\n[^]*stubFn\(1\): expected at least 1 call/);
  }
});
