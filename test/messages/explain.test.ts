import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { Arg, clearCalls, explain, on, prop, reset, spy, stub, stubFn, verify } from '../../mod.ts';
import { assertMisuse, assertUnexpected, boom, test, untyped } from '../support.ts';

const linesOf = (...doubles) =>
  explain(...doubles)
    .split('\n')
    .map((line) => line.trim());

test('explain lists the props, the rules in their order, and what answered each call', () => {
  const repo = stub('repo', { size: prop(3), db: prop(stub()) }, { lenient: true });
  on(repo).lock(7); // A rule takes its place with its answer.
  on(repo).lock(1).willResolve(true);
  on(repo).lock.willReturn(0);
  on(repo).lock(7).willReturn(false);
  repo.lock(1);
  repo.save({ id: 1 });
  assert.deepEqual(explain(repo).split('\n'), [
    'repo',
    '  size: 3',
    '  db: [double repo.db]',
    'repo.lock',
    '  1. lock(1) resolves to true: answered 1 call',
    '  2. lock(…) returns 0: matched 1 call, which went to rule 1',
    '  3. lock(7) returns false: matched no call',
    '  Calls:',
    '  lock(1), answered by rule 1',
    'repo.save has no rules',
    '  Calls:',
    '  save({ id: 1 }), answered by nothing',
  ]);
  assert.equal(explain(repo.lock, repo.save), explain(repo).replace(/^[^]*?(?=repo\.lock)/, ''));
  assert.equal(explain(stub('idle')), 'idle has no rules and no calls');
  assertMisuse(() => explain({}), /explain got \{\}, but needs a double/);
});

test('it says what each kind of answer and prediction is', () => {
  const f = stubFn([{ with: [0, '*'], return: '~firstArg' }], { name: 'f' });
  on(f)(1).willReturn(1, 2);
  on(f)(2).willThrow(RangeError);
  on(f)(3).willRejectOnce(new Error('down'));
  on(f)(4).willYield([1]).shouldNotBeCalled();
  on(f)(5).will(boom);
  on(f)(3).shouldBeTheOnlyCall();
  on(f)(6).should(() => true);
  f(3).catch(() => {});
  assert.deepEqual(linesOf(f).slice(1, -2), [
    "1. f(0, '*') answers by '~firstArg': matched no call",
    '2. f(1) returns, in turn, [ 1, 2 ]: matched no call',
    '3. f(2) throws [Function RangeError]: matched no call',
    "4. f(3) rejects with Error('down') once: answered 1 call",
    '5. f(4) yields [ 1 ]: matched no call; predicts no calls: matched 0 calls',
    '6. f(5) answers by [Function boom]: matched no call',
    '7. f(3) predicts to be the only call: matched 1 call',
    '8. f(6) predicts a custom check: matched 0 calls',
  ]);
});

test('a call keeps its own answer, even one that was used up or replaced', () => {
  const f = stubFn(undefined, { name: 'f' });
  on(f).willReturn('first').willReturnOnce('once');
  f(1);
  f(2);
  on(f).willReturn('second');
  on(f)(3).willReturn('three');
  [3, 4, 3].forEach((n) => Reflect.construct(f, [n]));
  assert.deepEqual(linesOf(f), [
    'f',
    "1. f(…) returns 'first' (since replaced): answered 1 call, and lost 1 call, which went to rule 2",
    "2. f(…) returns 'once' once: answered 1 call",
    "3. f(…) returns 'second': answered 1 call, and lost 2 calls, the last of which went to rule 4",
    "4. f(3) returns 'three': answered 2 calls",
    'Calls:',
    'f(1), answered by rule 2',
    'f(2), answered by rule 1',
    'new f(3), answered by rule 4',
    'new f(4), answered by rule 3',
    'new f(3), answered by rule 4',
  ]);
  clearCalls(f);
  assert.deepEqual(linesOf(f).slice(1), [
    "1. f(…) returns 'second': matched no call",
    "2. f(3) returns 'three': matched no call",
  ]);
  reset(f);
  assert.equal(explain(f), 'f has no rules and no calls');
});

test('it tells the real function, an unexpected call, a property and a stand-in apart', () => {
  const real = spy({ f() {} });
  real.f();
  assert.equal(linesOf(real).at(-1), 'f(), answered by the real function');

  const door = stub('door', { open: [{ with: [1] }, { with: [2] }] });
  assertUnexpected(() => door.open(3));
  assert.equal(linesOf(door).at(-1), 'open(3), which was unexpected');

  on(door).open.willReturn(0);
  door.open = stubFn(1);
  door.open(1);
  assert.equal(linesOf(door).at(-1), 'open(1), passed to the double that took its place');
  assert.ok(linesOf(door).includes('3. open(…) returns 0: matched no call'));

  on(door, 'isOpen');
  door.isOpen = true;
  assert.equal(linesOf(door).at(-1), 'set door.isOpen(true), answered by the property');
});

test('it runs no predicate or answer, and uses up no one-time answer', () => {
  const [predicate, answer] = [stubFn(true), stubFn('once')];
  const f = stubFn();
  on(f)(Arg.that(predicate, 'any')).willReturn(1).shouldBeCalled();
  f(1);
  on(f).willOnce(answer);
  clearCalls(predicate);
  assert.equal(explain(f), explain(f));
  for (const double of [predicate, answer]) on(double).shouldNotHaveBeenCalled();
  assert.equal(f(1), 'once');
  assert.equal(verify(), 1);
});

test('of many rules, calls or methods it shows the first and the last few', () => {
  const ids = Array.from({ length: 1000 }, (_, id) => id);
  const f = stubFn(
    ids.map((id) => ({ with: [id], return: id })),
    { name: 'f' },
  );
  ids.forEach((id) => f(id));
  const lines = linesOf(f);
  assert.deepEqual(
    [lines[4], lines[5], lines[6]],
    [
      '4. f(3) returns 3: answered 1 call',
      '… 992 more rules',
      '997. f(996) returns 996: answered 1 call',
    ],
  );
  assert.deepEqual(
    [lines[11], lines[15], lines[19]],
    ['f(0), answered by rule 1', '… 992 more calls', 'f(999), answered by rule 1000'],
  );
  const wide = stub(Object.fromEntries(ids.map((id) => [`m${id}`, 'x'.repeat(id)])));
  assert.match(explain(wide), /… 976 more methods[^]*m999/);
  assert.ok(explain(wide).length < 8000);
});

test('it leaves out two calls, but never just one', () => {
  const f = stubFn(undefined, { name: 'f' });
  for (let call = 0; call < 9; call++) f(call);
  assert.doesNotMatch(explain(f), /more/);
  f(9);
  assert.match(explain(f), /… 2 more calls/);
});

class Mailer {
  send() {}
}

const kinds = {
  stub: () => stub(Mailer, { send: undefined }),
  stubFn: () => stubFn(1),
  method: () => stub().send,
  spy: () => spy(new Mailer()),
  'spied function': () => spy(boom),
};

for (const [name, make] of Object.entries(kinds)) {
  test(`a ${name} prints as its explanation, and as its label inside another value`, () => {
    const double = make();
    assert.equal(inspect(double), explain(double));
    assert.equal(inspect([double]), `[ ${double} ]`);
    // Snapshots are taken at unlimited depth.
    assert.doesNotMatch(inspect(double, { depth: Infinity }), /rules|calls?\b|\[double|inspect/);
    assert.doesNotMatch(inspect(Object.freeze(double)), /rules|calls?\b|^\[double|inspect/);
    on(double).shouldNotHaveBeenCalled();
  });
}

test("a hook of the user's own is still used", () => {
  const hook = { [inspect.custom]: () => 'own' };
  for (const double of [
    spy(Object.assign(() => {}, hook)),
    untyped.stub(hook),
    Object.assign(stubFn(), hook),
  ]) {
    assert.equal(inspect(double), 'own');
  }
});
