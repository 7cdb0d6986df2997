import assert from 'node:assert/strict';
import { Arg, inOrder, on, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertUnexpected, caught, test } from '../support.ts';
import { unfolded } from './text.ts';

const linesOf = (error): any =>
  unfolded(error)
    .trimEnd()
    .split('\n')
    .map((line) => line.trim());

function reasons(expected: unknown, actual: unknown) {
  const f = stubFn([{ with: [expected] }]);
  return linesOf(assertUnexpected(() => f(actual)))
    .slice(3)
    .map((line) => line.replace(/^argument 1(, at |: )/, ''));
}

const key = Symbol('key');

const range = (length) => Array.from({ length }, (_, index) => index);

const order = (changes = {}, quantity = 1) => ({
  notes: range(30).map((n) => `note number ${n}`),
  items: range(40).map((n) => ({ sku: `sku-${n}`, quantity: n === 33 ? quantity : 1 })),
  total: 100,
  state: 'new',
  ...changes,
});

test('every difference is named, and long values are cut around them', () => {
  const f = stubFn([{ with: [1, order()] }]);
  const sent = order({ total: 90, state: 'paid' }, 2);
  const [wanted, got] = [
    "{ …, items: [ …, 33: { sku: 'sku-33', quantity: 1 }, … ], total: 100, state: 'new', … }",
    "{ …, items: [ …, 33: { sku: 'sku-33', quantity: 2 }, … ], total: 90, state: 'paid', … }",
  ];
  const differences = [
    'argument 2, at .items[33].quantity: expected 1, got 2',
    'argument 2, at .total: expected 100, got 90',
    "argument 2, at .state: expected 'new', got 'paid'",
  ];
  assert.deepEqual(linesOf(assertUnexpected(() => f(1, sent))), [
    `stubFn(1, ${got}) matches no rule.`,
    '',
    `stubFn(1, ${wanted})`,
    ...differences,
  ]);
  assert.deepEqual(
    linesOf(assertFails(() => on(f)(1, Arg.partial(order())).shouldHaveBeenCalled())),
    [
      `stubFn(1, partial(${wanted})): expected at least 1 call, got 0.`,
      '',
      'Other calls, closest first:',
      `stubFn(1, ${got})`,
      ...differences,
    ],
  );
});

test('five differences are shown, and the rest counted', () => {
  assert.deepEqual(
    reasons(
      range(7),
      range(7).map((n) => -1 - n),
    ).slice(4),
    ['[4]: expected 4, got -5', '… 2 more'],
  );
  assert.equal(
    reasons(
      range(5),
      range(5).map((n) => -1 - n),
    ).length,
    5,
  );
});

test('the closest rule is found by its values, not by its text', () => {
  const f = stubFn(
    range(20).map((n) => ({
      with: [n === 17 ? order({ total: 17 }) : order({ total: n, state: 'old' })],
    })),
  );
  const lines = linesOf(assertUnexpected(() => f(order())));
  assert.equal(lines[3], 'argument 1, at .total: expected 17, got 100');
  assert.doesNotMatch(lines[4], /^argument/);
});

test('the closest call is the one with the fewest wrong leaves', () => {
  const g = stubFn();
  for (const arg of [undefined, { a: 0, b: 0, c: 3 }]) g(arg, 1);
  assert.match(
    linesOf(assertFails(() => on(g)({ a: 1, b: 2, c: 3 }, 1).shouldHaveBeenCalled()))[4],
    /at \.a/,
  );
});

test('of long strings, the closest is the one most alike', () => {
  const long = (end) => `${'a'.repeat(300)}${end}`;
  const h = stubFn(['unlike', 'xmistyped', 'typed'].map((end) => ({ with: [long(end)] })));
  assert.match(linesOf(assertUnexpected(() => h(long('mistyped'))))[3], /xmistyped/);
});

test('a missing or an extra item is named', () => {
  const items = range(60).map((id) => ({ id }));
  const fewer = items.toSpliced(41, 1);
  assert.deepEqual(reasons(items, fewer), [
    '.length: expected 60, got 59',
    '[41]: { id: 41 } is missing',
  ]);
  assert.deepEqual(reasons(fewer, items), [
    '.length: expected 59, got 60',
    '[41]: { id: 41 } is extra',
  ]);
  assert.deepEqual(reasons([1, 2, 3, 4, 5], [9, 2, 5]).slice(1), [
    '[0]: expected 1, got 9',
    '[2]: 3 is missing',
    '[3]: 4 is missing',
  ]);
  assert.deepEqual(reasons([1], [1, 1]).slice(1), ['[1]: 1 is extra']);
  assert.deepEqual(reasons([], Object.assign([], { length: 4e9 })), [
    '.length: expected 0, got 4000000000',
  ]);
  assert.deepEqual(reasons(new Set([1, 2]), new Set([1])), [
    '.size: expected 2, got 1',
    '2 is missing from Set { 1 }',
  ]);
  assert.deepEqual(reasons(new Map(), new Map([['a', 1]])).slice(1), ["[ 'a', 1 ] is extra"]);
});

test('a token made of parts names the entry or the part at fault', () => {
  const number = Arg.type('number');
  const cases: [unknown, unknown, ...string[]][] = [
    [
      Arg.withEveryEntry(number),
      [1, 'a', 2, 'b'],
      "[1]: expected type('number'), got 'a'",
      "[3]: expected type('number'), got 'b'",
    ],
    [Arg.withEveryEntry(number), new Set(['a']), "expected type('number'), got 'a'"],
    [Arg.withEveryEntry(number), [], "expected withEveryEntry(type('number')), got []"],
    [
      Arg.containing({ a: 1, b: 1 }),
      [0, { a: 2, b: 2 }, { a: 1, b: 2 }, { a: 3, b: 1 }],
      '[2].b: expected 1, got 2',
    ],
    [Arg.containing(1), [2, 3], 'expected containing(1), got [ 2, 3 ]'],
    [
      Arg.withEntry('b', 1),
      new Map([
        ['a', 3],
        ['b', 2],
      ]),
      ".get('b'): expected 1, got 2",
    ],
    [Arg.withEntry('c', 1), { a: 1 }, "expected withEntry('c', 1), got { a: 1 }"],
    [Arg.allOf(Arg.type('object'), Arg.partial({ a: 1 })), { a: 2 }, '.a: expected 1, got 2'],
  ];
  for (const [token, value, ...expected] of cases)
    assert.deepEqual(reasons(token, value), expected);
});

test('a difference that is hard to see gets its index, and what is invisible is escaped', () => {
  const long = 'a'.repeat(200);
  const cases: [unknown, unknown, string | RegExp][] = [
    [
      '10 EUR',
      '10\u00a0EUR',
      String.raw`expected '10 EUR', got '10\u00a0EUR', which differ at index 2 (U+0020 and U+00A0)`,
    ],
    ['ab', 'ab\u200b', String.raw`expected 'ab', got 'ab\u200b', which differ at index 2`],
    ['a', 'a ', "expected 'a', got 'a ', which differ at index 1"],
    ['pay', 'p\u0430y', /index 1 \(U\+0061 and U\+0430\)$/],
    ['the quick brown fox', 'the quick brown fix', /, which differ at index 17$/],
    ['short one', 'short two', "expected 'short one', got 'short two'"],
    [
      new URL(`a:${long}x`),
      new URL(`a:${long}y`),
      /^expected '…a+x', got '…a+y', which differ at index 202$/,
    ],
    [new Headers({ a: `${long}x` }), new Headers({ a: `${long}y` }), /^\.get\('a'\): .*index 200$/],
    [
      new Uint8Array(900).buffer,
      new Uint8Array(900).fill(1, -1).buffer,
      '[899]: expected 0, got 1',
    ],
    [
      Object.assign(new (class A {})(), { long }),
      Object.assign(new (class A {})(), { long }),
      /characters\) }$/,
    ],
  ];
  for (const [expected, actual, text] of cases) {
    const [reason] = reasons(expected, actual);
    if (typeof text === 'string') assert.equal(reason, text);
    else assert.match(reason, text);
  }
});

test('private state is named by where it shows', () => {
  class Money {
    #cents;
    currency = 'EUR';
    constructor(cents) {
      this.#cents = cents;
    }
    toJSON() {
      return this.#cents;
    }
  }
  assert.deepEqual(reasons(new Money(1), new Money(2)), ['.toJSON(): expected 1, got 2']);
  assert.deepEqual(reasons(new Money(1), Object.assign(new Money(2), { currency: 'USD' })), [
    ".currency: expected 'EUR', got 'USD'",
  ]);
});

test('a doubt about a whole takes the place of the differences inside it, and of no others', () => {
  const [other, doubt, ...rest] = reasons(
    { a: 1, b: Arg.partial({ key: 1 }) },
    { a: 2, b: new Map([['key', 1]]) },
  );
  assert.deepEqual([other, rest], ['.a: expected 1, got 2', []]);
  assert.match(doubt, /^\.b: .*cannot tell.*Arg\.withEntry/);
});

test('the argument too many is the first that is not undefined', () => {
  const f = stubFn([{ with: ['a'] }]);
  assertUnexpected(() => f('a', undefined, 1), /argument 3: expected no argument, got 1 /);
});

test("a runner's matcher prints as it does there", () => {
  const asymmetricMatch = () => false;
  const matchers = [
    [{ asymmetricMatch, toAsymmetricMatcher: () => 'Any<Number>' }, 'Any<Number>'],
    [{ asymmetricMatch, jasmineToString: (print) => `<any(${print('a')})>` }, "<any('a')>"],
    [
      { asymmetricMatch, sample: { a: 1 }, toString: () => 'ObjectContaining' },
      'ObjectContaining { a: 1 }',
    ],
    [{ asymmetricMatch }, '{ asymmetricMatch: [Function asymmetricMatch] }'],
  ];
  for (const [matcher, text] of matchers)
    assert.deepEqual(reasons(matcher, 1), [`expected ${text}, got 1`]);
});

test('an option in the place of the spec is pointed out', () => {
  const { message } = assertUnexpected(
    () => stub('Log', { lenient: true }).info(),
    /lenient is a method here.*stub\(name, {}, { lenient: true }\)/,
  );
  assert.doesNotMatch(message, /Add a rule/);
  assertUnexpected(
    () => stub('Log', { snapshot: true }).info(),
    /Add a rule/,
    /snapshot is a method here/,
  );
});

test('the same failure is said once', () => {
  const f = stubFn([{ with: [-1] }]);
  for (let n = 0; n < 10_000; n++) caught(() => void f(0));
  const same = assertFails(verify, /^10000 times: stubFn\(0\)/);
  assert.ok(same.message.length < 500 && same.failures.length === 10_000);
});

test('a report of many failures is bounded', () => {
  const f = stubFn([{ with: [-1] }]);
  for (let n = 0; n < 1000; n++) caught(() => void f(n));
  const { message } = assertFails(
    verify,
    /^2\) stubFn\(1\) matches no rule\.\n\n +stubFn\(-1\)/m,
    /^\d+\) stubFn\(\d+\) matches no rule\.\n\n\d/m,
  );
  const [, last, rest] = /(\d+)\) [^\n]*\n\n… (\d+) more, in the error's failures\.\n$/.exec(
    message,
  )!;
  assert.ok(message.length < 8000 && Number(last) + Number(rest) === 1000);
});

test('a long list of calls is cut short', () => {
  const f = stubFn();
  for (let n = 0; n < 1001; n++) f(n);
  const { message } = assertFails(
    () => on(f)('a').shouldHaveBeenCalled(),
    /Of 1001 other calls, the last 1000, closest/,
    /… 995 more/,
  );
  assert.doesNotMatch(message, /stubFn\(0\)/);
  assert.equal(
    linesOf(assertFails(() => on(f)().shouldNotHaveBeenCalled()))
      .slice(3)
      .join(),
    'stubFn(0),stubFn(1),stubFn(2),stubFn(3),stubFn(4),… 996 more',
  );
});

test('the timeline of inOrder is cut short', () => {
  const f = stubFn();
  for (let n = 0; n < 1001; n++) f(n);
  const timeline = assertFails(
    () => inOrder(on(f)(1000), on(f)),
    /The last 12 calls that match a step:\n +stubFn\(989\)/,
  );
  assert.equal(linesOf(timeline).length, 15);
});

test('where all calls match, no other calls are listed', () => {
  const g = stubFn();
  g();
  assert.doesNotMatch(assertFails(() => on(g).shouldHaveBeenCalledTimes(2)).message, /Other calls/);
});

test('a long list of differences is cut short', () => {
  assert.equal(
    reasons(
      range(60),
      range(60).map((n) => -1 - n),
    ).at(-1),
    '… 45 more',
  );
  assert.equal(reasons(new Set(), new Set(range(60))).at(-1), '… 45 more');
});

test('a rule with fewer wrong arguments is closer, and a later one gets one line', () => {
  const f = stubFn([
    { with: [0, 0] },
    { with: [range(7), Arg.custom('free', () => 0)] },
    { with: [range(7).map(String), 0] },
  ]);
  const lines = linesOf(
    assertUnexpected(() =>
      f(
        range(7).map((n) => -1 - n),
        1,
      ),
    ),
  );
  assert.match(lines[2], /free/);
  assert.deepEqual(
    lines.slice(8).map((line) => line.slice(0, 8)),
    ['… 2 more', 'stubFn(0', 'argument', 'stubFn([', 'argument'],
  );
});

test('only the argument that differs is cut around its difference', () => {
  const f = stubFn([{ with: [range(200), range(200), { a: range(200), gone: 1 }] }]);
  const [title] = linesOf(
    assertUnexpected(() => f(range(200).with(150, -1).with(160, -2), range(200), 1)),
  );
  assert.match(title, /^stubFn\(\[ …, 150: -1, 160: -2, … \], \[ 0, 1, 2, /);
  const g = stubFn([{ with: [{ a: range(200), gone: 1 }] }]);
  assert.match(linesOf(assertUnexpected(() => g({ a: range(200) })))[0], /^stubFn\({ a: \[ 0, 1, /);
  assert.match(
    linesOf(assertUnexpected(() => g({ a: range(199), gone: 1 })))[0],
    /^stubFn\({ …, a: \[ 0, 1, /,
  );
  const short = { a: 'a'.repeat(60), b: 'b'.repeat(60), c: 1 };
  assert.doesNotMatch(
    unfolded(assertUnexpected(() => stubFn([{ with: [short] }])({ ...short, c: 2 }))),
    /…/,
  );
});

test('an entry that a Map or a Set lacks is named', () => {
  assert.deepEqual(reasons(new Map([['a', 1]]), new Map([['b', 1]])), [
    "[ 'a', 1 ] is missing from Map { 'b' => 1 }",
  ]);
  assert.deepEqual(reasons(new Set([[1]]), new Set([[2]])), [
    '[ 1 ] is missing from Set { [ 2 ] }',
  ]);
});

test('lists with nothing in common are compared in order', () => {
  assert.deepEqual(reasons([1, 2, 3], [3, 9]).slice(1), [
    '[0]: expected 1, got 3',
    '[1]: expected 2, got 9',
    '[2]: 3 is missing',
  ]);
});

test('a missing symbol is a difference', () => {
  assert.deepEqual(reasons({ [key]: 1, [Symbol.iterator]: 1 }, {}).length, 2);
});

test('letters that look alike get their code points', () => {
  assert.match(reasons('\u00e9a', 'ea')[0], /\(U\+00E9 and U\+0065\)$/);
});

test('a doubt is explained by its reason', () => {
  const f = stubFn();
  const sent: any = { a: 1, blob: new Blob(['a']) };
  on(f)({ a: 1, blob: new Blob(['a']) }).shouldNotBeCalled();
  f(sent);
  sent.a = 2;
  assertFails(verify, /at \.blob: .*cannot tell/);
  delete sent.blob;
  assertFails(() => verify(f), /at \.a: expected 1, got 2/);
});

test('a doubt that has passed is explained as a thing of the past', () => {
  const g = stubFn();
  let isBroken = true;
  on(g)(Arg.that(() => !isBroken || assert.fail())).shouldNotBeCalled();
  g(1);
  isBroken = false;
  assertFails(verify, /could not be compared when the call was made/);
});

test('a method under a symbol is named, and one that only starts like an option is none', () => {
  const double = stub('D', { cached: 1, isdeep: 1, [key]: [{ with: 1 }] });
  assert.doesNotMatch(
    assertUnexpected(() => double[key](2), /^D\[Symbol\(key\)\]\(2\)/).message,
    /option/,
  );
});
