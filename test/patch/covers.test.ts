// A double that a later patch covers. The immediate checks need an entry: see test/everywhere.
import assert from 'node:assert/strict';
import { calls, clearCalls, on, reset, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse } from '../support.ts';
import { patch, spyOn, stubOn, test, unpatch } from './support.ts';

const COVERED = /A later patch covers send, and its double took the call send\('ada'\)/;

function setUp() {
  const mailer = { send: (_to: string): unknown => 'real' };
  return { mailer, send: stubOn(mailer, 'send') };
}

const coverings = {
  stubOn: (mailer) => stubOn(mailer, 'send'),
  'a spy with an answer': (mailer) => spyOn(mailer, 'send', 1),
  'a patched-in stubFn': (mailer) => patch(mailer, 'send', stubFn()),
  'two later patches': (mailer) => [spyOn(mailer, 'send'), stubOn(mailer, 'send')],
};

for (const [name, cover] of Object.entries(coverings)) {
  test(`a "never" that is written under ${name} is refused, once a matching call is kept away`, () => {
    const { mailer, send } = setUp();
    cover(mailer);
    on(send)('ada').shouldNotBeCalled();
    mailer.send('grace');
    verify();
    mailer.send('ada');
    assertMisuse(verify, COVERED);
  });
}

const nevers = {
  bare: (send) => on(send).shouldNotBeCalled(),
  'with empty parentheses': (send) => on(send)().shouldBeCalledTimes(0),
  custom: (send) => on(send).should((all) => !all.length),
};

for (const [name, predict] of Object.entries(nevers)) {
  test(`so is a "never" that is ${name}, even if the cover is undone before the check`, () => {
    const { mailer, send } = setUp();
    const cover = stubOn(mailer, 'send');
    predict(send);
    mailer.send('ada');
    unpatch(cover);
    assertMisuse(verify, COVERED);
  });
}

test('a double that the object held from the start is covered too', () => {
  const mailer = { send: stubFn(undefined, { name: 'send' }) };
  const { send } = mailer;
  stubOn(mailer, 'send');
  mailer.send('ada');
  on(send).shouldNotBeCalled();
  assertMisuse(verify, COVERED);
});

test('the static methods of a covered class are covered with it', () => {
  for (const predict of [(Mailer) => on(Mailer).send('ada'), (Mailer) => on(Mailer)]) {
    const lib = {
      Mailer: class {
        static send(_to: string) {}
      },
    };
    const Mailer = stubOn(lib, 'Mailer');
    stubOn(lib, 'Mailer');
    lib.Mailer.send('ada');
    predict(Mailer).shouldNotBeCalled();
    assertMisuse(verify, /A later patch covers Mailer/);
  }
});

test('a failing check names the cover', () => {
  const { mailer, send } = setUp();
  stubOn(mailer, 'send');
  mailer.send('ada');
  assertFails(() => on(send)('ada').shouldHaveBeenCalled(), COVERED);
  assertFails(() => on(send)('ada').shouldHaveBeenTheLastCall(), COVERED);
  assertFails(() => calls(send, 0), COVERED);
  on(send).shouldBeCalledOnce();
  assertFails(verify, COVERED);
});

test("a test may opt out of the set-up's guard", () => {
  const { mailer, send } = setUp();
  on(send).shouldNotBeCalled();
  stubOn(mailer, 'send');
  mailer.send('ada');
  assert.equal(verify(send), 1);
});

test('with no entry, an immediate "never" may be a guard in afterEach, and so passes', () => {
  const { mailer, send } = setUp();
  stubOn(mailer, 'send');
  mailer.send('ada');
  on(send).shouldNotHaveBeenCalled();
  assert.deepEqual(calls(send), []);
});

test('a call that a wrapper passes on was not kept away', () => {
  const { mailer, send } = setUp();
  stubOn(mailer, 'send', (to) => send(to.toUpperCase()));
  on(send)('ada').shouldNotBeCalled();
  mailer.send('ada');
  on(send)('ADA').shouldHaveBeenTheOnlyCall();
});

test('a call through an older reference does not excuse one that a cover took', () => {
  const { mailer, send } = setUp();
  stubOn(mailer, 'send');
  mailer.send('ada');
  send('grace');
  on(send)('ada').shouldNotBeCalled();
  assertMisuse(verify, COVERED);
});

test('calls are counted by phase: none counts from before the cover, after it, or before a clear', () => {
  const { mailer, send } = setUp();
  const cover = stubFn();
  cover('ada');
  patch(mailer, 'send', cover);
  on(send)('ada').shouldNotBeCalled();
  verify();
  mailer.send('ada');
  clearCalls(send);
  verify();
  mailer.send('grace');
  unpatch(cover);
  on(send)('grace').shouldNotBeCalled();
});

test("a patch of one instance does not cover its prototype's, which other instances reach", () => {
  class Mailer {
    send() {}
  }
  const others = stubOn(Mailer.prototype, 'send');
  const chosen = new Mailer();
  stubOn(chosen, 'send');
  on(others).shouldNotBeCalled();
  chosen.send();
});

test('a double that was reset or undone is no longer held to what a cover took', () => {
  for (const forget of [reset, unpatch]) {
    const { mailer, send } = setUp();
    stubOn(mailer, 'send');
    mailer.send('ada');
    forget(send);
    on(send).shouldNotBeCalled();
    verify();
  }
});
