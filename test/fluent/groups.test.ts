// reset and clearCalls on an array or a plain object.
import assert from 'node:assert/strict';
import {
  callLog,
  clearCalls,
  fixture,
  on,
  prophesize,
  reset,
  stub,
  stubFn,
  verify,
} from '../../mod.ts';
import { assertFails, assertMisuse, test } from '../support.ts';

function usedGroup() {
  const [find, mailer, clock] = [stubFn(1), stub('Mailer'), prophesize('Clock')];
  const group: any = {
    users: fixture({ find }),
    others: [new Map([['mailer', mailer]]), clock],
    id: 7,
  };
  group.again = [group, find];
  on(find).willReturn(2);
  find();
  mailer.send();
  clock.reveal().now();
  return { group, find, log: () => callLog(find, mailer, clock) };
}

test('clearCalls reaches every double in a group, and keeps their rules', () => {
  const { group, find, log } = usedGroup();
  assert.equal(log().length, 3);
  clearCalls(group);
  assert.deepEqual([log(), find()], [[], 2]);
});

test('reset reaches every double in a group, and loses no failure', () => {
  const { group, find, log } = usedGroup();
  on(find)('missed').shouldBeCalled();
  reset([group], find);
  assert.deepEqual([log(), find()], [[], 1]);
  assert.equal(assertFails(verify, /missed/).failures.length, 1);
});

for (const [name, action] of Object.entries({ reset, clearCalls })) {
  test(`${name} refuses a group with no double, and then changes nothing`, () => {
    const find = stubFn();
    find();
    for (const group of [[], {}, { find() {} }]) {
      assertMisuse(() => action(find, group), /an array or a plain object that holds one/);
    }
    assertMisuse(() => action(), /needs a double/);
    on(find).shouldHaveBeenCalledOnce();
  });
}
