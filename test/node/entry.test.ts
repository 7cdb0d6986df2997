// The entry that needs no other package. test/everywhere runs the same cases under every runner.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { runNode } from './child.ts';

const ENTRY = new URL('../../lib/runners/node.js', import.meta.url);
const FLAGS = [`--import=${ENTRY}`, '--test', '--test-reporter=tap'];

test('foresay/node fails the right tests, says why once, and leaves nothing for the exit', () => {
  const { output } = runNode(
    FLAGS,
    `import { afterEach, beforeEach } from 'node:test';
    const RUNNER = 'node', secondCopy = async () => ({ stubFn });
    ${readFileSync('test/everywhere/runners/fixtures/entry-cases.js', 'utf8')}`,
  );
  const count = (pattern: RegExp) => output.match(pattern)?.length ?? 0;
  assert.deepEqual(
    [
      /^ *ok \d+ - passes/gm,
      /^ *not ok \d+ - fails/gm,
      /^ *ok \d+ - fails/gm,
      /^ *not ok \d+ - passes/gm,
    ].map(count),
    [20, 15, 0, 0],
    output,
  );
  assert.deepEqual(
    [/Uncaught\.b\(\) matches no rule/g, /Cause\.b\(\) matches no rule/g, /at exit/g].map(count),
    [1, 1, 0],
    output,
  );
});

test('what was predicted outside any test fails the first, and a hook that throws hides nothing', () => {
  const { output } = runNode(
    FLAGS,
    `stubFn([{ expect: ['outside'] }]);
    test('first', () => {});
    test('second', (t) => { stubFn([{ expect: ['inside'] }]); t.after(() => { throw new Error(); }); });
    test('third', () => {});`,
  );
  assert.match(
    output,
    /^not ok 1 - first[^]*'outside'[^]*^not ok 2 - second[^]*'inside'[^]*^ok 3 - third/m,
  );
});

test('foresay/node does nothing in a child that a test starts', () => {
  const { status, output } = runNode(
    FLAGS,
    `import { execFileSync } from 'node:child_process';
    test('t', () => {
      const printed = execFileSync(process.execPath, ['--import=${ENTRY}', '-p', '1'], { encoding: 'utf8' });
      if (printed !== '1\\n') throw new Error(printed);
    });`,
  );
  assert.equal(status, 0, output);
});

const HELPERS = `import { after, beforeEach } from 'node:test';
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const predict = (arg) => stubFn([{ expect: [arg] }]);`;

/** Runs tests under the entry. `verdicts` has a line such as `not ok a` for each, in order. */
function run(body: string) {
  const { status, output } = runNode(FLAGS, `${HELPERS}\n${body}`);
  const lines = [...output.matchAll(/^ *((?:not )?ok) \d+ - (\w+)/gm)];
  return { status, output, verdicts: lines.map(([, verdict, name]) => `${verdict} ${name}`) };
}

const HINT = /This double was made by an earlier test.*/;

test("a stray call on an earlier test's double names that test, in the stack too", () => {
  const { output } = run(`
    let door;
    test('maker', () => { door = stub('Door', { open: 1 }); });
    test('user', () => {
      try { door.close(); } catch (error) { console.log(JSON.stringify(error.stack.split('    at ')[0])); }
    });`);
  assert.match(
    output,
    /Door\.close\(\) matches no rule.*{ … }]\)(\\+n){2} {2}This double was made by an earlier test, 'maker'\. That test may have left work running\./,
  );
});

test('no earlier test is blamed for a double of the file, or of the running test', () => {
  const { output, verdicts } = run(`
    const shared = stub({ open: 1 });
    test('first', () => {});
    test('file', () => { shared.close(); });
    test('own', () => { stub({ open: 1 }).close(); });`);
  assert.deepEqual(verdicts, ['ok first', 'not ok file', 'not ok own']);
  assert.doesNotMatch(output, HINT);
});

test('a stray call after the last test is not said to come from an earlier one', () => {
  const { status, output } = run(`
    let door;
    test('maker', () => { door = stub({ open: 1 }); });
    after(() => { try { door.close(); } catch {} });`);
  assert.equal(status, 1);
  assert.match(output, /matches no rule/);
  assert.doesNotMatch(output, HINT);
});

test('the predictions of a test that skips itself are dropped', () => {
  const { status, output } = run(
    `test('a', (t) => { predict(1); t.skip(); }); test('b', () => {});`,
  );
  assert.equal(status, 0, output);
  assert.doesNotMatch(output, /PredictionError/);
});

test('a todo test takes no blame for a prediction from before it', () => {
  const { verdicts } = run(`
    predict('outside');
    test('unfinished', { todo: true }, () => {});
    test('next', () => {});`);
  assert.deepEqual(verdicts, ['ok unfinished', 'not ok next']);
});

test('a prediction from before a todo test is judged there once that test has used it', () => {
  const { status, verdicts } = run(`
    const f = stubFn('~neverCalled');
    on(f)(1).shouldNotBeCalled();
    test('unfinished', { todo: true }, () => { f(1); });
    test('next', () => {});`);
  assert.deepEqual([status, verdicts], [0, ['not ok unfinished', 'ok next']]);
});

test('a prediction fails the run, even if every test is a failing todo', () => {
  const { status, output } = run(`
    on(predict('outside'))('outside').shouldBeCalledOnce();
    for (const name of ['a', 'b']) test(name, { todo: true }, () => { throw new Error(); });`);
  assert.equal(status, 1);
  assert.match(output, /'outside'/);
});

test('a file with a todo test passes if its predictions are met', () => {
  const { status, output } = run(
    `test('a', { todo: true }, () => {}); test('b', () => { predict(1)(1); });`,
  );
  assert.equal(status, 0, output);
  assert.doesNotMatch(output, /not ok/);
});

test('a prediction from outside waits for the last of the concurrent tests', () => {
  const { status, output } = run(`
    const f = predict(1);
    describe('both', { concurrency: true }, () => {
      test('quick', () => pause(10));
      test('slow', async () => { await pause(80); f(1); });
    });`);
  assert.equal(status, 0, output);
});

test('a prediction in the hook of concurrent tests waits for the end, and blames neither', () => {
  const { status, output } = run(`
    let f;
    describe('both', { concurrency: true }, () => {
      beforeEach((t) => { if (t.name === 'slow') f = predict(1); });
      test('quick', () => pause(10));
      test('slow', async () => { await pause(80); f(1); });
    });`);
  assert.equal(status, 0, output);
});

test("a prediction in a subtest's hook is that subtest's", () => {
  const { verdicts } = run(`
    test('parent', async (t) => {
      t.beforeEach((child) => { if (child.name === 'guilty') predict(1); });
      await t.test('guilty', () => {});
      await t.test('sibling', () => {});
    });`);
  assert.deepEqual(verdicts, ['not ok guilty', 'ok sibling', 'not ok parent']);
});

test("a double of Prophet.for is its test's, even in the hands of another", () => {
  const { verdicts, output } = run(`
    test('parent', async (t) => {
      const prophet = Prophet.for(t);
      await t.test('child', () => { prophet.stubFn([{ expect: ['unmet'] }]); });
      await t.test('sibling', () => {});
    });`);
  assert.deepEqual(verdicts, ['ok child', 'ok sibling', 'not ok parent'], output);
});

test('a stray call that fails a test of Prophet.for is reported once', () => {
  const { output } = run(
    `test('a', (t) => { Prophet.for(t).stub('Door', { open: 1 }).close(); });`,
  );
  assert.equal(output.match(/Door\.close\(\) matches no rule/g)?.length, 1, output);
});

test("clearCalls in a test's own after hook hides no call too many", () => {
  const { verdicts } = run(`
    test('a', (t) => {
      const f = stubFn('~neverCalled');
      t.after(() => clearCalls(f));
      f();
    });`);
  assert.deepEqual(verdicts, ['not ok a']);
});

test('an error that quotes a failure does not have it reported again', () => {
  const { output } = run(`
    test('a', () => {
      try { stub('Door', { open: 1 }).close(); } catch (error) { throw new Error('Wrapped: ' + error.message.trim()); }
    });`);
  assert.equal(output.match(/Door\.close\(\) matches no rule/g)?.length, 1, output);
});

test('foresay/node does nothing in a child that is forked, even with a clean environment', () => {
  const { status, output } = run(`
    import { spawn } from 'node:child_process';
    import { text } from 'node:stream/consumers';
    test('t', async () => {
      const options = { env: {}, stdio: ['ignore', 'pipe', 'inherit', 'ipc'] };
      const printed = await text(spawn(process.execPath, ['--import=${ENTRY}', '-p', '1'], options).stdout);
      if (printed !== '1\\n') throw new Error(printed);
    });`);
  assert.equal(status, 0, output);
});

test('foresay/node does nothing in a child that a test file starts before its first test', () => {
  const { status, output } = run(`
    import { execFileSync } from 'node:child_process';
    const printed = execFileSync(process.execPath, ['--import=${ENTRY}', '-p', '1'], { encoding: 'utf8' });
    test('t', () => { if (printed !== '1\\n') throw new Error(printed); });`);
  assert.equal(status, 0, output);
});

test('under --require, the launcher of node --test writes one report', () => {
  const flags = [`--require=${fileURLToPath(ENTRY)}`, '--test', '--test-reporter=junit'];
  const { output } = runNode(flags, `test('a', () => { stubFn([{ expect: [] }]); });`);
  assert.equal(output.match(/<testsuites>/g)?.length, 1, output);
  assert.match(output, /<testcase name="a".* failure=/);
});

test('a late call names no test if its double may be from either of two', () => {
  const { output } = runNode(
    FLAGS,
    `import { afterEach } from 'node:test';
    let double;
    describe('at once', { concurrency: true }, () => {
      afterEach(() => { double ??= stub({ a: 1 }); });
      test('quick', () => new Promise((resolve) => setTimeout(resolve, 20)));
      test('slow', () => new Promise((resolve) => setTimeout(resolve, 200)));
    });
    test('later', () => double.b());`,
  );
  assert.match(output, /made by an earlier test\. That test/);
});

test("unpatch by name takes a test's own patch from under a concurrent test's", () => {
  const { status, output } = runNode(
    FLAGS,
    `import { setTimeout as pause } from 'node:timers/promises';
    import { patch, unpatch } from '${new URL('../../lib/patch/mod.js', import.meta.url)}';
    const box = { a: 'real' };
    const [first, second, third] = [0, 1, 2].map(() => {
      let resolve;
      return Object.assign(new Promise((done) => (resolve = done)), { resolve });
    });
    describe('at once', { concurrency: true }, () => {
      test('lower', async () => {
        patch(box, 'a', 'shared');
        await first;
        unpatch(box, 'a');
        second.resolve();
        await third;
      });
      test('upper', async () => {
        await pause(1);
        patch(box, 'a', 'shared');
        first.resolve();
        await second;
        const before = box.a;
        unpatch(box, 'a');
        console.log('sees', before, box.a);
        third.resolve();
      });
    });`,
  );
  assert.equal(status, 0, output);
  assert.match(output, /sees shared real/);
});

test("a subtest's call does not make it answer for its parent's prediction", () => {
  const { status, output } = runNode(
    FLAGS,
    `test('parent', async (t) => {
      const f = stubFn([{ expect: [], times: 2 }]);
      await t.test('first call', () => void f());
      f();
    });`,
  );
  assert.equal(status, 0, output);
});

test('a test that skips itself undoes its own patches, and no others', () => {
  const { status, output } = runNode(
    FLAGS,
    `import assert from 'node:assert/strict';
    import { patch } from '${new URL('../../lib/patch/mod.js', import.meta.url)}';
    const config = { outer: 0, inner: 0 };
    test('parent', async (t) => {
      patch(config, 'outer', 1);
      await t.test('skipped', (inner) => { patch(config, 'inner', 1); inner.skip(); });
      assert.deepEqual(config, { outer: 1, inner: 0 });
    });`,
  );
  assert.equal(status, 0, output);
});
