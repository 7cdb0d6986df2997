import assert from 'node:assert/strict';
import {
  Arg,
  inOrder,
  on,
  Prophet,
  stub,
  stubFn,
  UnexpectedCallError,
  UsageError,
  verify,
} from '../mod.ts';
import { assertFails, assertMisuse, boom, caught, test, untyped } from './support.ts';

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

test('an async check is misuse, and hides no other failure', () => {
  const f = stubFn();
  assertMisuse(() => on(f)().shouldHave(async () => boom()), /promise/);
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

test('an unexpected call that the code swallows is reported, once', () => {
  const double = stub({ f: [{ with: 1 }] });
  const error = caught(() => double.f(2));
  assert.ok(error instanceof UnexpectedCallError);
  assert.deepEqual(assertFails(verify).failures, [error]);
  assert.equal(verify(double), 0);
});

test('a call that arrives after the check is caught by the next one', () => {
  const f = stubFn([{ expect: [1], times: 1 }]);
  f(1);
  assert.equal(verify(), 1);
  assert.equal(verify(), 0);
  f(1);
  assertFails(verify, /got 2/);
});

test('verify() checks the whole of each double that has something new', () => {
  const double = stub({ a: '~neverCalled', b: [{ expect: [] }] });
  assertFails(verify);
  double.uncounted();
  assert.equal(verify(), 0);
  double.b();
  assert.equal(verify(), 2);
});

test('verify(a, b) always checks those doubles or methods, and only those', () => {
  const double = stub({ a: '~neverCalled', b: [{ expect: [] }] });
  assert.equal(verify(double.a, double.a), 1);
  assertFails(verify);
  assertFails(() => verify(double));
  assertFails(() => verify(on(double)));
  assertMisuse(() => verify({}), /^verify got {}, but needs a double/);
  assertMisuse(() => untyped.verify(undefined));
});

test('a prophet checks its own doubles, with every failure in one error', () => {
  const { stub: make, stubFn: makeFn, spy, prophesize, checkPredictions } = new Prophet();
  make({ a: [{ expect: 1 }] });
  makeFn([{ expect: 2 }]);
  spy({ b(_) {} }, { b: [{ expect: 3 }] });
  prophesize().c(4).shouldBeCalled();
  assert.equal(verify() + new Prophet().checkPredictions(), 0);
  const { failures, message } = assertFails(checkPredictions);
  assert.equal(failures.length, 4);
  for (const failure of failures)
    assert.ok(failure instanceof Error && message.includes(failure.message));
  assert.equal(checkPredictions(), 0);
});

test("a prophet's options are defaults for its doubles", () => {
  const prophet = new Prophet({ lenient: true, context: { a: 1 } });
  assert.equal(prophet.stub({ f: 1 }, { lenient: undefined }).g(), undefined);
  const strict = prophet.stub({ f: '@a' }, { lenient: false });
  assert.equal(strict.f(), 1);
  assert.throws(() => strict.g(), UnexpectedCallError);
  assertFails(prophet.checkPredictions);
  assertMisuse(() => new untyped.Prophet({ strict: true }), /strict/);
});

test('using checks at the end of the block', () => {
  const run = (arg) => {
    using prophet = new Prophet();
    prophet.stubFn([{ expect: 1 }])(arg);
  };
  run(1);
  assertFails(() => run(2));
});

test('Prophet.for registers its check with the test', () => {
  for (const name of ['after', 'onTestFinished']) {
    const context: any = {
      [name](hook) {
        this.hook = hook;
      },
    };
    const f = Prophet.for(context, { context: { a: 1 } }).stubFn([
      { expect: [], times: 2, return: '@a' },
    ]);
    assert.equal(f(), 1);
    assertFails(context.hook);
  }
  assertMisuse(() => untyped.Prophet.for(), /checkPredictions/);
});

test('inOrder allows other calls between, across doubles', () => {
  const [file, log] = [stub(), stubFn()];
  file.write('early');
  file.open();
  log('opened');
  file.write('text');
  file.close();
  assert.equal(inOrder(on(file).open(), on(log)('opened'), on(file).write(Arg.any())), 3);
  assertFails(() => inOrder(on(log)('opened'), on(file).open()), /step 2/);
  assertFails(() => inOrder(on(file).open(), on(file).write('early')));
  assertFails(() => inOrder(on(file).flush()), /step 1/);
});

test('inOrder needs a call of its own for each step', () => {
  const f = stubFn();
  f();
  assertFails(() => inOrder(on(f)(), on(f)()));
  f();
  assert.equal(inOrder(on(f)(), on(f)()), 2);
  assertMisuse(() => inOrder(), /on\(double\)/);
  assertMisuse(() => untyped.inOrder(f()), /on\(double\)/);
});

test('a catch-all answer does not hide calls from a prediction or a rule added later', () => {
  const double = stub({ f: 1, g: 1 });
  on(double).f(Arg.cetera()).shouldNotBeCalled();
  on(double).g('a').willReturn(2);
  verify();
  assert.deepEqual([double.f(), double.g('a'), double.g('b')], [1, 2, 1]);
  assertFails(verify, /got 1/);
});
