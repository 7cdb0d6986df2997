import assert from 'node:assert/strict';
import { fixture, on, stub, stubFn } from '../../mod.ts';
import { assertFails, boom, test } from '../support.ts';

const nameOf = (double) =>
  /^[^(]*/.exec(assertFails(() => on(double)(1).shouldHaveBeenCalled()).message)![0];

test('messages call a double in a fixture by its path, and its own name stays', () => {
  const find = stubFn();
  const { name } = find;
  const db = fixture({
    find,
    save: stubFn(undefined, { name: 'mine' }),
    user: { posts: { count: stubFn() } },
    log: stub(),
  });
  assert.deepEqual([db.find, db.save, db.user.posts.count, db.log.info].map(nameOf), [
    'find',
    'mine',
    'user.posts.count',
    'log.info',
  ]);
  assert.equal(find.name, name);
});

test('a fixture runs no getter, and may be a cycle, an instance or a primitive', () => {
  const cycle: any = Object.defineProperty({}, 'risky', { get: boom, enumerable: true });
  cycle.self = cycle;
  for (const value of [cycle, new Map(), null, 1]) assert.equal(fixture(value), value);
});
