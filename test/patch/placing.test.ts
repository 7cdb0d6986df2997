import assert from 'node:assert/strict';
import process from 'node:process';
import { calls, on, spy, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, boom, caught } from '../support.ts';
import { patch, patchAny, shapeOf, test, unpatch } from './support.ts';

const TAG = Symbol('tag');

class Shop {
  static open() {
    return 'real';
  }
  [TAG]() {
    return 'real';
  }
  own = () => 'real';
  stock = 3;
  count() {
    return this.stock;
  }
  get risky(): string {
    return boom();
  }
  set risky(_) {
    boom();
  }
}

const hidden = () => Object.defineProperty({}, 'a', { value: 1, configurable: true });
const places: Record<string, () => [object, PropertyKey]> = {
  'an own property': () => [new Shop(), 'own'],
  'an inherited method': () => [new Shop(), 'count'],
  'a static method': () => [Shop, 'open'],
  'a symbol': () => [new Shop(), TAG],
  "a prototype's method": () => [Shop.prototype, 'count'],
  'an own accessor': () => [Shop.prototype, 'risky'],
  'an inherited accessor': () => [new Shop(), 'risky'],
  'a hidden, read-only property': () => [hidden(), 'a'],
  'a property of a sealed object': () => [Object.seal({ a: 1 }), 'a'],
  'a property of an object with no prototype': () => [{ __proto__: null, a: 1 }, 'a'],
  'an item of an array': () => [[1, 2], 1],
  'a property behind a plain Proxy': () => [new Proxy(new Shop(), {}), 'count'],
};

for (const [name, make] of Object.entries(places)) {
  test(`${name} takes a patch, and comes back as it was, even after a write`, () => {
    const [object, key] = make();
    const [shape, keys] = [shapeOf(object), Object.keys(object)];
    for (const isWritten of [false, true]) {
      const double = stubFn();
      assert.equal(patchAny(object, key, double), double);
      assert.equal(object[key], double);
      assert.deepEqual(Object.keys(object), keys);
      if (isWritten) object[key] = 'written';
      unpatch();
      assert.deepEqual(shapeOf(object), shape);
    }
  });
}

test('a name that the code deleted comes back', () => {
  const object: { a?: number } = { a: 1 };
  patch(object, 'a', 2);
  delete object.a;
  unpatch();
  assert.deepEqual(object, { a: 1 });
});

test('data needs no add, a function does, and both are deleted afterwards', () => {
  const object = {};
  patchAny(object, 'flag', true);
  const run = patch(object, 'run', stubFn(), { add: true });
  assert.deepEqual(object, { flag: true, run });
  unpatch();
  assert.deepEqual(Reflect.ownKeys(object), []);
});

test('undefined is a value', () => {
  const shop = new Shop();
  assert.equal(patch(shop, 'count', undefined), undefined);
  assert.equal(shop.count, undefined);
});

test("a spy on a prototype's method calls through, on the instance", () => {
  const count = patch(Shop.prototype, 'count', spy(Shop.prototype.count));
  assert.equal(new Shop().count(), 3);
  on(count)().shouldHaveBeenCalledOnce();
  on(Shop.prototype.count)().shouldHaveBeenCalledOnce();
});

test('the newest patch wins, and undoing it uncovers the one before', () => {
  const object = { a: 0, b: 0, 7: 0 };
  patch(object, 'a', 1);
  patch(object, 'b', 1);
  patch(object, 'a', 2);
  patch(object, 7, 1);
  assert.deepEqual(object, { a: 2, b: 1, 7: 1 });
  unpatch(object, 'a');
  unpatch(object, '7');
  assert.deepEqual(object, { a: 1, b: 1, 7: 0 });
  unpatch(object, 'a');
  unpatch(object, 'a');
  unpatch({}, 'b');
  assert.deepEqual(object, { a: 0, b: 1, 7: 0 });
});

test('unpatch serves as a hook, whatever the runner passes to it', () => {
  const object = { a: 0 };
  assert.equal(unpatch.length, 0);
  assert.match(String(unpatch), /^function \w*\(\s*\)/);
  for (const args of [[{}], [object], [{}, () => {}], [{}, {}]]) {
    patch(object, 'a', 1);
    assert.equal(Reflect.apply(unpatch, undefined, args), undefined);
    assert.equal(object.a, 0);
  }
});

test('a double keeps its log after the undoing', () => {
  const shop = new Shop();
  const count = patch(shop, 'count', stubFn(9));
  shop.count();
  unpatch();
  shop.count();
  assert.deepEqual(calls(count), [[]]);
});

test('a patch that cannot be undone is reported once, and the others are undone', () => {
  const [first, frozen, last] = [{ a: 0 }, { b: 0, c: 0 }, { a: 0 }];
  patch(first, 'a', 1);
  patch(frozen, 'b', 1);
  patch(frozen, 'c', 1);
  patch(last, 'a', 1);
  Object.freeze(frozen);
  assertMisuse(unpatch, /^Cannot undo the patch of c, b\. Do not freeze/);
  assert.deepEqual([first.a, last.a], [0, 0]);
  unpatch();
});

test('a Proxy that ignores the undoing is reported', () => {
  const object = new Proxy({}, { deleteProperty: () => true });
  patchAny(object, 'a', 1);
  assertMisuse(() => unpatch(object, 'a'), /Cannot undo the patch of a/);
});

test('a variable of the environment becomes a string, or is unset', () => {
  const { env } = process;
  env.FORESAY_SET = 'real';
  assert.equal(patchAny(env, 'FORESAY_NEW', 3000), 3000);
  patch(env, 'FORESAY_SET', undefined);
  patch(env, 'FORESAY_NEVER', undefined);
  patch(env, 'FORESAY_EMPTY', '');
  assert.deepEqual([env.FORESAY_NEW, env.FORESAY_EMPTY], ['3000', '']);
  assert.ok(!('FORESAY_SET' in env) && !('FORESAY_NEVER' in env));
  env.FORESAY_NEVER = 'written';
  unpatch();
  const left = Object.entries(env).filter(([name]) => /^FORESAY_(SET|NEW|NEVER|EMPTY)/.test(name));
  assert.deepEqual(left, [['FORESAY_SET', 'real']]);
  delete env.FORESAY_SET;
});

test('a patch of TZ moves the clock, and the undoing moves it back', () => {
  const offset = () => new Date(2020, 0).getTimezoneOffset();
  const real = offset();
  for (const [zone, expected] of Object.entries({ 'Asia/Tokyo': -540, 'Asia/Dubai': -240 })) {
    patch(process.env, 'TZ', zone);
    assert.equal(offset(), expected);
    unpatch();
    assert.equal(offset(), real);
  }
});

test('messages call a double with no name by the key, and its own name stays', () => {
  const object = { remove(_: string) {}, store: { save() {} }, log() {} };
  const remove = stubFn<typeof object.remove>();
  const { name } = remove;
  patch(object, 'remove', remove);
  patch(object, 'store', stub());
  patch(object, 'log', stubFn(undefined, { name: 'logger' }));
  assertFails(() => on(remove)('a').shouldHaveBeenCalled(), /^remove\('a'\): expected/);
  assertFails(() => on(object.store).save().shouldHaveBeenCalled(), /^store\.save\(\)/);
  assertFails(() => on(object.log)().shouldHaveBeenCalled(), /^logger\(\)/);
  assert.equal(remove.name, name);
});

test("foresay's own work shows in no double on the clock, the console or a timer", () => {
  const names: [object, string[]][] = [
    [Date, ['now']],
    [Math, ['random']],
    [performance, ['now']],
    [console, ['log', 'info', 'warn', 'error', 'debug']],
    [globalThis, ['setTimeout', 'clearTimeout', 'setInterval', 'queueMicrotask']],
  ];
  const doubles = names.flatMap(([object, keys]) =>
    keys.map((key) => patchAny(object, key, stubFn())),
  );
  const mailer = stub('Mailer', { send: [{ with: [{ at: new Date(0) }], return: 1 }] });
  mailer.send({ at: new Date(0) });
  spy(new Map()).set(1, 2);
  on(mailer).close().shouldBeCalled();
  caught(() => mailer.send(new Error('stray')));
  caught(() => on(mailer).send('other').shouldHaveBeenCalled());
  caught(verify);
  unpatch();
  assert.deepEqual(
    doubles.flatMap((double) => calls(double)),
    [],
  );
});

test('patches on Reflect, Object and JSON do not stop the undoing', () => {
  const names = (object: object) =>
    Object.getOwnPropertyNames(object).filter((key) => typeof object[key] === 'function');
  const owners = [Reflect, JSON, Object].map((object) => [object, names(object)] as const);
  const shapes = owners.map(([object]) => shapeOf(object));
  for (const [object, keys] of owners) for (const key of keys) patchAny(object, key, boom);
  unpatch();
  assert.deepEqual(
    owners.map(([object]) => shapeOf(object)),
    shapes,
  );
});

test("under a patch of a prototype's accessor, each instance's write is its own, and ends with it", () => {
  class Box {
    #top = 0;
    get top() {
      return this.#top;
    }
    set top(value) {
      this.#top = value;
    }
  }
  const [written, other] = [new Box(), new Box()];
  patch(Box.prototype, 'top', 100);
  written.top = 5;
  assert.deepEqual([written.top, other.top], [5, 100]);
  unpatch();
  assert.deepEqual([written.top, Reflect.ownKeys(written)], [0, []]);
});

test('a method that a Proxy makes up on each read is written back', () => {
  const written = {};
  const client = new Proxy<any>(written, {
    has: () => true,
    get: (_, key) => written[key] ?? (() => 'real'),
  });
  patch(client, 'find', () => 'mine');
  assert.equal(client.find(), 'mine');
  unpatch();
  assert.equal(client.find(), 'real');
});

function twoPatched() {
  const users = { find: () => 'real', pool: { size: 1 }, mode: 'real' };
  const mailer = { send: () => 'real' };
  const assertOtherStays = () => assert.equal(mailer.send(), 'patched');
  patch(mailer, 'send', () => 'patched');
  return { users, assertOtherStays };
}

for (const [key, value] of Object.entries({
  find: () => 'fake',
  pool: { size: 2 },
  mode: 'fake',
})) {
  test(`unpatch of the value at ${key} undoes that patch alone, and a second time nothing`, () => {
    const { users, assertOtherStays } = twoPatched();
    const real = users[key];
    patchAny(users, key, value);
    for (const given of [value, value, real]) {
      unpatch(given);
      assert.equal(users[key], real);
      assertOtherStays();
    }
  });
}

test('unpatch of an object undoes its own patches, and a second time nothing', () => {
  const { users, assertOtherStays } = twoPatched();
  patch(users, 'mode', 'fake');
  patch(users, 'find', () => 'fake');
  unpatch(users);
  unpatch(users);
  assert.deepEqual([users.mode, users.find()], ['real', 'real']);
  assertOtherStays();
});

test("a function that two objects inherit stands for neither's patch", () => {
  class Users {
    find() {
      return 'real';
    }
  }
  const [a, b] = [new Users(), new Users()];
  for (const users of [a, b]) patch(users, 'find', () => 'fake');
  unpatch(a.find);
  unpatch(a.find);
  unpatch(() => {});
  assert.deepEqual([a.find(), b.find()], ['real', 'fake']);
});

test('unpatch serves as the callback of forEach, for plain values too', () => {
  const { users, assertOtherStays } = twoPatched();
  [patch(users, 'find', () => 'fake'), patch(users, 'pool', { size: 2 })].forEach(unpatch);
  assert.deepEqual([users.find(), users.pool.size], ['real', 1]);
  assertOtherStays();
});

test("what a runner gives a hook means all of the test's patches", () => {
  const ofVitest = Object.assign(() => {}, { task: {}, onTestFinished() {}, mark: 0 });
  const ofNode = { diagnostic() {}, runOnly() {}, mark: 0 };
  for (const context of [ofVitest, ofNode]) patch(context, 'mark', 1);
  for (const context of [ofVitest, ofNode, {}, null]) {
    const object = { a: 'real' };
    patch(object, 'a', 'fake');
    unpatch(context!);
    assert.equal(object.a, 'real');
  }
});
