import assert from 'node:assert/strict';
import { Arg, clearCalls, on, stub, stubFn, UsageError, verify } from '../../mod.ts';
import { assertFails, assertMisuse, boom, test, untyped } from '../support.ts';

// The delayed form, the immediate form, their arguments, and the counts from 0 to 3 that pass.
const table: [string, string, unknown[], number[]][] = [
  ['shouldBeCalled', 'shouldHaveBeenCalled', [], [1, 2, 3]],
  ['shouldNotBeCalled', 'shouldNotHaveBeenCalled', [], [0]],
  ['shouldBeCalledOnce', 'shouldHaveBeenCalledOnce', [], [1]],
  ['shouldBeCalledTimes', 'shouldHaveBeenCalledTimes', [2], [2]],
  ['should', 'shouldHave', [(calls) => calls.length > 1], [2, 3]],
  [
    'should',
    'shouldHave',
    [
      {
        most: 1,
        check(this: any, calls) {
          assert.ok(calls.length <= this.most);
        },
      },
    ],
    [0, 1],
  ],
];

test('a verb that takes no argument refuses one', () => {
  for (const verb of 'BeCalled NotBeCalled BeCalledOnce HaveBeenCalled NotHaveBeenCalled HaveBeenCalledOnce'.split(
    ' ',
  )) {
    assertMisuse(
      () => untyped.on(stubFn())()[`should${verb}`](3),
      new RegExp(`^should${verb} got 3.*Times\\(n\\)`),
    );
  }
});

for (const [delayed, immediate, args, passing] of table) {
  test(`${delayed} and ${immediate} pass on ${passing} calls`, () => {
    for (const count of [0, 1, 2, 3]) {
      const [early, late] = [stub(), stub()];
      on(early)
        .f(1)
        [delayed](...args);
      for (const double of [early, late]) {
        double.f(2);
        for (let i = 0; i < count; i++) double.f(1);
      }
      for (const check of [
        verify,
        () =>
          on(late)
            .f(1)
            [immediate](...args),
      ]) {
        if (passing.includes(count)) check();
        else assertFails(check);
      }
    }
  });
}

test('a prediction counts earlier calls, whichever rule answered', () => {
  const double = stub({
    f: [
      { with: 1, return: 'a' },
      { with: 2, return: 'b' },
    ],
  });
  double.f(1);
  on(double).f(Arg.type('number')).shouldBeCalledTimes(2);
  assert.equal(double.f(2), 'b');
  assert.equal(verify(), 1);
});

test('a later count replaces the earlier, and answers and predictions chain', () => {
  const f = stubFn();
  on(f)().shouldNotBeCalled().willReturn(1).shouldBeCalledOnce().willReturn(2);
  assert.equal(f(), 2);
  assert.equal(verify(), 1);
});

test('a check gets copies of the matching argument lists', () => {
  const f = stubFn();
  f(1, 'a');
  f(2, 'b');
  on(f)(1, Arg.any()).shouldHave((calls) => void calls[0]!.pop());
  on(f)(1, Arg.any()).shouldHave((calls) => assert.deepEqual(calls, [[1, 'a']]));
});

test('"not called" with no arguments fails after a call with arguments', () => {
  const rules = [
    (double) => on(double).send().shouldNotBeCalled(),
    (double) => on(double).send().shouldBeCalledTimes(0),
  ];
  for (const declare of rules) {
    const double = stub({ other: 1 });
    declare(double);
    verify();
    double.send('x');
    assert.equal(assertFails(verify).failures.length, 1);
    assertFails(() => on(double).send().shouldNotHaveBeenCalled());
    assertFails(() => on(double).send().shouldHaveBeenCalledTimes(0));
    assertFails(() => on(double).send().shouldHaveBeenCalled());
  }
  stub({ send: [{ expect: [], times: 0 }] }).send('x');
  assertFails(verify);
});

test('"not called" fails on a predicate that throws, however it is wrapped', () => {
  const broken = Arg.that(boom);
  const wrapped = [
    Arg.not(broken),
    Arg.anyOf(broken, 2),
    Arg.in([broken]),
    Arg.withEveryEntry(broken),
    new Set([broken]),
  ];
  for (const token of [broken, ...wrapped]) {
    const [early, late] = [stubFn(), stubFn()];
    on(early)(token).shouldNotBeCalled();
    verify();
    for (const f of [early, late]) f(new Set([1]));
    assertFails(verify, /boom/);
    assertFails(() => on(late)(token).shouldNotHaveBeenCalled(), /boom/);
  }
});

test('an async predicate is misuse, even if the code under test swallows the error', () => {
  for (const token of [
    Arg.that(async () => false),
    untyped.Arg.custom('late', async () => boom()),
  ]) {
    const f = stubFn();
    on(f)(token).shouldNotBeCalled();
    assertMisuse(() => f(1), /promise/);
    assertFails(verify, /promise/);
  }
});

test('an async check is misuse', () => {
  const f = stubFn();
  assertMisuse(() => on(f)().shouldHave(async () => boom()), /promise/);
});

test('an async check hides no other failure', () => {
  const f = stubFn();
  on(f)().should(async () => true);
  assertMisuse(verify, /promise/);
  on(f)(1).shouldBeCalled();
  const { failures } = assertFails(verify, /promise/, /at least 1/);
  assert.ok(failures.some((failure) => failure instanceof UsageError));
});

test('a check fails by returning anything falsy but undefined, or by throwing', () => {
  const f = on(stubFn())();
  for (const result of [0, false, null, '', NaN]) assertFails(() => f.shouldHave(() => result));
  for (const result of [undefined, true, 1]) f.shouldHave(() => result);
  assert.equal(assertFails(() => f.shouldHave(boom), /boom/).cause.message, 'boom');
  assertFails(
    () =>
      f.shouldHave(() => {
        throw 'text';
      }),
    /text/,
  );
});

test('a count followed by custom checks keeps them all', () => {
  on(stubFn())()
    .shouldBeCalledOnce()
    .should(() => true)
    .should(() => false);
  assert.equal(assertFails(verify).failures.length, 2);
});

test('mutating an argument after the call changes no count', () => {
  const f = stubFn();
  on(f)({ state: 'new' }).shouldBeCalledOnce();
  on(f)({ state: 'paid' }).shouldBeCalled();
  const order = { state: 'new' };
  f(order);
  order.state = 'paid';
  on(f)({ state: 'new' }).shouldBeCalledTimes(1).shouldHaveBeenCalled();
  assert.equal(assertFails(verify, /matches now/).failures.length, 1);
});

test('a catch-all answer does not hide calls from a prediction or a rule added later', () => {
  const double = stub({ f: 1, g: 1 });
  on(double).f(Arg.cetera()).shouldNotBeCalled();
  on(double).g('a').willReturn(2);
  verify();
  assert.deepEqual([double.f(), double.g('a'), double.g('b')], [1, 2, 1]);
  assertFails(verify, /got 1/);
});

test('a delayed "never" with empty parentheses counts an earlier call with any arguments', () => {
  const f = stubFn();
  f(1);
  on(f)().shouldNotBeCalled();
  assertFails(verify, /expected no calls, got 1/);
});

test('a call that misses a checked prediction gives the next check nothing to do', () => {
  const f = stubFn();
  on(f)({ id: 1 }).shouldNotBeCalled();
  assert.equal(verify(), 1);
  f({ id: 2 });
  assert.equal(verify(), 0);
});

test("after clearCalls, a check of the user's sees only the later calls", () => {
  const f = stubFn();
  on(f).should((made) => assert.deepEqual(made, [['later']]));
  f('earlier');
  clearCalls(f);
  f('later');
  assert.equal(verify(), 1);
});
