import assert from 'node:assert/strict';
import {
  Arg,
  calls,
  clearCalls,
  inOrder,
  on,
  Prophet,
  stub,
  stubFn,
  UnexpectedCallError,
  verify,
} from '../../mod.ts';
import { assertFails, assertMisuse, caught, test, untyped } from '../support.ts';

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
});

test('verify refuses what is no double', () => {
  assertMisuse(() => verify({}), /^verify got {}, but needs a double/);
  assertMisuse(() => untyped.verify(undefined), /verify got undefined, but needs a double/);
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
  assertMisuse(() => new untyped.Prophet({ strikt: true }), /strikt/);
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

test("clean-up is told from the test by each runner's context", () => {
  const hooked = (name, fields) => {
    const hooks: Function[] = [];
    return { hooks, [name]: (hook) => hooks.push(hook), ...fields };
  };
  const cases: [() => any, (context) => void][] = [
    [
      () => hooked('onTestFinished', { task: { result: { state: 'run' } } }),
      ({ task }) => (task.result.state = 'pass'),
    ],
    [() => hooked('onTestFinished', { task: {} }), ({ task }) => (task.result = { state: 'fail' })],
    [() => hooked('after', { passed: false }), (context) => (context.passed = true)],
    [() => hooked('after', { error: null }), (context) => (context.error = {})],
    [() => hooked('after', { diagnostic() {} }), ({ hooks }) => hooks.shift()()],
  ];
  for (const [make, end] of cases) {
    const context = make();
    const prophet = Prophet.for(context);
    const f = prophet.stubFn([{ expect: [], times: 1 }]);
    f();
    clearCalls(f);
    f();
    end(context);
    clearCalls(f);
    assert.deepEqual([calls(f), context.hooks.length], [[], 1]);
    context.hooks[0]();
    // The count starts afresh once it has been judged.
    for (const round of [1, 2]) {
      f();
      if (round === 1) prophet.checkPredictions();
      else assertFails(prophet.checkPredictions, /got 2/);
    }
  }
});
