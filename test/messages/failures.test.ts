import assert from 'node:assert/strict';
import { Arg, calls, inOrder, on, prophesize, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertUnexpected, boom, caught, revoked, test } from '../support.ts';
import { assertText, reason, topFrame } from './text.ts';

const lineIn = (text: string) => Number(/failures\.test\.[jt]s:(\d+)/.exec(text)?.[1]);

test('an unexpected call', () => {
  const client = stub('Client', {
    post: [
      { with: ['/revoke', '*'] },
      { with: ['/token', { id: 'a1', scope: ['repo', 'email'] }] },
    ],
  });
  const error = assertUnexpected(() =>
    client.post('/token', { id: 'a1', scope: ['repo', 'user'] }),
  );
  assert.equal(error.name, 'UnexpectedCallError');
  assertText(
    error,
    `
    Client.post('/token', { id: 'a1', scope: [ 'repo', 'user' ] }) matches no rule.

      Client.post('/token', { id: 'a1', scope: [ 'repo', 'email' ] })
        argument 2, at .scope[1]: expected 'email', got 'user'
      Client.post('/revoke', '*')
        argument 1: expected '/revoke', got '/token'`,
  );
});

test('an unexpected call among many rules', () => {
  const paths = ['/a', '/b', '/c', '/d', '/e', '/f', '/users'];
  const client = stub('Client', { get: paths.map((path) => ({ with: [path, 1] })) });
  assertText(
    assertUnexpected(() => client.get('/user', 1, 'more')),
    `
    Client.get('/user', 1, 'more') matches no rule.

      Client.get('/users', 1)
        argument 1: expected '/users', got '/user'
        argument 3: expected no argument, got 'more' (Arg.cetera() allows more)
      Client.get('/a', 1)
        argument 1: expected '/a', got '/user'
      Client.get('/b', 1)
        argument 1: expected '/b', got '/user'
      Client.get('/c', 1)
        argument 1: expected '/c', got '/user'
      Client.get('/d', 1)
        argument 1: expected '/d', got '/user'
      … 2 more`,
  );
});

test('of rules that differ in one argument, the one most alike comes first', () => {
  const f = stubFn([
    { with: { id: 1, name: 'Ada', role: 'admin' } },
    { with: { id: 2, name: 'Grace', role: 'guest' } },
  ]);
  const { message } = assertUnexpected(() => f({ id: 1, name: 'Grace', role: 'guest' }));
  assert.match(message.split('\n')[3], /at \.id: expected 2, got 1/);
});

test('a method with no rules, and the same error swallowed', () => {
  const client = stub('Client', { post: 1, [Symbol.iterator]: 1 });
  caught(() => void client.get('/'));
  assertText(
    assertFails(verify),
    `
    Client.get('/') matches no rule.

      Client.get has no rules. These have some: post, Symbol(Symbol.iterator)
      Add a rule, or list it as a command, which takes any call: stub('Client', ['get', { … }])

      This UnexpectedCallError was thrown at <here>
      It fails the check even if it was caught.`,
  );
});

test('too few calls', () => {
  const mailer = stub('Mailer', { send: [{ expect: [{ to: 'ada' }], times: 2 }] });
  mailer.send({ to: 'ada' });
  mailer.send();
  mailer.send({ to: 'adam' });
  assertText(
    assertFails(verify),
    `
    Mailer.send({ to: 'ada' }): expected exactly 2 calls, got 1.

      Predicted at <here>

      Other calls, closest first:
      Mailer.send({ to: 'adam' })
        argument 1, at .to: expected 'ada', got 'adam'
      Mailer.send()
        argument 1: expected { to: 'ada' }, got undefined

      Matching calls:
      Mailer.send({ to: 'ada' })`,
  );
});

test('too many calls, with the line of the prediction and of the first too many', () => {
  const mailer = stub('Mailer');
  const start = lineIn(new Error().stack!);
  on(mailer).send(Arg.type('string')).shouldBeCalledOnce();
  mailer.send('a');
  mailer.send('b');
  mailer.send('c');
  const error = assertFails(verify);
  assertText(
    error,
    `
    Mailer.send(type('string')): expected exactly 1 call, got 3.

      Predicted at <here>
      First call too many at <here>

      Matching calls:
      Mailer.send('a')
      Mailer.send('b')
      Mailer.send('c')`,
  );
  assert.deepEqual(error.message.split('\n').slice(2, 4).map(lineIn), [start + 1, start + 3]);
  assert.equal(lineIn(topFrame(error.failures[0])), start + 1);
});

test('a call too many from before the prediction has no line', () => {
  const f = stubFn();
  f();
  on(f)().shouldNotBeCalled();
  f();
  assert.doesNotMatch(assertFails(verify).message, /too many/);
});

test('several failures', () => {
  const door = stub('Door', { open: [{ expect: [] }] });
  on(door)
    .lock()
    .should((made) => made.length);
  assertText(
    assertFails(verify),
    `
    2 failures.

    1) Door.open(): expected at least 1 call, got 0.

      Predicted at <here>

      Door.open has no calls at all.

    2) Door.lock(): the check on 0 calls returned 0

      Predicted at <here>

      Door.lock has no calls at all.`,
  );
});

test('a check that throws', () => {
  const f = stubFn();
  f(1);
  const error = assertFails(() => on(f)(1).shouldHave(boom));
  assert.deepEqual(error.failures, [error]);
  assertText(
    error,
    `
    stubFn(1): the check on 1 call threw Error: boom

      Matching calls:
      stubFn(1)`,
  );
});

test('"not called", with a predicate that throws', () => {
  const f = stubFn();
  f(1);
  assertText(
    assertFails(() => on(f)(Arg.that(boom, 'is odd')).shouldNotHaveBeenCalled()),
    `
    stubFn(that(is odd)): expected no calls, but a call could not be ruled out.

      stubFn(1)
        matching it threw Error('boom')`,
  );
});

test('calls out of order', () => {
  const file = stub('File');
  file.write('a');
  file.open();
  assertText(
    assertFails(() => inOrder(on(file).open(), on(file).write(Arg.any()))),
    `
    inOrder found no call for step 2, File.write(any()), after step 1, File.open().

      The calls that match a step:
      File.write('a')
      File.open()`,
  );
});

test('a step of inOrder with no call', () => {
  const file = stub('File');
  file.write('a');
  file.open();
  assertText(
    assertFails(() => inOrder(on(file).open(), on(file).write('b'))),
    `
    inOrder found no call for step 2, File.write('b').

      Other calls, closest first:
      File.write('a')
        argument 1: expected 'b', got 'a'`,
  );
});

test('a call that does not exist', () => {
  const log = stub('Log');
  log.info('a');
  assertText(
    assertFails(() => calls(log, 'info', 1)),
    `
    Log.info has no call 1: it has 1 call. Calls count from 0.

      Log.info('a')`,
  );
});

test('an argument that does not exist', () => {
  const log = stub('Log');
  log.info('a');
  assertText(
    assertFails(() => calls(log, 'info', 0, 1)),
    `
    This call has no argument 1: it has 1, counted from 0.

      Log.info('a')`,
  );
});

test('each kind of difference', () => {
  const long = (end) => `${'a'.repeat(300)}${end}`;
  const near = `…${'a'.repeat(40)}`;
  const cases: [unknown, unknown, string][] = [
    [{ 'a-b': [1] }, { 'a-b': [1, 2] }, ", at ['a-b'].length: expected 1, got 2"],
    [{}, { a: 1 }, ', at .a: expected undefined, got 1'],
    [new Map([['k', { n: 1 }]]), new Map([['k', { n: 2 }]]), ", at .get('k').n: expected 1, got 2"],
    [new Set([1]), new Set([2]), ': 1 is missing from Set { 2 }'],
    [new Error('a'), new Error('b'), ", at .message: expected 'a', got 'b'"],
    [Arg.partial({ a: { b: 1 } }), { a: { b: 2 } }, ', at .a.b: expected 1, got 2'],
    [Arg.which('id', 1), { id: () => 2 }, ', at .id: expected 1, got 2'],
    [Arg.anyOf(Arg.type(Date), Arg.in([1])), 2, ': expected anyOf(type(Date), in([ 1 ])), got 2'],
    [Arg.that(boom, 'odd'), 2, ": expected that(odd), got 2; comparing them threw Error('boom')"],
    [stub('A'), prophesize('A'), ': expected [double A], got [prophecy A]'],
    [Arg.is([]), [], ': expected is([]), got []'],
    [
      stub('A'),
      stub('A'),
      ': expected [double A], got [double A], which looks the same but is another one',
    ],
    [long('x'), long('y'), `: expected '${near}x', got '${near}y', which differ at index 300`],
    [
      new WeakSet(),
      new WeakSet(),
      ': expected WeakSet {}, got WeakSet {}, which is a different instance; it shows no state, so it equals only itself. Use Arg.which or Arg.type',
    ],
  ];
  for (const [expected, actual, text] of cases)
    assert.equal(reason(expected, actual), `argument 1${text}`);
  assert.match(
    reason(
      Arg.that((n) => n > 3),
      1,
    ),
    /that\(\(?n\)? ?=> ?n > 3\)/,
  );
});

test('an async predicate that is only reached while explaining does not cost the message', () => {
  const f = stubFn([{ with: [1, Arg.that(async () => true)] }]);
  assertUnexpected(() => f(2, 3), /expected 1, got 2/, /returned a promise/);
});

test('too many calls are counted, even beside one that cannot be compared', () => {
  const f = stubFn();
  for (const arg of [{}, {}, revoked()]) f(arg);
  assertFails(() => on(f)({}).shouldHaveBeenCalledOnce(), /exactly 1 call, got 2/);
});

test('a delayed check that a doubt defeats says where it was predicted', () => {
  const f = stubFn();
  on(f)(new Blob(['a'])).should((made) => made.length === 0);
  f(new Blob(['b']));
  assertFails(verify, /could not be ruled out[^]*Predicted at /);
});

test('inOrder lists up to twelve calls without saying that they are the last', () => {
  const f = stubFn();
  f('second');
  for (let count = 0; count < 11; count++) f('first');
  assertFails(() => inOrder(on(f)('first'), on(f)('second')), /The calls that match a step/);
});

test('a long report gives its first failure whole, and the next by its headline', () => {
  const long = (letter) => Array(5).fill(letter.repeat(150));
  for (const name of ['A', 'B']) {
    const double = stub(name);
    on(double)
      .f(...long('x'))
      .shouldBeCalled();
    for (const letter of 'abcdef') double.f(...long(letter));
  }
  const { message, failures } = assertFails(verify);
  assert.deepEqual(
    failures.map((failure) => message.includes(failure.message)),
    [true, false],
  );
  assert.match(message, /\n2\) B\.f/);
});
