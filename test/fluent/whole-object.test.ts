import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { Arg, clearCalls, on, prop, spy, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, test, untyped } from '../support.ts';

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
      /Predicted at .*whole-object/,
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

test('an EventEmitter leaves no blind spot on its listeners', () => {
  const [listener, emitter] = [stubFn(), new EventEmitter()];
  assert.deepEqual(emitter.on('a', listener).listeners('a'), [listener]);
  on(listener).shouldNotHaveBeenCalled();
});
