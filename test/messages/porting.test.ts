// The messages that people meet as they port a suite.
import assert from 'node:assert/strict';
import { Arg, explain, on, stub, stubFn, verify } from '../../mod.ts';
import { spyOn, stubOn } from '../../lib/patch/mod.ts';
import { assertFails, assertMisuse, assertUnexpected, matches, test } from '../support.ts';
import { reason } from './text.ts';

const TRANSLATIONS: [theirs: string, args: unknown[], ours: string][] = [
  ['toHaveBeenCalledWith', [1, 'a'], "(1, 'a').shouldHaveBeenCalled()"],
  ['shouldHaveBeenCalledWith', [1], '(1).shouldHaveBeenCalled()'],
  ['calledWith', [1], '(1, Arg.cetera()).shouldHaveBeenCalled()'],
  ['not.toHaveBeenCalled', [], '.shouldNotHaveBeenCalled()'],
  ['not.toHaveBeenCalledWith', [1], '(1).shouldNotHaveBeenCalled()'],
  ['to.not.have.been.calledWith', [1], '(1, Arg.cetera()).shouldNotHaveBeenCalled()'],
  ['toBeCalledTimes', [2], '.shouldHaveBeenCalledTimes(2)'],
  ['toHaveBeenCalledOnce', [], '.shouldHaveBeenCalledOnce()'],
  ['toHaveBeenNthCalledWith', [2, 'a'], "('a').shouldHaveBeenTheNthCall(2)"],
  ['toHaveBeenLastCalledWith', [1], '(1).shouldHaveBeenTheLastCall()'],
  ['toHaveBeenCalledExactlyOnceWith', [1], '(1).shouldHaveBeenTheOnlyCall()'],
  ['calledWithExactly', [1], '(1).shouldHaveBeenCalled()'],
  ['neverCalledWith', [1], '(1, Arg.cetera()).shouldNotHaveBeenCalled()'],
  ['mockReturnValue', [1], '.willReturn(1)'],
  ['mockResolvedValueOnce', [1], '.willResolveOnce(1)'],
  ['rejects', [1], '.willReject(1)'],
  ['throws', ['a'], ".willThrow('a')"],
  ['callsFake', [Math.abs], '.will([Function abs])'],
  ['callThrough', [], '.willCallThrough()'],
];

function adviceOn(theirs: string, args: unknown[]) {
  theirs.split('.').reduce((path, name) => path[name], on(stub('Mailer')).send)(...args);
  return assertFails(verify).message;
}

test("another library's verb gets its own translation, and no list", () => {
  for (const [theirs, args, ours] of TRANSLATIONS) {
    const message = adviceOn(theirs, args);
    assert.ok(message.includes(`instead: on(Mailer).send${ours}.\n`), message);
    assert.doesNotMatch(message, /The verbs are/);
  }
});

test('a verb with no true translation gets the list', () => {
  const verbs = [
    'not.toHaveBeenCalledTimes',
    'alwaysCalledWith',
    'calledWithMatch',
    'calledBefore',
  ];
  for (const theirs of verbs)
    assert.match(adviceOn(theirs, [1]), /\nThe verbs are .*\bwillResolveOnce\b/);
});

test("an instance that has a literal's fields points to Arg.partial", () => {
  class User {
    id = 1;
  }
  const save = stubFn();
  save({ owner: new User() });
  const miss = (owner) => assertFails(() => on(save)({ owner }).shouldHaveBeenCalled()).message;
  assert.match(miss({ id: 1 }), /at \.owner: .*these fields, but another class\. Use Arg\.partial/);
  assert.doesNotMatch(miss({ id: 2 }), /Arg\.partial/);
});

test("a long headline keeps the method's name, and ends between words", () => {
  const db = stub('PrismaClientWithExtensions', []);
  const text = 'organisation membership '.repeat(5);
  const headline = (rule) => assertFails(() => rule.shouldHaveBeenCalled()).message.split('\n')[0];
  assert.equal(
    headline(on(db).organisationMembership.findFirstOrThrow(text)),
    'PrismaClientWithExtensions.organisationMembership.findFirstOrThrow(…): expected at least 1 call, got 0.',
  );
  assert.match(headline(on(db).f(text)), /^PrismaClientWithExtensions\.f\('organisation …\): /);
});

test('newlines and escape codes in a name, a key, a symbol or a label are written out', () => {
  const odd = 'a\n\u001b[31mb';
  const double = stub(odd, { [odd]: [{ with: [Arg.that(() => false, odd), Symbol(odd)] }] });
  double[Symbol(odd)] = 1;
  const texts = [
    assertUnexpected(() => double[odd](1, 2)).message,
    assertUnexpected(() => double.other({ [odd]() {} })).message,
    assertMisuse(() => stubOn({} as any, odd), /Cannot patch/).message,
    explain(double),
  ];
  for (const text of texts) {
    assert.ok(text.includes('a\\n\\u001b[31mb') && !text.includes('\u001b'), text);
  }
});

test('explain shows each rule that a call names', () => {
  const f = stubFn(Array.from({ length: 12 }, (_, at) => ({ with: [at + 1], return: 0 })));
  f(6);
  assert.match(explain(f), /… 1 more rule\n +6\. stubFn\(6\) .*\n +… 2 more rules[^]*by rule 6/);
});

test('explain counts the calls that break "never" on a whole object', () => {
  const mailer = stub('Mailer');
  on(mailer).shouldNotBeCalled();
  mailer.send();
  mailer.close();
  assert.match(explain(mailer), /predicts no calls: matched 2 calls/);
  assertFails(verify, /got 2/);
});

test("a patch of a compiled module's export points to module mocks", () => {
  const exported = { __esModule: { value: true }, now: { enumerable: true, get: () => Date.now } };
  const compiled: any = Object.defineProperties({}, exported);
  assertMisuse(() => stubOn(compiled, 'now'), /the runner's module mocks/);
});

test('a misspelt option of stubOn lists add, and one of spyOn does not', () => {
  const [clock, options]: any[] = [{ now() {} }, { ad: true }];
  assertMisuse(() => stubOn(clock, 'now', undefined, options), /name, add\.$/);
  assertMisuse(() => spyOn(clock, 'now', undefined, options), /name\.$/);
});

test('the advice on an absent name is that of the function which was called', () => {
  assertMisuse(() => stubOn({} as any, 'now'), /Correct it, or pass { add: true }/);
  assertMisuse(() => spyOn({} as any, 'now'), /Correct it, or use stubOn with { add: true }/);
});

/** The real ones are in test/everywhere. This one has their name and their fields. */
class ObjectContaining {
  sample: object;
  constructor(sample: object) {
    this.sample = sample;
  }
  asymmetricMatch(actual) {
    return Object.entries(this.sample).every(([key, part]) => matches(part, actual?.[key]));
  }
}

test('a miss on objectContaining gives the path to each difference', () => {
  const actual = { id: 1, user: { tags: ['a', 'b'], age: 3 } };
  const miss = (sample) => reason(new ObjectContaining(sample), actual);
  const user = new ObjectContaining({ tags: ['a', 'c'] });
  assert.equal(miss({ id: 1, user }), "argument 1, at .user.tags[1]: expected 'c', got 'b'");
  assert.equal(
    miss({ user: { tags: ['a', 'b'] } }),
    'argument 1, at .user.age: expected undefined, got 3',
  );
});

test('texts of several lines are shown whole up to 40 characters, and by their line above that', () => {
  const miss = (length) => reason('a\nb'.padEnd(length, '.'), 'a\nc'.padEnd(length, '.'));
  assert.doesNotMatch(miss(40), /line 2 differs/);
  assert.match(miss(41), /line 2 differs/);
});
