import assert from 'node:assert/strict';
import { Arg, inOrder, on, Prophet, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, matches, test } from '../support.ts';

const yes = () => true;

/** The longest right list of arguments for each verb. Any verb that is not here takes none. */
const OF_VERBS = {
  willReturnArgument: [0],
  willThrow: [TypeError],
  willReject: [TypeError],
  willYield: [[1]],
  will: [yes],
  willReturnOnce: [1],
  willResolveOnce: [1],
  willThrowOnce: [TypeError],
  willRejectOnce: [TypeError],
  willOnce: [yes],
  shouldBeCalledTimes: [1],
  should: [yes],
  shouldHaveBeenCalledTimes: [1],
  shouldHaveBeenTheNthCall: [1],
  shouldHave: [yes],
  shouldEventuallyBeCalled: [10],
};

const OF_TOKENS = {
  approximate: [1, 2],
  partial: [{}],
  which: ['id', 1],
  in: [[1]],
  notIn: [[1]],
  that: [yes, 'label'],
  containingString: ['a'],
  matching: [/a/],
  size: [1],
  type: ['string'],
  any: [],
  cetera: [],
  withEntry: ['id', 1],
  custom: ['label', () => 1],
};

const TAKING_ANY_NUMBER = ['constructor', 'willReturn', 'willResolve', 'allOf', 'anyOf'];
const limited = (names: string[]) => names.filter((name) => !TAKING_ANY_NUMBER.includes(name));

for (const verb of limited(Object.getOwnPropertyNames(Object.getPrototypeOf(on(stubFn())())))) {
  test(`${verb} refuses a further argument, and only that`, () => {
    const right = OF_VERBS[verb] ?? [];
    const prophet = new Prophet({ lenient: true });
    const f: any = prophet.spy(() => {});
    if (!verb.includes('Not')) f(1);
    for (const rule of [on(f), on(f)(1)] as any[]) {
      assertMisuse(
        () => rule[verb](...right, 'more'),
        RegExp(`^${verb} got .*'more'.*, but needs`),
      );
    }
    assert.equal(prophet.checkPredictions(), 0);
    (on(f)(1) as any)[verb](...right);
    try {
      if (verb.startsWith('will')) f(1)?.catch?.(yes);
    } catch {}
    prophet.checkPredictions();
  });
}

for (const name of limited(Object.keys(Arg))) {
  test(`Arg.${name} refuses a further argument, unless that is undefined`, () => {
    const right = OF_TOKENS[name] ?? [[1]];
    assertMisuse(
      () => Arg[name](...right, 'more'),
      RegExp(`^Arg.${name} got .*'more'.*, but needs`),
    );
    Arg[name](...right, undefined);
  });
}

test('the refusal says what to write', () => {
  const rule: any = on(stubFn());
  assertMisuse(() => rule.willThrow(TypeError, 'text'), /write new TypeError\('text'\)/);
  assertMisuse(() => rule.shouldHaveBeenTheNthCall(1, 'ada'), /Give arguments to the method/);
  assertMisuse(() => rule.shouldHaveBeenCalledTimes(1, 2), /Give arguments to the method/);
  assertMisuse(() => rule.shouldHaveBeenTheNthCall(1, 'ada', ['a']), /needs one number/);
  assertMisuse(() => (Arg as any).any(Number), /write Arg\.type/);
  assertMisuse(() => (Arg as any).containing('a', 'b'), /Arg\.allOf/);
});

test('a verb serves as the callback of forEach', () => {
  const [first, second] = [new Error('first'), new Error('second')];
  const collections = [
    [first, second],
    new Set([first, second]),
    new Map(Object.entries({ first, second })),
  ];
  for (const errors of collections) {
    const f = stubFn();
    errors.forEach(on(f).willThrowOnce);
    assert.throws(f, /first/);
    assert.throws(f, /second/);
  }
  const next = stubFn();
  ['a', 'b'].forEach(on(next).willReturnOnce);
  assert.deepEqual([next(), next()], ['a', 'b']);
});

test('a verb that takes an error or a function serves as the callback of Array.from', () => {
  const f = stubFn();
  Array.from([new Error('first'), new Error('second')], on(f).willThrowOnce);
  Array.from([() => 'third', () => 'fourth'], on(f).willOnce);
  assert.throws(f, /first/);
  assert.throws(f, /second/);
  assert.deepEqual([f(), f()], ['third', 'fourth']);
});

test('a number that is no index of a callback is refused', () => {
  const f = on(stubFn()) as any;
  assertMisuse(() => f.willThrowOnce(new Error(), 2), /needs one error/);
  assertMisuse(() => f.shouldHaveBeenTheNthCall(1, 0), /needs one number/);
  assertMisuse(() => f.shouldHaveBeenCalledTimes(0, 0), /needs one number/);
  assertMisuse(() => f.willReturnOnce('a', 0), /needs one value/);
});

test('a verb that takes nothing is no callback, since it would check none of the items', () => {
  const f = stubFn();
  f('other');
  assertMisuse(() => ['a'].forEach(on(f).shouldHaveBeenCalled), /needs no arguments/);
  assertMisuse(() => (on(f) as any).shouldHaveBeenCalled(undefined), /needs no arguments/);
});

test('a token serves as the callback of map and of Array.from', () => {
  for (const tokens of [['a', 'b'].map(Arg.not), Array.from(['a', 'b'], Arg.not)]) {
    assert.ok(matches(tokens, ['b', 'a']));
    assert.ok(!matches(tokens, ['a', 'a']));
  }
  assert.ok(matches(Array.from({ length: 2 }, Arg.any), [1, 2]));
  assert.ok(matches([1, 2].map(Arg.any), [3, 4]));
});

for (const guess of ['shouldNeverBeCalled', 'shouldHaveNoCalls', 'toHaveBeenCalled', 'notCalled']) {
  test(`${guess}() on a whole double fails the next check`, () => {
    on(stub('Repo'))[guess]();
    assertFails(verify, RegExp(`names Repo.${guess}\\(\\) as a method of a whole object`));
  });
}

test('a method whose name starts as a verb does takes rules', () => {
  const policy = stub();
  on(policy).shouldRetry(2);
  on(policy).shouldRetry(1).willReturn(true);
  on(policy).shouldBeCached('a').willReturn(false);
  assert.deepEqual([policy.shouldRetry(1), policy.shouldBeCached('a')], [true, false]);
  inOrder(on(policy).shouldRetry(1), on(policy).shouldBeCached('a'));
});
