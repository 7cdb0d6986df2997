import assert from 'node:assert/strict';
import { on, prop, stub, verify } from '../../mod.ts';
import { assertFails, assertMisuse, test, untyped } from '../support.ts';

function holderOfUsers() {
  const users = stub('Users');
  return { users, db: untyped.stub({ users: prop(users) }) };
}

test('"never" through a holder passes, however often the held double is read', () => {
  const { db } = holderOfUsers();
  on(db).users.remove(1).shouldNotBeCalled();
  db.users.remove(2);
  db.users.remove(3);
  assert.equal(verify(), 1);
});

test('"never" through a holder is refused if another double was held for a while', () => {
  const { db, users } = holderOfUsers();
  on(db).users.remove(1).shouldNotBeCalled();
  db.users = stub();
  db.users.remove(1);
  db.users = users;
  assertMisuse(verify, /Users\.remove was replaced/);
});

test('"never" through a holder notices a replacement, even if the rule was also reached directly', () => {
  const { db, users } = holderOfUsers();
  const throughHolder = on(db).users.remove(1);
  assert.equal(on(users).remove(1), throughHolder);
  assert.equal(on(users.remove)(1), throughHolder);
  throughHolder.shouldNotBeCalled();
  db.users = stub();
  assertMisuse(verify, /was replaced/);
});

test('a broken "never" lists its call, even if the held double was then replaced', () => {
  const { db } = holderOfUsers();
  on(db).users.remove(1).shouldNotBeCalled();
  db.users.remove(1);
  db.users = stub();
  assertFails(verify, /expected no calls, got 1/);
});

test('a count that the held double met stands after that double is replaced', () => {
  const { db } = holderOfUsers();
  on(db).users.remove(1).shouldBeCalledOnce();
  db.users.remove(1);
  db.users = stub();
  assert.equal(verify(), 1);
});

test('a rule that was reached through a holder stays with its double', () => {
  const { db, users } = holderOfUsers();
  const rule = on(db).users.find(1);
  db.users = stub();
  rule.willReturn('Ada');
  assert.deepEqual([users.find(1), db.users.find(1)], ['Ada', undefined]);
});
