// Stand-ins for the ways in which other libraries come and go. test/everywhere has the real ones.
import assert from 'node:assert/strict';
import { stubFn } from '../../mod.ts';
import { patch, stubOn, test, unpatch } from './support.ts';

const real = () => 'real';
const mine = () => 'mine';
const fakeWith = (marks: object) => Object.assign(() => 'fake', marks);

const MARKS = {
  Jest: { _isMockFunction: true },
  sinon: { isSinonProxy: true },
  'node:test': { mock: { callCount() {} } },
  "node:test's Date": { isMock: true },
  Jasmine: { and: { callThrough() {} } },
  Deno: { restored: false },
  "Bun's timers": { clock: true },
};

for (const [library, marks] of Object.entries(MARKS)) {
  test(`a fake of ${library} comes back from under a patch, unless its library has removed it`, () => {
    const fake = fakeWith(marks);
    const object = { f: fake as () => string };
    patch(object, 'f', mine);
    unpatch();
    assert.equal(object.f, fake);

    patch(object, 'f', mine);
    object.f = fakeWith(marks);
    unpatch();
    assert.equal(object.f, fake);

    patch(object, 'f', mine);
    object.f = real;
    unpatch();
    assert.equal(object.f, real);
  });
}

test("a patch's own value is never taken for a fake that was removed", () => {
  for (const value of [fakeWith(MARKS.Jest), stubFn<() => string>(undefined, { deep: true })]) {
    const object = { f: real };
    patch(object, 'f', value);
    patch(object, 'f', mine);
    object.f = () => 'written';
    unpatch(object, 'f');
    assert.equal(object.f, value);
  }
});

test('a double that was assigned by hand comes back after a write', () => {
  const double = stubFn<() => string>(undefined, { deep: true });
  const object = { f: double };
  patch(object, 'f', mine);
  object.f = real;
  unpatch();
  assert.equal(object.f, double);
});

test('a getter is taken for a fake only on a module', () => {
  for (const [tag, expected] of [
    ['Module', 'real'],
    ['Other', 'earlier'],
  ]) {
    const object: any = { [Symbol.toStringTag]: tag };
    const give = (text: string) =>
      Object.defineProperty(object, 'f', { get: () => text, configurable: true });
    give('earlier');
    patch(object, 'f', 'mine');
    give('real');
    unpatch();
    assert.equal(object.f, expected);
  }
});

test('a timer that a fake clock deletes comes back, from over a patch or from under it', () => {
  const fake = fakeWith({ clock: { _wait: real } });
  const timers: { wait?: () => string } = { wait: fake };
  patch(timers, 'wait', mine);
  delete timers.wait;
  unpatch();
  assert.deepEqual(timers, { wait: real });

  patch(timers, 'wait', mine);
  timers.wait = fake;
  unpatch();
  delete (timers as { wait?: unknown }).wait;
  unpatch();
  assert.deepEqual(timers, { wait: real });
});

test('a patch that another library puts back is removed once more, and only once', () => {
  const object = { f: real };
  patch(object, 'f', mine);
  object.f = fakeWith(MARKS.Jest);
  unpatch();
  object.f = mine;
  patch(object, 'f', () => 'next');
  unpatch();
  assert.equal(object.f, real);

  object.f = mine;
  unpatch();
  assert.equal(object.f, mine);
});

test('two patches that are put back at different times are each removed', () => {
  const objects = [{ f: real }, { f: real }];
  for (const object of objects) {
    patch(object, 'f', mine);
    object.f = fakeWith(MARKS.Jest);
  }
  unpatch();
  for (const object of objects) {
    object.f = mine;
    unpatch();
    assert.equal(object.f, real);
  }
});

test('a patch that is put back gives way to what lies under it by then', () => {
  const object = { f: real };
  patch(object, 'f', () => 'outer');
  patch(object, 'f', mine);
  object.f = fakeWith(MARKS.Jest);
  unpatch();
  object.f = mine;
  unpatch();
  assert.equal(object.f, real);
});

test('an undone patch disturbs no later patch, write or deletion', () => {
  const object: { f?: () => string; text: string } = { f: real, text: 'real' };
  patch(object, 'f', mine);
  patch(object, 'text', 'mine');
  Object.assign(object, { f: () => 'written', text: 'written' });
  unpatch();

  patch(object, 'f', mine);
  patch({ a: 1 }, 'a', 2);
  assert.equal(object.f, mine);
  unpatch();

  delete object.f;
  object.text = 'mine';
  unpatch();
  assert.deepEqual(object, { text: 'mine' });
});

test('each of several patches that may be put back gives way to the real thing', () => {
  const object = { f: real };
  patch(object, 'f', () => 'outer');
  for (const value of [() => 'first', mine]) {
    patch(object, 'f', value);
    object.f = fakeWith(MARKS.Jest);
    unpatch(object, 'f');
  }
  unpatch();
  object.f = mine;
  unpatch();
  assert.equal(object.f, real);
});

test('a real function comes back after a write, whatever members it has', () => {
  class Timer {
    #tick() {}
    tick = this.#tick.bind(this);
  }
  const withMembers = ['restore', 'mock', 'clock'].flatMap((name) => [
    Object.assign(() => {}, { [name]() {} }),
    Object.assign(() => {}, { [name]: {} }),
  ]);
  for (const f of [...withMembers, new Timer().tick]) {
    const object = { f };
    patch(object, 'f', mine);
    object.f = real;
    unpatch();
    assert.equal(object.f, f);
  }
});

test('an undone patch of a plain value reverts no later write of that value', () => {
  for (const user of [{ name: 'Ada' }, mine]) {
    const session: { user: unknown } = { user: null };
    patch(session, 'user', user);
    session.user = null;
    unpatch();
    session.user = user;
    patch({ a: 1 }, 'a', 2);
    unpatch();
    assert.equal(session.user, user);
  }
});

test('a double that an unknown wrapper puts back is removed once more', () => {
  const object = { f: real };
  const double = patch(object, 'f', stubFn('mine'));
  object.f = () => double();
  unpatch();
  object.f = double;
  unpatch();
  assert.equal(object.f, real);
});

test('any of many undone patches is taken off again if it comes back, the oldest too', () => {
  const object = { f: () => 'real' };
  const undone = Array.from({ length: 300 }, () => {
    const double = stubOn(object, 'f');
    object.f = () => double();
    unpatch();
    return double;
  });
  for (const double of [undone[0]!, undone[299]!, undone[150]!]) {
    object.f = double;
    unpatch();
    assert.equal(object.f(), 'real');
  }
});
