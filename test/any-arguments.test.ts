import assert from 'node:assert/strict';
import {
  Arg,
  clearCalls,
  inOrder,
  on,
  prop,
  prophesize,
  spy,
  stub,
  stubFn,
  verify,
} from '../mod.ts';
import { assertFails, assertMisuse, assertUnexpected, test, untyped } from './support.ts';

test('with no parentheses, every verb is about the rule for any arguments', async () => {
  const verbs = {
    willReturn: [1],
    willResolve: [1],
    willThrow: [Error],
    willReject: [Error],
    willYield: [[]],
    willReturnArgument: [],
    will: [() => 1],
    shouldBeCalled: [],
    shouldBeCalledOnce: [],
    shouldBeCalledTimes: [1],
    should: [() => true],
  };
  for (const [verb, args] of Object.entries(verbs)) {
    const double = stub();
    assert.equal(on(double).f[verb](...args), on(double).f(Arg.cetera()));
    await (async () => double.f(1, 2))().catch((error) => assert.equal(error.name, 'Error'));
  }
  const users = stub();
  on(users).find.willReturn('any');
  on(users).find(1).willReturn('one');
  assert.deepEqual([users.find(), users.find(1), users.find(1, 2)], ['any', 'one', 'any']);
  on(users).find.shouldHaveBeenCalledTimes(3);
  assertFails(() => on(users).find.shouldHaveBeenCalledOnce(), /find\(cetera\(\)\).*got 3/);
});

test('a function double and a method take verbs too, and are still functions', () => {
  const [next, double] = [stubFn(), stub()];
  assertFails(() => on(next).shouldHaveBeenCalled());
  next(1);
  on(next).shouldHaveBeenCalledOnce();
  assertFails(() => on(next).shouldNotHaveBeenCalled());
  on(double.f).willReturn(1);
  on(double).f.call(null, 'a').willReturn(2);
  on(double).f.apply(null, ['b']).willReturn(3);
  assert.deepEqual([double.f(), double.f('a'), double.f('b')], [1, 2, 3]);
  assert.match(String(on(double).f), /function/);
});

test('a step of inOrder needs no parentheses', () => {
  const [file, log] = [stub(), stubFn()];
  file.open('a');
  log('b');
  assert.equal(inOrder(on(file).open, on(log)), 2);
  assertFails(() => inOrder(on(log), on(file).open));
  assertMisuse(() => inOrder(on(file)), /steps/);
});

// Each makes a double, and gives a way to call something under it.
const reaches: Record<string, () => [any, () => unknown]> = {
  'a method': () => with_(stub('D'), (d) => d.send(1)),
  'a nested member': () => with_(stub('D', {}, { deep: true }), (d) => d.a.b.send(1)),
  'a double held by prop': () => with_(stub('D', { a: prop(stub()) }), (d) => d.a.send(1)),
  'a function held by prop': () => with_(stub('D', { send: prop(stubFn()) }), (d) => d.send(1)),
  'a double assigned later': () => with_(stub('D'), (d) => (d.a = stub()).send(1)),
  'a member of a function': () => with_(stubFn(undefined, { deep: true }), (d) => d.send(1)),
  'a method of a spy': () => with_(spy({ send() {} }), (d) => d.send(1)),
  'a double on a spy': () => with_(spy({ a: stub() }), (d) => d.a.send(1)),
};
const with_ = (double, call): [any, () => unknown] => [double, () => call(double)];

for (const [name, make] of Object.entries(reaches)) {
  test(`"no calls" on the whole covers ${name}`, () => {
    const [double, call] = make();
    on(double).shouldNotHaveBeenCalled();
    on(double).shouldNotBeCalled();
    assert.equal(verify(), 1);
    call();
    assertFails(
      verify,
      /no calls on any member, got 1/,
      /Predicted at .*any-arguments/,
      /\.send\(1\)/,
    );
    assertFails(() => on(double).shouldNotHaveBeenCalled(), /\.send\(1\)/);
  });
}

test('"no calls" on a method covers its members only without parentheses', () => {
  const db = stub('Db', {}, { deep: true });
  db.user.find();
  on(db).user().shouldNotHaveBeenCalled();
  on(db).user(Arg.cetera()).shouldNotHaveBeenCalled();
  on(db).post.shouldNotHaveBeenCalled();
  assertFails(() => on(db).user.shouldNotHaveBeenCalled(), /Db\.user\.find\(\)/);
  assertFails(() => on(db).user.shouldHaveBeenCalledTimes(0));
  on(db).shouldNotBeCalled();
  clearCalls(db.user.find);
  assert.equal(verify(), 1);
});

test('"no calls" on the whole is misuse where a member went unwatched', () => {
  const cases: [any, (double) => unknown, RegExp][] = [
    [
      stub('D'),
      (d) => d.user.find?.(),
      /D\.user\.find was used before.*deep: true.*empty parentheses/,
    ],
    [stub('D', { f: prop(() => {}) }), (d) => d.f(), /D\.f holds a plain function/],
    [stubFn(), (d) => (d.f = () => {}), /stubFn\.f holds a plain function/],
    [stub('D', { f: 1 }), (d) => Object.assign(d, { f() {} }).f, /D\.f was replaced/],
    [
      spy({ api: { users: { get() {} } } }),
      (d) => d.api.users.get(),
      /Object\.api was used before/,
    ],
  ];
  for (const [double, use, message] of cases) {
    on(double).shouldNotBeCalled();
    verify();
    use(double);
    assertMisuse(verify, message);
    assertMisuse(() => on(double).shouldNotHaveBeenCalled(), message);
  }
});

test('reading data, or printing, is no call and no blind spot', async () => {
  const [double, spied] = [stub({ at: prop(new Date()) }), spy({ limits: { most: [1] } })];
  assert.ok(double.at && spied.limits.most && JSON.stringify(await double.f) === undefined);
  on(double).shouldNotHaveBeenCalled();
  on(spied).shouldNotHaveBeenCalled();
});

test('the other verbs about calls are misuse on a whole object', () => {
  for (const verb of 'BeCalled BeCalledOnce BeCalledTimes HaveBeenCalled HaveBeenCalledOnce HaveBeenCalledTimes EventuallyBeCalled'.split(
    ' ',
  )) {
    assertMisuse(
      () => on(stub('D'))[`should${verb}`](),
      new RegExp(`^D is a whole object.*method\\.should${verb}\\(`),
    );
  }
  assertMisuse(() => on(stub({ a: prop(stub()) })).a.shouldBeCalled(), /stub\.a is a whole object/);
});

test('any other name on an object is a method, and so is a verb that it has', () => {
  class Policy {
    shouldBeCalled() {}
    shouldNotBeCalled() {}
  }
  for (const double of [
    stub<any>(Policy),
    untyped.spy(new Policy()),
    stub({ shouldBeCalled: 0, shouldNotBeCalled: 0 }),
  ]) {
    for (const name of [
      'shouldBeCalled',
      'shouldNotBeCalled',
      'should',
      'will',
      'willReturn',
      'shouldHave',
    ]) {
      on(double)[name](1).willReturn(name);
      assert.equal(double[name](1), name);
    }
  }
});

test("lenient: 'unstubbed' makes dummies of the methods with no answer", () => {
  const users = stub({ find: [{ with: [1], return: 'Ada' }] }, { lenient: 'unstubbed' });
  on(users).log('a').shouldNotBeCalled();
  assert.deepEqual(
    [users.find(1), users.save('Ada'), users.log('b')],
    ['Ada', undefined, undefined],
  );
  assertUnexpected(() => users.find(2));
  assertUnexpected(() => stub({ find: 1 }).save(), /lenient: 'unstubbed'/);
  assertMisuse(() => untyped.stub({}, { lenient: 'some' }), /'unstubbed'/);
  assertMisuse(() => untyped.stub({}, { deep: 'unstubbed' }), /boolean\.$/);
  const cached = [{}, { lenient: true }, { lenient: 'unstubbed' }, { deep: true }].map((options) =>
    untyped.stub('A', {}, { cache: true, ...options }),
  );
  assert.equal(new Set(cached).size, 4);
});

test('a symbol works wherever a name does', () => {
  const token = Symbol('Users');
  assert.equal(String(stub(token)), '[double Users]');
  assert.equal(stub(token, { f: 1 }).f(), 1);
  assert.equal(String(prophesize(token).reveal()), '[double Users]');
  assert.equal(String(stub(Symbol())), '[double stub]');
  assert.equal(
    String(stub(token, {}, { transformClass: (name) => `${name}!` })),
    '[double Users!]',
  );
  const cached = (name) => stub(name, {}, { cache: true });
  assert.ok(cached(token) === cached(token) && cached(token) !== cached(Symbol('Users')));
});
