import assert from 'node:assert/strict';
import {
  on,
  prop,
  prophesize,
  Prophet,
  reset,
  stub,
  stubFn,
  UnexpectedCallError,
  verify,
} from '../../mod.ts';
import { assertFails, assertMisuse, assertUnexpected, test, untyped } from '../support.ts';

class Repo {
  find(_id: number) {
    return 'real';
  }
  save(_name?: string) {}
  remove(_id: number) {}
}

const forms = {
  alone: () => stub<Repo>(['save']),
  'with options': () => stub<Repo>(['save'], { name: 'Repo' }),
  'after a name': () => stub<Repo>('Repo', ['save']),
  'after a class': () => stub(Repo, ['save']),
  "of a lenient prophet's": () => new Prophet({ lenient: true }).stub(Repo, ['save']),
  "of a strict prophet's": () => new Prophet({ strict: true }).stub(Repo, ['save']),
};

for (const [form, make] of Object.entries(forms)) {
  test(`a list ${form} lets its commands through, and no stray call`, () => {
    const repo = make();
    on(repo).find(1).willReturn('Ada');
    assert.equal(repo.save(repo.find(1)), undefined);
    on(repo).save('Ada').shouldHaveBeenCalledOnce();
    verify(repo);

    assert.throws(() => repo.remove(1), UnexpectedCallError);
    assertFails(() => verify(repo), /remove\(1\) matches no rule/);
  });
}

test('an empty list is strict before any answer', () => {
  assertUnexpected(() => stub(Repo, []).save(), /has no rules/);
});

test('a command takes any call only until it has an answer', () => {
  const repo = stub(Repo, ['find']);
  on(repo).find(1).shouldBeCalled();
  assert.equal(repo.find(2), undefined);
  on(repo).find(1).willReturn('Ada');
  assert.equal(repo.find(1), 'Ada');
  assertUnexpected(() => repo.find(2), /expected 1, got 2/);
});

test('"never" on a command fails the check, and does not interrupt the code', () => {
  const repo = stub(Repo, ['save']);
  on(repo).save.shouldNotBeCalled();
  repo.save();
  assertFails(verify, /expected no calls, got 1/);
});

test('an element may be an ordinary spec', () => {
  const repo = stub('Repo', ['save', { id: prop(1), count: 3 }, { flush: prop(undefined) }]);
  assert.deepEqual(
    [repo.id, repo.count(), repo.flush?.(), repo.save()],
    [1, 3, undefined, undefined],
  );
});

test('a listed name is an enumerable method, even one that would read undefined', () => {
  const events = stub(['_raise', 'toJSON', Symbol.iterator]);
  assert.deepEqual(Object.keys(events), ['_raise', 'toJSON']);
  on(events)._raise.shouldNotHaveBeenCalled();
  events._raise();
  events[Symbol.iterator]();
  assertFails(() => on(events)._raise.shouldNotHaveBeenCalled(), /got 1/);
  on(events)[Symbol.iterator].shouldHaveBeenCalledOnce();
});

test('under deep, a nested member needs a rule', () => {
  const db = stub('db', ['user'], { deep: true });
  assertUnexpected(() => db.user.drop(), /db\.user\.drop has no rules/);
});

test('a reset goes back to the list', () => {
  const repo = stub('Repo', ['_save', { count: 3 }]);
  on(repo)._save(1).willReturn(true);
  on(repo).remove.willReturn(true);
  for (const double of [repo._save, repo]) {
    reset(double);
    assert.deepEqual([repo._save(2), repo.count()], [undefined, 3]);
  }
  assert.deepEqual(Object.keys(repo), ['_save', 'count']);
  assertUnexpected(() => repo.remove(), /has no rules/);
});

test('the cache tells lists apart', () => {
  const { stub: cached } = new Prophet({ cache: true });
  const specs = [
    [],
    ['save'],
    ['remove'],
    ['save', { count: 1 }],
    [{ count: 1 }],
    { count: 1 },
    {},
  ];
  const doubles = specs.map((spec) => cached('Repo', spec));
  assert.equal(new Set(doubles).size, specs.length);
  assert.equal(cached('Repo', ['save']), doubles[1]);
});

test('a list is refused beside strict or lenient, and with a wrong element', () => {
  for (const options of [{ strict: true }, { lenient: true }, { lenient: 'unstubbed' } as const]) {
    assertMisuse(() => stub('Repo', ['save'], options), /neither strict nor lenient/);
  }
  for (const element of [1, undefined, ['save'], () => {}]) {
    assertMisuse(
      () => untyped.stub([{ a: [{ expect: [] }] }, element]),
      /name or a spec in its list/,
    );
  }
  assertMisuse(() => untyped.spy(new Repo(), ['save']), /a plain object as its spec/);
});

test('for a function double, an array is still an answer', () => {
  assert.deepEqual(stubFn(['save'])(), ['save']);
});

test('"has no rules" gives the list to write', () => {
  const advice = (double) => assertUnexpected(() => double.remove()).message.split('any call: ')[1];
  assert.equal(advice(stub('Repo', ['save'])), "stub('Repo', ['save', 'remove'])\n");
  assert.equal(advice(stub(Repo, { find: 'a' })), "stub(Repo, ['remove', { … }])\n");
  assert.equal(advice(stub('Repo', [{ id: prop(0) }])), "stub('Repo', ['remove', { … }])\n");
  assert.equal(advice(prophesize(Repo, { strict: true }).reveal()), undefined);
});
