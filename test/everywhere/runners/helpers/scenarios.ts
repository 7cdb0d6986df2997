// Test files that every runner is given. Their words are defined in dialects.ts.

/** What a scenario may use beside its runner's words. */
export const HELPERS = `
  const note = (text) => fs.appendFileSync(process.env.NOTES, String(text).replace(/^/gm, FILE + ' ') + '\\n');
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const boom = () => { throw new Error('boom'); };
  let release;
  const throwOnceReleased = () => { new Promise((resolve) => (release = resolve)).then(() => { setTimeout(boom, 5); }); };`;

export const DOUBLES = {
  imports: { '{ calls, inOrder, on, stub, stubFn }': 'foresay' },
  helpers: `
  const predict = () => stubFn([{ expect: ['ours'] }]);
  const strayCall = () => { stub({ a: 1 }).b('ours'); };
  const once = (action) => () => { action?.(); action = undefined; };
  const swallow = () => { try { strayCall(); } catch {} };`,
};

/** Tests that pass, with no double. An entry must change nothing in how they run. */
export const ordinary: Record<string, string> = {
  'passing tests, and the order of hooks': `
    beforeAll(() => note('before all')); afterAll(() => note('after all'));
    beforeEach(() => note('before')); afterEach(() => note('after'));
    describe('inner', () => {
      beforeEach(() => note('inner before')); afterEach(async () => { await pause(1); note('inner after'); });
      test('sync', () => { Promise.resolve().then(() => note('microtask')); });
      test('async', async () => { await pause(1); note('async'); });
    });`,
  'the symbols of a promise': `
    test('promises', () => note(Object.getOwnPropertySymbols(Promise.resolve()).length));`,
  'the microtasks before a test': `
    let ticks;
    const countTicks = async () => { for (ticks = 0; ticks < 200; ticks++) await null; };
    describe('first', () => { beforeAll(() => void countTicks()); test('a', () => { note(ticks); return pause(1); }); });
    describe('second', () => { beforeEach(() => void countTicks()); test('b', () => note(ticks)); });`,
  retries: `
    let tries = 0;
    afterEach(() => note('after'));
    retried('flaky', () => { note(tries); if (!tries++) boom(); });`,
  skips: `
    afterEach(() => note('after'));
    skipping('skips itself', () => note('skipping'));
    test('later', () => note('later'));`,
  fixtures: `
    afterEach(() => note('after'));
    const fixed = withFixture(async (use) => { note('set up'); await use(); note('tear down'); });
    fixed('a', ({ onTestFinished }) => onTestFinished(() => note('finished')));
    fixed.concurrent('b', ({ onTestFinished }) => onTestFinished(() => note('finished')));`,
  'child processes': `
    test('a', () => note(childProcess.execSync('echo "console.log(1)" | node; true')));`,
};

/** The same, for tests of which some fail. */
export const ordinaryFailures: Record<string, string> = {
  'failing tests and timeouts': `
    afterEach(() => note('after'));
    test('throws', boom);
    test('rejects', async () => boom());
    timed('too slow', 20, () => pause(200));
    test('later', () => note('later'));`,
  'an error that comes during clean-up': `
    afterEach(() => { release(); return pause(100); });
    test('a', throwOnceReleased);
    test('b', () => note('b'));`,
  'an error that comes during the next test': `
    test('a', throwOnceReleased);
    test('b', () => { release(); return pause(200); });
    test('c', () => note('c'));`,
  'an afterEach that rejects': `
    describe('d', () => { afterEach(async () => { await pause(1); boom(); }); test('a', () => {}); test('b', () => note('b')); });
    test('c', () => note('c'));`,
  'a beforeEach and an afterAll that throw': `
    afterAll(boom);
    describe('d', () => { beforeEach(boom); afterEach(() => note('after')); test('a', () => note('a')); });
    test('b', () => note('b'));`,
  'expected failures': `failing('fails', boom); failing('passes', () => {});`,
  concurrency: `
    const symbols = () => Object.getOwnPropertySymbols(Promise.resolve()).length;
    atOnce((test) => {
      test('slow', async () => { note('slow starts'); await pause(150); note('slow ends ' + symbols()); });
      test('quick', async () => { note('quick starts'); await pause(1); boom(); });
    });`,
  callbacks: `withCallback('a', (done) => { setTimeout(done, 5); }); withCallback('b', (done) => { setTimeout(done, 5, new Error()); });`,
  'concurrent callbacks': `
    withConcurrentCallback('a', (done) => { setTimeout(done, 5); });
    withConcurrentCallback('b', (done) => { setTimeout(done, 50, new Error()); });
    withConcurrentCallback('c', function* () { note(yield Promise.resolve('yielded')); });`,
  "the runner's own mocks": `
    test('order', () => { const f = mocks.fn(); f(); note(f.mock.invocationCallOrder); });
    test('fails', () => { expect(mocks.fn()).toHaveBeenCalledWith(1); });
    test('fails softly', () => { (expect.soft ?? expect)(mocks.fn()).toHaveBeenCalled(); });`,
};

/** Each holds one failure of ours, which names the argument 'ours'. The run must fail. */
export const guilty: Record<string, string> = {
  'in a test': `test('a', () => { predict(); }); test('b', () => {});`,
  'beside a failing assertion': `test('a', () => { swallow(); boom(); });`,
  'in a describe body': `describe('d', () => { predict(); test('a', () => {}); });`,
  'in a beforeAll': `beforeAll(swallow); test('a', () => {});`,
  'in a beforeEach': `beforeEach(swallow); test('a', () => {});`,
  "in the file's afterEach": `afterEach(swallow); test('a', () => {});`,
  "in the file's afterAll": `afterAll(swallow); test('a', () => {});`,
  'after its test has ended': `test('a', () => { setTimeout(swallow, 20); }); test('b', () => pause(150));`,
  'in each attempt of a retried test': `retried('a', swallow);`,
  'before a retried test': `beforeAll(swallow); retried('a', () => {});`,
  'before a describe that is retried whole': `withRetriedDescribe(() => { beforeAll(once(predict)); test('a', () => {}); });`,
  'before a skipped test': `beforeAll(swallow); skipping('a', () => {});`,
  'after a hook has skipped a test': `
    skippedByHook(() => test('a', () => {}));
    describe('next', () => { beforeAll(() => { predict(); }); test('b', () => {}); });`,
  'before an expected failure': `beforeAll(swallow); failing('a', boom);`,
  'in the teardown of a fixture': `withFixture(async (use) => { await use(); swallow(); })('a', () => {});`,
  'in a concurrent test': `
    atOnce((test) => { test('a', async () => { await pause(1); predict(); }); test('b', () => pause(20)); });`,
  'in a callback': `withCallback('a', (done) => { setTimeout(() => { swallow(); done(); }); });`,
  'in a concurrent callback': `withConcurrentCallback('a', (done) => { setTimeout(() => { swallow(); done(); }); });`,
  'after a child process': `test('a', () => { childProcess.execSync('node -e 0'); predict(); });`,
};

/** Each uses doubles rightly. The run must pass. */
export const innocent: Record<string, string> = {
  'a prediction in a later describe body': `
    describe('first', () => { test('a', () => {}); });
    describe('second', () => { const f = predict(); test('b', () => { f('ours'); }); });`,
  'a prediction before a skip': `skipping('a', predict); test('b', () => {});`,
  'a prediction in an attempt that is retried': `
    let tries = 0;
    retried('a', () => { const f = predict(); if (!tries++) boom(); f('ours'); });`,
  'a stray call in an expected failure': `failing('a', strayCall); test('b', () => {});`,
  'a prediction that the teardown of a fixture meets': `
    const fixed = withFixture(async (use) => { const f = predict(); await pause(1); await use(); f('ours'); });
    fixed('a', () => {}); fixed.concurrent('b', () => {}); fixed.concurrent('c', () => pause(10));`,
  'a prediction of a fixture, in a skipped test': `
    withFixture(async (use) => { predict(); await use(); })('a', ({ skip }) => skip());`,
};

/** Only the double named `wrong` is to get a warning. The hook is async, since Mocha awaits no other. */
export const outranked = `
  let right, wrong;
  beforeEach(async () => {
    [right, wrong] = [stub('right', []), stub('wrong', [])];
    for (const users of [right, wrong]) on(users).find(1).willReturn('Ada');
    on(right).find.willReturn(null);
  });
  test('loses', () => { on(wrong).find.willThrow(Error); wrong.find(1); });
  test('wins', () => { on(right).find(1).willReturn('Grace'); right.find(1); });`;

const SHARED = `
  const mailer = stub('Mailer', { send: 'rule' });
  beforeAll(() => { mailer.send('set-up'); });
  test('acts', () => { on(mailer).send('x').shouldBeCalledOnce(); mailer.send('x'); });`;

/** Runs `body` where no entry can tell which of two concurrent tests it belongs to. */
const untraced = (body: string) => `
  atOnce((test) => {
    test('acts', () => new Promise((resolve) => setTimeout(() => { const m = stub('M'); ${body}; resolve(); }, 20)));
    test('overlaps', () => pause(200));
  });
  describe('later', () => { beforeAll(() => pause(300)); test('clears', () => {}); });`;

/** For Jest and Vitest: whether each passes when the runner clears its mocks, and when it does not. */
export const clearing: Record<string, [source: string, cleared: boolean, kept: boolean]> = {
  "a check on an earlier test's call": [
    `${SHARED} test('checks', () => { on(mailer).send('x').shouldHaveBeenCalled(); });`,
    false,
    true,
  ],
  'a count of this test and of beforeAll': [
    `${SHARED}
    describe('later', () => {
      beforeAll(() => { mailer.send('later set-up'); });
      test('acts again', () => {
        expect(mailer.send).not.toHaveBeenCalledWith('x');
        expect(mailer.send('x')).toBe('rule');
        expect(calls(mailer, 'send')).toEqual([['set-up'], ['later set-up'], ['x']]);
      });
    });`,
    true,
    false,
  ],
  'a call too many that waits for the end of the file': [
    untraced('on(m).send.shouldNotBeCalled(); m.send()'),
    false,
    false,
  ],
  'a call on a whole object that waits for the end of the file': [
    untraced('on(m).shouldNotBeCalled(); m.send()'),
    false,
    false,
  ],
  'a call on a held double that waits for the end of the file': [
    untraced('m.held = stub(); on(m).shouldNotBeCalled(); m.held.send()'),
    false,
    false,
  ],
  'a met prediction that waits for the end of the file': [
    untraced('on(m).send.shouldBeCalled(); m.send(); on(stub()).shouldNotBeCalled()'),
    true,
    true,
  ],
  'a prediction in a describe body that a later test meets': [
    `const m = stub('M'); on(m).send('b').shouldBeCalled();
    test('acts', () => { m.send('a'); });
    test('meets', () => { m.send('b'); });`,
    true,
    true,
  ],
  "a check on a concurrent test's call": [
    `const m = stub('M');
    atOnce((test) => { test('acts', async () => { m.send(); }); });
    test('checks', () => { on(m).send.shouldNotHaveBeenCalled(); });`,
    true,
    false,
  ],
};

/** Each asks for a call that an earlier test made. */
export const askingForClearedCall = [
  "on(m).send('x').shouldHaveBeenCalled()",
  "on(m).send('x').shouldBeCalled()",
  "m.send('y'); on(m).send('x').shouldHaveBeenCalled()",
  "inOrder(on(m).send('x'))",
  "calls(m, 'send', 0)",
  'expect(m.send).toHaveBeenCalled()',
];
