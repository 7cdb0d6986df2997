// Messages that once misled.
import assert from 'node:assert/strict';
import { Arg, calls, inOrder, on, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertUnexpected, caught, test, untyped } from '../support.ts';
import { reason } from './text.ts';

test('a message shows no token that the user did not write', () => {
  const mailer = stub('Mailer', { queue: [{ expect: ['*', Arg.any()] }] });
  assertFails(() => on(mailer).send.shouldHaveBeenCalled(), /^Mailer\.send\(…\): expected/);
  assertFails(
    () => on(mailer).send(1, Arg.cetera()).shouldHaveBeenCalled(),
    /^Mailer\.send\(1, cetera\(\)\)/,
  );
  assertFails(verify, /^Mailer\.queue\('\*', any\(\)\)/);
});

test('as a member with a verb, such a name stays valid', () => {
  const f = untyped.stubFn(undefined, { name: 'f' });
  on(f).returns(1).willReturn(2);
  assert.equal(f.returns(1), 2);
});

test('calls says that it counts from 0, where there is a call to count', () => {
  const f = stubFn();
  assertFails(() => calls(f, 0), /it has 0 calls\.\n/);
  f();
  assertFails(() => calls(f, 1), /it has 1 call\. Calls count from 0\./);
});

test('an instance that shows no state is said to be a different one', () => {
  class Client {
    #count = 1;
    send() {
      return this.#count;
    }
  }
  assert.match(
    reason(new Client(), new Client()),
    /got Client \{\}, which is a different instance/,
  );
});

test('the first line of each failure is short, says what was expected, and loses nothing', () => {
  const large = Object.fromEntries(Array.from({ length: 9 }, (_, n) => [`key${n}`, `value ${n}`]));
  const f = stubFn(undefined, { name: 'f' });
  const rule = () => on(f)(large, 'end');
  const failures: [() => unknown, RegExp][] = [
    [() => rule().shouldHaveBeenCalledTimes(2), /expected exactly 2/],
    [() => rule().shouldNotHaveBeenCalled(), /expected no calls/],
    [() => rule().shouldHaveBeenTheNthCall(2), /expected this to be call 2/],
    [() => rule().shouldHave(() => assert.fail('x'.repeat(999))), /the check on 1 call threw/],
    [() => inOrder(rule(), rule()), /no call for step 2/],
    [() => stubFn([{ with: [] }])(large, 'end'), /matches no rule/],
    [verify, /matches no rule/],
  ];
  f(large, 'end');
  for (const [action, outcome] of failures) {
    const [first, ...rest] = caught(action).message.split('\n');
    assert.ok(first.length <= 180, first);
    assert.match(first, outcome);
    assert.match(rest.join('\n'), /key8: 'value 8' \}, 'end'\)/);
  }
});

test('of a long text, the line that differs is named and shown', () => {
  const sql = (...lines) => ['SELECT id, name, email', 'FROM users AS u', ...lines].join('\n');
  for (const [expected, actual, text] of [
    [
      sql('WHERE a = 1', 'LIMIT 5'),
      sql('WHERE b = 1', 'LIMIT 6'),
      "line 3 differs: expected 'WHERE a = 1', got 'WHERE b = 1'",
    ],
    [sql('LIMIT 5'), sql(), "line 3 differs: expected 'LIMIT 5', got the end of the text"],
    [sql(), sql('LIMIT 5'), "line 3 differs: expected the end of the text, got 'LIMIT 5'"],
    [
      sql('LIMIT 5'),
      sql('LIMIT 5\r'),
      "line 3 differs: expected 'LIMIT 5', got 'LIMIT 5\\r', which differ at index 7",
    ],
    ['a\nb', 'a\nc', "expected 'a\\nb', got 'a\\nc'"],
  ]) {
    assert.equal(reason(expected, actual), `argument 1: ${text}`);
  }
});

test('the count of failures agrees with the items under it', () => {
  const door = stub('Door', { open: 1 });
  const stray = (...names) => names.forEach((name) => caught(() => door[name]()));
  stray('lock', 'lock');
  assertFails(verify, /^2 times: Door\.lock\(\) matches no rule/);
  stray('lock', 'lock', 'shut');
  assertFails(verify, /^3 failures, of 2 kinds\.\n\n1\) 2 times: Door\.lock[^]*\n2\) Door\.shut/);
  assertUnexpected(() => door.lock());
});
