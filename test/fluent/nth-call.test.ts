import assert from 'node:assert/strict';
import { Arg, clearCalls, on, spy, stub, stubFn } from '../../mod.ts';
import { assertText } from '../messages/text.ts';
import { assertFails, assertMisuse, boom, test, untyped } from '../support.ts';

function notified(...states) {
  const notify = stubFn(undefined, { name: 'notify' });
  for (const state of states) notify(state);
  return notify;
}

test('a call is found by its place among all the calls, counted from 1', () => {
  const notify = notified('loading', { ok: true, size: 3 });
  on(notify)('loading').shouldHaveBeenTheNthCall(1);
  on(notify)(Arg.partial({ ok: true })).shouldHaveBeenTheNthCall(2);
  on(notify)(Arg.partial({ ok: true })).shouldHaveBeenTheLastCall();
  assertFails(() => on(notify)(Arg.partial({ ok: true })).shouldHaveBeenTheNthCall(1));
  assertFails(() => on(notify)('loading').shouldHaveBeenTheLastCall());
  assertFails(() => on(notify)().shouldHaveBeenTheLastCall(), /expected no argument/);
  clearCalls(notify);
  notify('again');
  on(notify)('again').shouldHaveBeenTheNthCall(1);
});

test('a failure shows where that call differs, and which call did match', () => {
  const notify = notified('loading', 'done', 'idle');
  assertText(
    assertFails(() => on(notify)('done').shouldHaveBeenTheLastCall()),
    `
    notify('done'): expected this to be the last call, but the arguments differ.

      notify('idle')
        argument 1: expected 'done', got 'idle'

      Matching calls: call 2.`,
  );
  assertFails(
    () => on(notify)('lost').shouldHaveBeenTheNthCall(2),
    /be call 2, but[^]*Matching calls: none/,
  );
  assertFails(
    () => on(notify)(Arg.not('done')).shouldHaveBeenTheNthCall(2),
    /Matching calls: call 1, call 3\./,
  );
});

test('with no parentheses, such a call only has to exist', () => {
  const notify = notified('loading');
  on(notify).shouldHaveBeenTheNthCall(1);
  on(notify).shouldHaveBeenTheLastCall();
  assertFails(
    () => on(notify).shouldHaveBeenTheNthCall(2),
    /^notify\(…\): .* call 2, got 1 call\.\n\n +notify\('loading'\)/,
  );
  assertFails(
    () => on(notified()).shouldHaveBeenTheLastCall(),
    /the last call, got 0 calls\.\n\n +Matching calls: none\.\n$/,
  );
});

test('a call of which there is no telling does not pass', () => {
  const send = notified(new Request('https://a.test'));
  assertFails(
    () => on(send)(new Request('https://a.test')).shouldHaveBeenTheLastCall(),
    /but cannot tell/,
  );
  assertFails(() => on(send)(Arg.that(boom)).shouldHaveBeenTheNthCall(1), /boom/);
});

test('a bad place, or a whole object, is refused', () => {
  const notify = notified('loading');
  for (const place of [0, -1, 1.5, '1', undefined]) {
    assertMisuse(() => untyped.on(notify).shouldHaveBeenTheNthCall(place), /counted from 1/);
  }
  assertMisuse(() => untyped.on(notify).shouldHaveBeenTheLastCall('loading'), /needs no arguments/);
  assertMisuse(() => on(stub()).shouldHaveBeenTheLastCall(), /whole object/);
});

const blindSpots = {
  'a method that was replaced': () => {
    const mailer = stub();
    mailer.send('a');
    mailer.send = () => {};
    mailer.send('b');
    return on(mailer).send;
  },
  'a member that was read too early': () => {
    const db = stub();
    db.user.find?.('b');
    on(db).user.find.willReturn(1);
    db.user.find('a');
    return on(db).user.find;
  },
  'a property that was written before it was watched': () => {
    const job = stub();
    job.state = 'b';
    const { set } = on(job, 'state');
    job.state = 'a';
    return set;
  },
  "a name that a spy's object lacks": () => on(spy<any>({})).send,
};

const reasons: Record<keyof typeof blindSpots, RegExp> = {
  'a method that was replaced': /send was replaced/,
  'a member that was read too early': /find was used before anything watched it/,
  'a property that was written before it was watched': /state was used or redefined/,
  "a name that a spy's object lacks": /send is no method of the real object/,
};

for (const [name, make] of Object.entries(blindSpots)) {
  test(`both verbs are refused on ${name}, as "never" is`, () => {
    const method: any = make();
    const why = reasons[name];
    const { message } = assertMisuse(() => method('b').shouldNotHaveBeenCalled(), why);
    assert.equal(assertMisuse(() => method('a').shouldHaveBeenTheNthCall(1), why).message, message);
    assert.equal(assertMisuse(() => method('a').shouldHaveBeenTheLastCall(), why).message, message);
  });
}
