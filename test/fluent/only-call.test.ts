import assert from 'node:assert/strict';
import { Arg, clearCalls, on, Prophet, reset, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, test } from '../support.ts';
const loud = () => Arg.matching(/loud/);

// The calls that are made, and whether the only one is loud.
const cases: [string[], boolean][] = [
  [['loud'], true],
  [[], false],
  [['soft'], false],
  [['loud', 'soft'], false],
  [['soft', 'loud'], false],
  [['loud', 'loud'], false],
];

for (const [made, isOnly] of cases) {
  test(`after [${made}], the only call is ${isOnly ? '' : 'not '}a loud one`, () => {
    const bell = stub();
    on(bell).ring(loud()).shouldBeTheOnlyCall();
    bell.other();
    for (const volume of made) bell.ring(volume);
    for (const check of [verify, () => on(bell).ring(loud()).shouldHaveBeenTheOnlyCall()]) {
      if (isOnly) check();
      else assertFails(check, /expected this to be the only call/);
    }
  });
}

test('the message lists the other calls', () => {
  const bell = stub('Bell');
  bell.ring('loud');
  bell.ring('soft');
  assertFails(
    () => on(bell).ring('loud').shouldHaveBeenTheOnlyCall(),
    /^Bell\.ring\('loud'\): .*got 2 calls, of which 1 matched\./,
    /Other calls, closest first:\n +Bell\.ring\('soft'\)/,
  );
});

test('any other call after the check is caught by the next one', () => {
  const ring = stubFn();
  on(ring)('loud').shouldBeTheOnlyCall();
  ring('loud');
  assert.equal(verify(), 1);
  ring('soft');
  assertFails(verify);
  reset(ring);
  ring('soft');
  assert.equal(verify(), 0);
});

test('it replaces the count before it, and a later count replaces it', () => {
  const ring = stubFn();
  on(ring)('loud').shouldBeCalledTimes(2).shouldBeTheOnlyCall();
  ring('loud');
  assert.equal(verify(), 1);
  on(ring)('loud').shouldBeCalledOnce();
  verify();
  ring('soft');
  assert.deepEqual([verify(), verify(ring)], [0, 1]);
});

test('no doubtful call lets it pass', () => {
  const [send, blob] = [stubFn(), new Blob(['a'])];
  send(new Blob(['a']));
  assertFails(() => on(send)(blob).shouldHaveBeenTheOnlyCall(), /cannot tell/);
  send(blob);
  assertFails(() => on(send)(blob).shouldHaveBeenTheOnlyCall());
});

test('a clearCalls in clean-up hides no other call from it', () => {
  const context: any = { after: (hook) => (context.check = hook) };
  const ring = Prophet.for(context).stubFn();
  on(ring)('loud').shouldBeTheOnlyCall();
  ring('loud');
  context.passed = true;
  clearCalls(ring);
  ring('soft');
  assertFails(context.check, /'soft'/);
});

test('it is misuse on a whole object, or with an argument', () => {
  for (const verb of ['shouldBeTheOnlyCall', 'shouldHaveBeenTheOnlyCall']) {
    assertMisuse(() => on(stub('Bell'))[verb](), /^Bell is a whole object/);
    assertMisuse(() => on(stub()).ring[verb]('loud'), new RegExp(`^${verb} got 'loud'`));
  }
});

test('the only call is still watched for after many immediate checks and a clearCalls', () => {
  const f = stubFn();
  on(f)('only').shouldBeTheOnlyCall();
  for (let id = 0; id < 50; id++) on(f)(id).shouldNotHaveBeenCalled();
  clearCalls(f);
  f('only');
  verify();
  f('another');
  assertFails(verify, /the only call, got 2/);
});

test('a lone call with other arguments does not read as a pass', () => {
  const f = stubFn();
  const only = (arg) => () => on(f)(arg).shouldHaveBeenTheOnlyCall();
  assertFails(only('b'), /got 0 calls\.\n/);
  f('a');
  assertFails(only('b'), /only call, got 1 call, but the arguments differ\.\n/);
  f('b');
  assertFails(only('b'), /got 2 calls, of which 1 matched\.\n/);

  clearCalls(f);
  f(new Request('https://a.test'));
  assertFails(
    only(new Request('https://a.test')),
    /got 1 call, but cannot tell if the arguments differ/,
  );
});
