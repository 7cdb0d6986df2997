import assert from 'node:assert/strict';
import { Arg, on, spy, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, assertUnexpected, test, untyped } from '../support.ts';

test('one-time answers queue up, replace nothing, and each answers one call', async () => {
  const api = stub({ load: 'standing' });
  on(api)
    .load.willReturnOnce(1)
    .willResolveOnce(2)
    .willThrowOnce(RangeError)
    .willRejectOnce(new Error('late'));
  on(api).load.willOnce(function (this: any, n) {
    this.other.willReturn('added');
    return n + 1;
  });
  assert.equal(api.load(), 1);
  assert.equal(await api.load().then(String), '2');
  assert.throws(() => api.load(), RangeError);
  await assert.rejects(api.load(), /late/);
  assert.deepEqual(
    [api.load(4), api.load(), api.load(), api.other()],
    [5, 'standing', 'standing', 'added'],
  );
});

test('in a spec, once goes beside with', async () => {
  const api = stub({
    load: [
      { with: '*', resolve: 'ok' },
      { with: '*', once: true, reject: RangeError },
      { with: 1, once: true },
      { with: 2, once: false, return: 2 },
    ],
  });
  await assert.rejects(api.load(), RangeError);
  assert.deepEqual(
    [api.load(1), await api.load(1), api.load(2), api.load(2)],
    [undefined, 'ok', 2, 2],
  );
  assertMisuse(() => untyped.stubFn([{ expect: 1, once: true }]), /Change expect to with/);
  assertMisuse(() => untyped.stubFn([{ with: 1, once: 1 }]), /true or false/);
});

test('one comes before every standing answer, and they rank by score, then by order', () => {
  const f = stubFn();
  on(f)(Arg.is(1), 2).willReturn('standing');
  on(f).willReturnOnce('vague');
  on(f)(1, Arg.any()).willReturnOnce('a');
  on(f)(Arg.any(), 2).willReturnOnce('b');
  on(f)(1, Arg.any()).willReturnOnce('c');
  on(f)(1, 2).willReturnOnce('exact');
  assert.deepEqual(
    Array.from({ length: 6 }, () => f(1, 2)),
    ['exact', 'a', 'b', 'c', 'vague', 'standing'],
  );
});

test('a one-time answer makes the double strict, even once it has run out', () => {
  const api = stub('Api');
  on(api).load(1).willReturnOnce('a');
  api.load(1);
  assert.doesNotMatch(
    assertUnexpected(() => api.load(1), /one-time answers for Api\.load\(1\) ran out/).message,
    /no rules/,
  );
  assert.doesNotMatch(
    assertUnexpected(() => api.load(2), /Api\.load\(1\) are used up/).message,
    /ran out/,
  );
  assertUnexpected(() => api.other());
});

test('a one-time verb takes exactly one answer', () => {
  const api = stub('Api');
  assertMisuse(
    () => on(api).load(1).willReturnOnce('b', 'c'),
    /^willReturnOnce got.*Chain another/,
  );
  assertMisuse(() => on(api).load(1).willResolveOnce('b', 'c'), /^willResolveOnce got/);
  for (const verb of ['willThrowOnce', 'willRejectOnce', 'willOnce'])
    assertMisuse(() => on(api).load[verb](), new RegExp(`^${verb} got`));
});

test("under lenient: 'unstubbed', a method whose one-time answers ran out stays strict", () => {
  const partly = stub({ f: [{ with: '*', once: true }] }, { lenient: 'unstubbed' });
  partly.f();
  assertUnexpected(() => partly.f(), /ran out/);
});

test('once it is used, a one-time answer leaves calls to the real function', () => {
  const abs = spy(Math.abs, [{ with: '*', once: true, return: 7 }]);
  assert.deepEqual([abs(-1), abs(-1)], [7, 1]);
});

test('once it is used, a one-time answer leaves calls to a prediction', () => {
  const f = stubFn();
  on(f).willReturnOnce(1).shouldBeCalledTimes(2);
  assert.deepEqual([f(), f(), verify()], [1, undefined, 1]);
});

test('one that is never used fails the next check, which names its line and drops it', () => {
  const api = stub('Api', { load: 'standing' }, { lenient: true });
  const line = Number(/one-time\.test\.[jt]s:(\d+)/.exec(new Error().stack!)![1]);
  on(api).load(1).willReturnOnce('used');
  on(api).load(1).willReturnOnce('unused');
  api.load(1);
  api.load(2);
  const { failures } = assertFails(
    verify,
    /Api\.load\(1\): a one-time answer was never used/,
    new RegExp(`Declared at .*:${line + 2}:`),
    /expected 1, got 2/,
  );
  assert.deepEqual([failures.length, api.load(1)], [1, 'standing']);
});

test("under lenient: 'unstubbed', another call is told of the rule that is used up", () => {
  const settings = stub('Settings', {}, { lenient: 'unstubbed' });
  on(settings).read('colour').willReturnOnce('red');
  settings.read('colour');
  const { message } = assertUnexpected(() => settings.read('size'), /Settings\.read\('colour'\)/);
  assert.doesNotMatch(message, /no rules|unstubbed/);
});

test('one that is never used does not list the earlier calls as matching', () => {
  const load = stubFn();
  load(1);
  on(load)(1).willReturnOnce('late');
  assert.doesNotMatch(assertFails(verify, /never used/).message, /Matching/);
});

test('once its one-time answers are used, a rule ties by the place of its standing answer', () => {
  const f = stubFn();
  on(f)(Arg.any(), 1).willReturn('first');
  on(f)(1, Arg.any()).willReturn('second').willReturnOnce('once');
  assert.deepEqual([f(1, 1), f(1, 1)], ['once', 'first']);
});
