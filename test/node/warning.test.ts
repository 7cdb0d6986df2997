// The warning for an answer that never wins. It goes to the real console, so each case is a process.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { on, stubFn, verify } from '../../mod.ts';
import { chooserFor } from '../random/seeds.ts';
import { runNode } from './child.ts';

const setUp = (options = '{}') => `
  const users = stub('users', {}, ${options});
  on(users).find(1).willReturn('Ada');
  await null;`;

const LOSER = `on(users).find.willThrow(new Error('down'));`;

function warningsOf(body: string, expectedStatus = 0) {
  const { status, output } = runNode([], body);
  assert.equal(status, expectedStatus, output);
  return { output, count: output.split('foresay warns of').length - 1 };
}

test('the warning names the losing line and the winner, and gives the cures and the options', () => {
  const { output } = warningsOf(`${setUp()}\n${LOSER} users.find(1); verify();`);
  assert.equal(
    output.replace(/at file.*test\.mjs:(\d+):\d+/, 'at line $1'),
    `foresay warns of users.find(…): an answer was never used, since an earlier rule outranks it.

  Declared at line 6
  It lost to users.find(1)

  Name the same arguments as that rule, give a one-time answer, or declare that rule again afterwards.
  To make this a failure, pass { failOnUnused: 'outranked' }. To silence it, pass { failOnUnused: false }.

`,
  );
});

test('any check prints it, and so does the exit', () => {
  for (const check of ['verify()', 'verify(users)', 'verify(users.find)']) {
    const { output, count } = warningsOf(
      `${setUp()} ${LOSER} users.find(1); ${check}; console.error('checked');`,
    );
    assert.ok(count === 1 && output.endsWith('checked\n'), output);
  }
  assert.equal(warningsOf(`${setUp()} ${LOSER} users.find(1);`).count, 1);
});

test('it changes no verdict and no count, and reaches no double of console.warn', () => {
  const { output, count } = warningsOf(`${setUp()}
    on(users).save.shouldBeCalled();
    try { verify(); } catch {}
    console.warn = stubFn();
    ${LOSER} users.find(1);
    console.log(verify(), calls(console.warn).length);`);
  assert.ok(count === 1 && output.startsWith('0 0\n'), output);
});

test('the same text is printed once', () => {
  const body = `for (const round of [1, 2]) { ${setUp()} ${LOSER} users.find(1); verify(); }`;
  assert.equal(warningsOf(body).count, 1);
});

test('false silences it, and the other settings fail in its place', () => {
  for (const [setting, status] of [
    ['false', 0],
    ['true', 1],
    ["'outranked'", 1],
  ] as const) {
    const body = `${setUp(`{ failOnUnused: ${setting} }`)} ${LOSER} users.find(1); verify();`;
    assert.equal(warningsOf(body, status).count, 0);
  }
});

test('a valid test gets no warning', () => {
  const valid = [
    `${LOSER} users.find(1); try { users.find(2); } catch {}`,
    `on(users).find(2).willReturn('Grace'); users.find(1);`,
    `on(users).find(1).willReturn('Grace'); users.find(1);`,
    `on(users).find(Arg.is(1)).willReturn('Grace'); users.find(1);`,
    `on(users).find.willReturnOnce('Grace'); users.find(1);`,
    `on(users).find.shouldBeCalled(); users.find(1);`,
    `on(users).find(2).willReturn('Grace'); ${LOSER} users.find(2);`,
    `on(users).find(2).willReturnOnce('Grace'); await null; ${LOSER} users.find(2);`,
  ];
  const body = valid.map((steps) => `{ ${setUp()} ${steps} verify(); }`).join('\n');
  assert.equal(warningsOf(body).output, '');
});

test('in 1,000 random programs, a warning comes just where the manual says', async (t) => {
  const { below } = chooserFor(1);
  const write = t.mock.method(process.stderr, 'write', () => true);
  let warned = 0;
  for (let program = 0; program < 1000; program++) {
    const f = stubFn(undefined, { name: `f${program}`, lenient: true });
    /** The standing answer for the arguments 0 and 1, and then the one for any. */
    const standing: { moment: number; isUsed?: true; hasLost?: true }[] = [];
    const declared: typeof standing = [];
    let moment = 0;
    for (let order = 0; order < 8; order++) {
      const [action, arg] = [below(3), below(3)];
      if (action === 0) {
        await Promise.resolve();
        moment++;
      } else if (action === 1) {
        (arg < 2 ? on(f)(arg) : on(f)).willReturn(order);
        declared.push((standing[arg] = { moment }));
      } else {
        f(arg);
        const [winner, fallback] = [standing[arg] ?? standing[2], standing[2]];
        if (winner) winner.isUsed = true;
        if (fallback && winner!.moment < fallback.moment) fallback.hasLost = true;
      }
    }
    write.mock.resetCalls();
    assert.equal(verify(), 0);
    const isDue = declared.some(({ hasLost, isUsed }) => hasLost && !isUsed);
    assert.equal(write.mock.callCount() > 0, isDue, `program ${program}`);
    if (isDue) warned++;
  }
  assert.ok(warned > 10, 'too few warnings to prove much');
});
