import assert from 'node:assert/strict';
import {
  callLog,
  calls,
  clearCalls,
  inOrder,
  on,
  prop,
  reset,
  stub,
  stubFn,
  verify,
} from '../../mod.ts';
import { assertFails, assertMisuse, assertUnexpected, test, untyped } from '../support.ts';

class Users {
  #prefix = 'real';
  get(id) {
    return `${this.#prefix} ${id}`;
  }
  self() {
    return this;
  }
}

const makeClient = (options?) =>
  untyped.spy({ users: new Users(), tags: ['a'], limits: { most: 1 } }, {}, options);

test('a rule on a member opens it and the path down to it', () => {
  const db = stub('Db', {}, { lenient: true });
  assert.deepEqual([db.user.findMany, db.a.b], [undefined, undefined]);
  on(db).user.findMany({ take: 1 }).willReturn(['Ada']);
  on(db.user).count.willReturn(1);
  on(db)._a.b.c.willReturn(2);
  assert.deepEqual([db.user.findMany({ take: 1 }), db.user.count(), db._a.b.c()], [['Ada'], 1, 2]);
  assert.deepEqual(
    [typeof db.user.other, typeof db._a.other, db.user.other.closed, db.post.closed],
    ['function', 'function', undefined, undefined],
  );
  assert.deepEqual(
    [Object.keys(db), Object.keys(db.user)],
    [
      ['user', '_a'],
      ['findMany', 'count'],
    ],
  );
});

test('an immediate check opens nothing', () => {
  const db = stub();
  on(db).user.find.shouldNotHaveBeenCalled();
  assert.equal(db.user.find, undefined);
});

test('deep opens every name, with the usual exceptions', () => {
  const { user } = stub({}, { deep: true }).a.b;
  for (const name of ['then', 'toJSON', '_x', '$$typeof', Symbol.iterator, 'mock', 'calls'])
    assert.equal(user[name], undefined);
});

test('a deep member keeps the names of a function', async () => {
  const { user } = stub({}, { deep: true }).a.b;
  assert.deepEqual(
    [user.name, user.length, typeof user.prototype, await user],
    ['double', 0, 'object', user],
  );
  user.call(null, 1);
  user.bind(null, 2)();
  assert.deepEqual(calls(user), [[1], [2]]);
});

test('a name that reads undefined can be declared on a deep member', () => {
  const { user } = stub({}, { deep: true }).a.b;
  for (const name of ['mock', 'calls', 'toJSON', Symbol.iterator]) {
    on(user)[name].willReturn(1);
    assert.equal(user[name](), 1);
  }
});

test('on an object, mock is a method', () => {
  assert.equal(typeof stub().mock, 'function');
});

test('a function double has members, and is still a function', () => {
  const http = stubFn('called');
  on(http).get('/users').willReturn('got');
  assert.deepEqual(
    [http('/a'), untyped.on(http) && (http as any).get('/users')],
    ['called', 'got'],
  );
});

test('a nested path with no verb fails the next check, once', () => {
  const double = stub('D', { held: prop(stub()) });
  // Each has a block for a body, since Bun drops the frame of a tail call.
  const slips = [
    () => {
      on(double).send.toHaveBeenCalled();
    },
    () => {
      on(double.send).toHaveBeenCalled();
    },
    () => {
      on(double).held.toHaveBeenCalled();
    },
  ];
  for (const slip of slips) {
    slip();
    const [error] = assertFails(
      verify,
      /toHaveBeenCalled\(\) as a nested member.*Add a verb/,
    ).failures;
    assert.match(/^ +at .*:\d+/m.exec(error.stack)![0], /nested\.test/);
  }
  on(double).send('no verb, and not nested');
  const kept = on(double).user.find(1);
  kept.willReturn(1);
  double.user.find(1);
  inOrder(on(double).user.find(1));
  on(double).user.find(2).shouldNotHaveBeenCalled();
});

test('calls takes the name of a member only on an open function', () => {
  const db = stub();
  assertMisuse(() => calls(db.user, 'find'), /~last/);
  on(db).user.find.willReturn(1).shouldBeCalled();
  on(db).user.willReturn(2);
  db.user.find('a');
  db.user('b');
  assert.deepEqual(
    [calls(db.user, 'find', '~last'), calls(db.user.find, 0), calls(db.user, '~last')],
    [['a'], ['a'], ['b']],
  );
});

test('nested members share the options of their root', () => {
  const db = stub('Db', {}, { snapshot: true });
  on(db).user.findMany([1]).willReturn(1);
  const list = [1];
  db.user.findMany(list);
  list.pop();
  assert.deepEqual(calls(db.user.findMany), [[[1]]]);
});

test('nested members are named by their path', () => {
  const db = stub('Db', {}, { snapshot: true });
  on(db).user.findMany([1]).willReturn(1);
  assertUnexpected(() => db.user.findMany([2]), /^Db\.user\.findMany\(\[ 2 \]\) matches no rule/);
  assertUnexpected(
    () => db.user.delete(),
    /Db\.user\.delete has no rules. These have some: Db\.user\.findMany/,
  );
});

test('an answer of a nested member makes its root strict', () => {
  const db = stub('Db', {}, { snapshot: true });
  on(db).user.findMany([1]).willReturn(1);
  assertUnexpected(() => db.connect());
});

test('a path leads through a held double, which takes the path as its name if it has none', () => {
  const [user, named] = [stub(), stub('Named')];
  const db = stub('Db', { user: prop(user), named: prop(named), data: prop({}) });
  db.later = stubFn();
  user.back = db;
  on(db).user.find(1).willReturn(1);
  on(user).name.willReturn(2);
  assert.deepEqual([user.find(1), db.user.name()], [1, 2]);
  assertMisuse(() => on(db).data.find.willReturn(1), /^Db\.data got/);
  assertMisuse(() => on(db).user(), /stubFn/);
  assertMisuse(() => calls(db, 'user'), /stubFn/);
  assert.deepEqual([user, named, db.later, stub({ user: prop(user) }).user].map(String), [
    '[double Db.user]',
    '[double Named]',
    '[double Db.later]',
    '[double Db.user]',
  ]);
  const [a, b] = [stub(), stub()];
  [a.b, b.a] = [b, a];
  assert.deepEqual([a, b].map(String), ['[double stub]', '[double stub.b]']);
  on(a).shouldNotHaveBeenCalled();
});

test('verify reaches held doubles', () => {
  const held = stub({ f: [{ expect: '*', times: 1 }] });
  const db = stub({ held: prop(held) });
  on(db).user.find.shouldBeCalled();
  assert.equal(assertFails(() => verify(db)).failures.length, 2);
  held.f();
  db.user.find(1);
  assert.equal(verify(db), 2);
});

test('callLog, clearCalls and reset reach nested members only', () => {
  const held = stub({ f: [{ expect: '*', times: 1 }] });
  const db = stub({ held: prop(held) });
  on(db).user.find.shouldBeCalled();
  held.f();
  db.user.find(1);
  assert.equal(verify(db), 2);
  assert.deepEqual(callLog(db), [
    { double: db.user, method: 'find', args: [1], returned: undefined },
  ]);
  clearCalls(db);
  assert.deepEqual(callLog(db), []);
  reset(db);
  assert.equal(callLog(held).length, 1);
});

test('on a spy, a path leads to a spy over the real member', () => {
  const client = makeClient();
  on(client).users.get(1).willReturn('fake');
  assert.deepEqual([client.users.get(1), client.users.get(2)], ['fake', 'real 2']);
  assert.ok(client.users instanceof Users && client.users.self() === client.users);
  on(client).users.get.shouldHaveBeenCalledTimes(2);
  assertFails(() => on(client).users.self.shouldNotHaveBeenCalled(), /Object\.users\.self/);
  assertMisuse(() => on(client).users.gte.shouldNotHaveBeenCalled(), /no method/);
  client.users = new Users();
  assert.equal(client.users.get(1), 'fake');
});

test('"no calls" on a member of a spy watches all of it', () => {
  const client = makeClient();
  on(client).users.shouldNotBeCalled();
  assert.equal(client.users.get(1), 'real 1');
  assertFails(verify, /Object\.users\.get\(1\)/);
});

test('a deep spy watches the members that have methods, and leaves data as it is', () => {
  const client = makeClient({ deep: true });
  client.users.get(1);
  on(client).users.get(1).shouldHaveBeenCalled();
  assert.deepEqual([client.tags, client.limits], [['a'], { most: 1 }]);
});

test('a check never passes because watching began too late', () => {
  const late: [any, (double) => unknown][] = [
    [stub('D'), (d) => d.users.get?.(1)],
    [makeClient(), (d) => d.users.get(1)],
    [untyped.spy({ users: Object.assign(() => {}, { get() {} }) }), (d) => d.users.get(1)],
  ];
  for (const [double, use] of late) {
    use(double);
    const get = on(double).users.get;
    const checks = [
      () => get.shouldNotHaveBeenCalled(),
      () => get(1).shouldNotBeCalled(),
      () => get.shouldHave(() => true),
      () => get.shouldHaveBeenCalled(),
      () => inOrder(get),
      () => calls(get),
    ];
    for (const check of checks)
      assertMisuse(check, /was used before anything watched it.*Declare a rule/);
    get.willReturn(1);
    use(double);
    get.shouldHaveBeenCalled();
    assertMisuse(() => get.shouldHaveBeenCalledOnce(), /was used before anything watched it/);
  }
  // The code may still hold the real member.
  const [[closed], [client]] = late as [any, any];
  clearCalls(closed, client);
  on(closed).users.get.shouldNotHaveBeenCalled();
  assertMisuse(
    () => on(client).users.get.shouldNotHaveBeenCalled(),
    /users was used before anything watched it/,
  );
});

test("an open function does not pass for one of sinon's spies", () => {
  const { wipe } = stub('Db', {}, { deep: true });
  assert.equal(wipe.calledWithExactly, undefined);
  for (const flag of ['called', 'calledOnce', 'calledTwice', 'calledThrice', 'notCalled']) {
    assertMisuse(() => wipe[flag], new RegExp(`^Db\\.wipe\\.${flag} is sinon's`));
  }
  on(wipe).called.willReturn(1);
  assert.deepEqual(
    [wipe.called(), typeof wipe.calledBy, typeof wipe.recalled],
    [1, 'function', 'function'],
  );
});
