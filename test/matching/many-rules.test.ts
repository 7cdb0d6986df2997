// Among many rules that start with an object, most are ruled out by one leaf. No verdict may change by that.
import assert from 'node:assert/strict';
import { Arg, on, stubFn, verify } from '../../mod.ts';
import { assertFails, boom, revoked, test } from '../support.ts';

const query = (id: unknown): any => ({ page: 1, user: { id } });

function withRules(wrap: Function = (value) => value) {
  const queries = Array.from({ length: 30 }, (_, id) => query(id));
  const rules = queries.map((value, id) => ({ with: ['get', wrap(value)], return: id }));
  const f = stubFn(rules, { lenient: true });
  return { f, queries, answerTo: (value) => f('get', value) };
}

for (const [form, wrap] of Object.entries<Function>({
  literals: (value) => value,
  shapes: Arg.partial,
})) {
  test(`among many ${form}, each answers its own call, and is found again`, () => {
    const { f, queries, answerTo } = withRules(wrap);
    queries.forEach((_, id) => assert.equal(answerTo(query(id)), id));
    assert.deepEqual(
      [answerTo(query(-0)), answerTo(query(30)), answerTo(7)],
      [0, undefined, undefined],
    );
    on(f)('get', wrap(query(3))).willReturn('replaced');
    assert.equal(answerTo(query(3)), 'replaced');
  });

  test(`among many ${form}, a mutated rule matches what it now holds`, () => {
    const { queries, answerTo } = withRules(wrap);
    answerTo(query(1));
    queries[1].user.id = 'changed';
    queries[2].user = { id: NaN };
    assert.deepEqual(
      [1, 'changed', NaN].map((id) => answerTo(query(id))),
      [undefined, 1, 2],
    );
  });
}

test('a rule that has no plain leaf at that place is still tried', () => {
  const matcher = { id: 0, asymmetricMatch: (user) => user.id === 'matcher' };
  const hidden = Object.defineProperty({}, 'id', { value: 0 });
  const rules = {
    token: query(Arg.in(['token'])),
    matcher: { page: 1, user: matcher },
    hidden: Arg.partial({ user: hidden }),
  };
  for (const [id, expected] of Object.entries(rules)) {
    const { f, answerTo } = withRules();
    on(f)('get', expected).willReturn('tried');
    assert.equal(answerTo(query(id)), 'tried', id);
  }
});

test('a predicate that throws still keeps "never" from passing', () => {
  const { f, answerTo } = withRules();
  on(f)('get', { page: Arg.that(boom), user: { id: 99 } }).shouldNotBeCalled();
  answerTo(query(1));
  assertFails(verify, /could not be ruled out/);
});

test('a value that cannot be read fails no call', () => {
  const { queries, answerTo } = withRules();
  assert.equal(answerTo({ page: 1, user: revoked() }), undefined);
  queries[14].user = queries[15].user = revoked();
  assert.equal(answerTo(query(1)), 1);
});
