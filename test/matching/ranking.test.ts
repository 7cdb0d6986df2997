import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Arg, on, stub, stubFn } from '../../mod.ts';
import { assertUnexpected, test } from '../support.ts';

/** A function that returns the index of the rule that wins, or undefined. */
const ranked = (...patterns) =>
  stubFn(
    patterns.map((pattern, index) => ({ with: pattern, return: index })),
    { lenient: true },
  );

test('the highest sum wins, in any order of declaration', () => {
  assert.equal(ranked([Arg.any(), 2], [1, Arg.type('number')], [1, '*'])(1, 2), 1);
  assert.equal(ranked([1], [Arg.is(1)])(1), 1);
});

test('a tie goes to the first declared', () => {
  assert.equal(ranked([1, '*'], ['*', 2])(1, 2), 0);
  assert.equal(ranked(['*', 2], [1, '*'])(1, 2), 0);
});

test('a tie is not broken by rounding', () => {
  const scoring = (...scores) => scores.map((score) => Arg.custom('', () => score));
  assert.equal(ranked(scoring(0.3, 0.2, 0.1), scoring(0.1, 0.2, 0.3))(1, 2, 3), 0);
});

test('a rule is declared when it is given a job, not when it is first named', () => {
  const f = stubFn();
  const early = on(f)(1, Arg.any());
  on(f)(Arg.any(), 2).willReturn('first');
  early.willReturn('second');
  assert.equal(f(1, 2), 'first');
});

test('an argument with no token refuses the rule', () => {
  assert.equal(ranked([1])(1, 2), undefined);
  assert.equal(ranked([])(null), undefined);
  assert.equal(ranked([1])(1, undefined, 3), undefined);
});

test('trailing undefineds count as absent, in a call or a rule', () => {
  assert.equal(ranked([1])(1, undefined, undefined), 0);
  assert.equal(ranked([1, undefined])(1), 0);
  assert.equal(ranked([undefined, 1])(undefined, 1), 0);
  assert.equal(ranked([undefined, Arg.any()])(), 0);
});

test('a token that faces an absent argument must accept undefined', () => {
  assert.equal(ranked([1, Arg.type('string')])(1), undefined);
  assert.equal(ranked([1, Arg.any()])(1), 0);
});

test('a token that faces an absent argument adds nothing', () => {
  assert.equal(ranked([Arg.any(), Arg.is(undefined)], [Arg.type('number')])(1, undefined), 1);
});

test('a tie goes to the rule with fewer tokens facing absent arguments', () => {
  assert.equal(ranked(['a', Arg.cetera()], ['a'])('a'), 1);
  assert.equal(ranked(['a', '*', '*'], ['a', '*'])('a'), 1);
});

test('only a rule with an answer can win', () => {
  const { f } = stub({
    f: [{ expect: [1] }, { with: [Arg.type('number')], return: 'low' }, { expect: ['a'] }],
  });
  assert.equal(f(1), 'low');
  assert.equal(f('a'), undefined);
  assertUnexpected(() => f('b'));
});

test('exact rules tell apart what a Map would, and no more', () => {
  const values = [NaN, 0, '0', 0n, false, null, '', Symbol.iterator];
  const f = ranked(...values.map((value) => [value]));
  assert.deepEqual(
    values.map((value) => f(value)),
    [...values.keys()],
  );
  assert.equal(f(-0), 1);
});

// Each line is a random call, with the rule that PHP's Prophecy 1.17 chose for it.
test('300 rankings agree with Prophecy', () => {
  const lines = readFileSync('test/matching/prophecy-rankings.jsonl', 'utf8').trim().split('\n');
  const toToken = ([name, ...args]) => {
    if (name === 'that')
      return Arg.that((v) => (Array.isArray(v) ? 'array' : typeof v) === args[0]);
    return Arg[name](
      ...(['not', 'allOf', 'withEveryEntry'].includes(name) ? args.map(toToken) : args),
    );
  };
  assert.equal(lines.length, 300);
  for (const line of lines) {
    const { rules, args, winner } = JSON.parse(line);
    assert.equal(ranked(...rules.map((rule) => rule.map(toToken)))(...args) ?? null, winner, line);
  }
});

test('two partial shapes that differ only in a nested undefined are two rules', () => {
  const f = stubFn();
  on(f)(Arg.partial({ user: { id: undefined } })).willReturn('no id');
  on(f)(Arg.partial({ user: {} })).willReturn('any user');
  assert.equal(f({ user: { id: 1 } }), 'any user');
});
