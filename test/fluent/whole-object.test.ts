import assert from 'node:assert/strict';
import { runInThisContext } from 'node:vm';
import { EventEmitter } from 'node:events';
import { Arg, clearCalls, on, prop, reset, spy, stub, stubFn, verify } from '../../mod.ts';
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
      typeof double === 'function' ? /no calls, got 1/ : /no calls on any member, got 1/,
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

const containers: Record<string, (held) => [any, (data) => any]> = {
  'a plain object': (held) => [{ user: { delete: held } }, (data) => data.user.delete],
  'an array': (held) => [[[0, held]], (data) => data[0][1]],
  'a Map': (held) => [new Map([[1, held]]), (data) => data.get(1)],
};

for (const [name, wrap] of Object.entries(containers)) {
  test(`"no calls" on the whole covers a double inside ${name}`, () => {
    for (const hold of [(data) => stub({ data: prop(data) }), (data) => spy({ data })]) {
      const [data, find] = wrap(stubFn());
      const double = hold(data);
      on(double).shouldNotBeCalled();
      const held = find(double.data);
      assert.equal(verify(), 1);
      held(1);
      assertFails(verify, /no calls on any member, got 1/);
      assertFails(() => on(double).shouldNotHaveBeenCalled());
    }
  });
}

test('verify leaves a double inside data to its own check', () => {
  const double = stub({ data: prop([stubFn([{ expect: [] }])]) });
  assert.equal(verify(double), 0);
  assertFails(verify);
});

test('"no calls" on the whole ends at data that holds itself', () => {
  const data: any = { held: stubFn() };
  data.self = data;
  data.held();
  assertFails(() => on(stub({ data: prop(data) })).shouldNotHaveBeenCalled());
});

test('the Dates, Maps and their kin that a spy gives out are data', () => {
  const data = [
    new Date(),
    new Map([[1, [new Date()]]]),
    new Set([/a/]),
    new URL('a:b'),
    Buffer.from('a'),
    new RangeError(),
  ];
  const double = spy({ ...data, data, save() {} });
  JSON.stringify(double);
  on(double).shouldNotHaveBeenCalled();
});

test('data that holds a function, or a subclass with methods, is more than data', () => {
  class Registry extends Map {}
  for (const member of [
    new Map([[1, () => {}]]),
    new Set([{ a: { b: { c: { d() {} } } } }]),
    new Registry(),
    Promise.resolve(),
    new Blob([]),
  ]) {
    const double = spy({ member });
    void double.member;
    assertMisuse(() => on(double).shouldNotHaveBeenCalled(), /Object\.member was used before/);
  }
});

test('a check that names a member of data is still refused', () => {
  const double = spy({ cache: new Map() });
  double.cache.clear();
  assertMisuse(() => on(double).cache.clear.shouldNotHaveBeenCalled(), /was used before/);
});

test('data that a spy gives out later does not hide the functions that it gave out before', () => {
  const real: any = { api: { get() {} } };
  const double = spy(real);
  double.api.get();
  real.api = {};
  void double.api;
  assertMisuse(
    () => on(double).shouldNotHaveBeenCalled(),
    /api was used before anything watched it/,
  );
});

test('a double that replaces a method is covered, and is no blind spot', () => {
  const double = stub({ user: 1 });
  double.user = stub();
  const { user } = double;
  on(double).shouldNotHaveBeenCalled();
  user.save();
  assertFails(() => on(double).shouldNotHaveBeenCalled());
});

const sharers: Record<string, (shared) => any> = {
  'by prop': (shared) => stub({ send: prop(shared) }),
  'as a stand-in': (shared) => Object.assign(stub({ send: 1 }), { send: shared }),
};

for (const [name, hold] of Object.entries(sharers)) {
  test(`a double that is held ${name} is let go once it is reset after the check`, () => {
    const shared = stubFn();
    on(hold(shared)).shouldNotBeCalled();
    verify();
    reset(shared);
    shared();
    assert.equal(verify(), 0);
  });

  test(`a double that is held ${name} is let go no sooner`, () => {
    const shared = stubFn();
    on(hold(shared)).shouldNotBeCalled();
    reset(shared);
    verify();
    clearCalls(shared);
    shared();
    assertFails(verify, /got 1/);
  });
}

test('the other members stay covered when a held double is let go', () => {
  const shared = stub();
  const double = stub({ shared: prop(shared) });
  on(double).shouldNotBeCalled();
  verify();
  reset(shared, double.send);
  shared.log();
  double.send();
  assertFails(verify, /got 1/, /stub\.send\(\)/);
});

/** Reads `displayName`, from a file whose path says whose code it is. */
const readerIn = (filename: string) => runInThisContext('(f) => { f.displayName; }', { filename });
const LIBRARY = '/app/node_modules/react/index.js';

test("a library's look at an unknown name does not stop the bare check on a stubFn", () => {
  const component = stubFn();
  on(component).shouldNotBeCalled();
  readerIn(LIBRARY)(component);
  on(component).shouldNotHaveBeenCalled();
  component();
  assertFails(verify, /got 1/);
});

test("the user's own read does, even after a library's", () => {
  for (const file of ['/app/src/main.js', '/app/node_modules/foresay/dist/mod.js']) {
    const component = stubFn();
    for (const reader of [LIBRARY, file, LIBRARY]) readerIn(reader)(component);
    assertMisuse(() => on(component).shouldNotHaveBeenCalled(), /displayName was used before/);
  }
});

test("a library's read stops a check that names the member, or covers an object", () => {
  const [component, double] = [stubFn(), stub()];
  for (const f of [component, double.render]) readerIn(LIBRARY)(f);
  for (const prophecy of [on(component).displayName, on(double).render, on(double)]) {
    const { message } = assertMisuse(() => prophecy.shouldNotHaveBeenCalled(), /react.index\.js:1/);
    assert.doesNotMatch(message, /deep/);
  }
  on(double).render().shouldNotHaveBeenCalled();
});

test('a plain function that was defined on a function double keeps "never" from passing', () => {
  const http = untyped.stubFn();
  Object.defineProperty(http, 'get', { value() {}, enumerable: true });
  http.get();
  assertMisuse(() => on(http).shouldNotHaveBeenCalled(), /stubFn\.get holds a plain function/);
});

test('a method that an EventEmitter has looked at is still "never called"', () => {
  const double = stub();
  // An emitter reads this name on each function that it is given.
  assert.equal(double.onData.listener, undefined);
  on(double).shouldNotHaveBeenCalled();
});

test('the refusal for an object does not advise empty parentheses, which it cannot take', () => {
  const double = spy({ db: { wipe() {} } });
  double.db.wipe();
  assertMisuse(() => on(double).shouldNotHaveBeenCalled(), /pass \{ deep: true \}\.$/);
});

test('a whole-object "never" goes on to cover a double that is later assigned to a spy', () => {
  const double = untyped.spy({});
  on(double).shouldNotBeCalled();
  verify();
  const db = stub();
  double.db = db;
  db.wipe();
  assertFails(verify, /expected no calls on any member, got 1/);
});

test('a verb that is used on a whole object, and then left, fails the next check', () => {
  for (const verb of ['shouldHave', 'should', 'will', 'willReturn', 'willResolveOnce']) {
    on(stub('Mailer'))[verb](() => false);
    assertFails(
      verify,
      new RegExp(`Mailer\\.${verb}\\(.*\\) as a method of a whole object.*Add a verb`),
    );
  }
});

test("a method that has a verb's name takes rules and steps as any other does", () => {
  const chain = stub('Chain');
  on(chain).should('exist').willReturn(true);
  on(chain).will.willReturn(1);
  on(chain).find('left with no verb');
  assert.deepEqual([chain.should('exist'), chain.will()], [true, 1]);
  untyped.inOrder(on(chain).should('exist'), on(chain).will());
});
