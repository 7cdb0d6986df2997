import assert from 'node:assert/strict';
import { Arg, on, PredictionError, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, test } from '../support.ts';

test('it resolves to the arguments of the first matching call, past or future', async () => {
  const mailer = stub();
  mailer.send('a', 1);
  mailer.send('a', 2);
  assert.deepEqual(await on(mailer).send('a', Arg.any()).shouldEventuallyBeCalled(0), ['a', 1]);
  setTimeout(() => ['c', 'b', 'b'].forEach((to, index) => mailer.send(to, index)), 5);
  assert.deepEqual(await on(mailer).send('b', Arg.any()).shouldEventuallyBeCalled(), ['b', 1]);
  assert.equal(verify(), 0);
});

test('it does not poll, makes the call an expected one, and leaves the answer alone', async () => {
  const mailer = stub({ verify: 'answer' });
  const waits = [
    on(mailer).send('x').shouldEventuallyBeCalled(),
    on(mailer).verify.shouldEventuallyBeCalled(),
  ];
  assert.deepEqual([mailer.send('x'), mailer.verify(1)], [undefined, 'answer']);
  const tick = Promise.resolve().then(() => 'too late');
  assert.deepEqual(await Promise.all(waits.map((wait) => Promise.race([wait, tick]))), [
    ['x'],
    [1],
  ]);
});

test('after the timeout it rejects with the near misses, and the check has nothing to add', async () => {
  const mailer = stub('Mailer');
  const wait = on(mailer).send('x').shouldEventuallyBeCalled(5);
  mailer.send('y');
  const error = await wait.catch((reason) => reason);
  assert.ok(error instanceof PredictionError);
  assert.match(
    error.message,
    /^Mailer\.send\('x'\): expected a call within 5 ms.*expected 'x', got 'y'/s,
  );
  assert.match(error.stack!.replace(error.message, ''), /^[^\n]*\n[^\n]*waiting\.test/);
});

test('timers that are faked later do not stop it', async () => {
  const real = globalThis.setTimeout;
  globalThis.setTimeout = stubFn();
  const wait = on(stubFn()).shouldEventuallyBeCalled(1);
  globalThis.setTimeout = real;
  await assert.rejects(wait, /within 1 ms/);
});

test('one that is pending fails a check, once, awaited or not', async () => {
  on(stubFn()).shouldEventuallyBeCalled();
  const wait = on(stubFn()).shouldEventuallyBeCalled();
  assert.equal(assertFails(verify, /still awaited.*await before/).failures.length, 2);
  await assert.rejects(wait, /still awaited/);
});

test('a bad timeout is refused', () => {
  for (const timeout of [-1, NaN, Infinity, '5'] as number[]) {
    assertMisuse(
      () => on(stubFn()).shouldEventuallyBeCalled(timeout),
      /^shouldEventuallyBeCalled got.*milliseconds/,
    );
  }
});

test('the longest wait is the longest that a timer can take', async () => {
  const f = stubFn();
  f(1);
  assert.deepEqual(await on(f).shouldEventuallyBeCalled(2 ** 31 - 1), [1]);
  assertMisuse(() => on(f).shouldEventuallyBeCalled(2 ** 31), /from 0 to 2147483647/);
});

test('a wait that runs out says where it began', async () => {
  await assert.rejects(on(stubFn()).shouldEventuallyBeCalled(0), /Predicted at .*waiting\.test/);
});
