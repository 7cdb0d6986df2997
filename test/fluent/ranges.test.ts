import assert from 'node:assert/strict';
import { Arg, explain, on, prop, stub, stubFn, verify } from '../../mod.ts';
import { stubOn, unpatch } from '../../lib/patch/mod.ts';
import { assertFails, assertMisuse, boom, test } from '../support.ts';

const ranges = [
  { times: { atLeast: 2 }, passing: [2, 3, 4], text: 'at least 2 calls' },
  { times: { atMost: 1 }, passing: [0, 1], text: 'at most 1 call' },
  { times: { atLeast: 0, atMost: 2 }, passing: [0, 1, 2], text: 'at most 2 calls' },
  { times: { atLeast: 1, atMost: 3 }, passing: [1, 2, 3], text: 'from 1 to 3 calls' },
  { times: { atLeast: 2, atMost: 2 }, passing: [2], text: 'exactly 2 calls' },
  { times: { atLeast: 3, atMost: Infinity }, passing: [3, 4], text: 'at least 3 calls' },
  { times: { atMost: 0 }, passing: [0], text: 'no calls' },
];

/** Each gives a double, and the check to run after its calls. */
const forms = {
  immediate(times) {
    const f = stubFn();
    return [f, () => on(f)(1).shouldHaveBeenCalledTimes(times)];
  },
  delayed(times) {
    const f = stubFn();
    on(f)(1).shouldBeCalledTimes(times);
    return [f, verify];
  },
  'in a spec': (times) => [stubFn([{ expect: [1], times }]), verify],
};

for (const [form, make] of Object.entries(forms)) {
  test(`a range holds for the counts within it, ${form}`, () => {
    for (const { times, passing, text } of ranges) {
      for (const count of [0, 1, 2, 3, 4]) {
        const [f, check] = make(times) as [Function, () => void];
        f('other');
        for (let call = 0; call < count; call++) f(1);
        if (passing.includes(count)) check();
        else assertFails(check, RegExp(`expected ${text}, got ${count}`));
      }
    }
  });

  test(`a range that is wrong or cannot fail is refused, ${form}`, () => {
    const refuse = (times, pattern) => assertMisuse(() => make(times)[1]!(), pattern);
    refuse({}, /a range that can fail/);
    refuse({ atLeast: 0 }, /a range that can fail/);
    refuse({ atMost: Infinity }, /a range that can fail/);
    refuse({ atLeast: 3, atMost: 2 }, /a range that some count meets/);
    refuse({ atLeast: 1, max: 2 }, /or { atLeast, atMost }/);
    refuse([1, 2], /or { atLeast, atMost }/);
    for (const bound of [-1, 1.5, '1', null]) {
      refuse({ atLeast: bound }, /bounds are whole numbers/);
      refuse({ atMost: bound }, /bounds are whole numbers/);
    }
  });
}

test('an upper bound is refused where "never" is, and a lower bound is not', () => {
  const mailer = stub('Mailer');
  mailer.send();
  mailer.send = () => {};
  mailer.send();
  for (const times of [{ atMost: 1 }, { atLeast: 1, atMost: 1 }]) {
    assertMisuse(() => on(mailer).send.shouldHaveBeenCalledTimes(times), /was replaced/);
    assertMisuse(() => on(mailer).send.shouldBeCalledTimes(times), /was replaced/);
  }
  on(mailer).send.shouldHaveBeenCalledTimes({ atLeast: 1 });

  mailer._raise?.();
  assertMisuse(
    () => on(mailer)._raise.shouldHaveBeenCalledTimes({ atMost: 1 }),
    /Declare it first/,
  );
});

test('an upper bound is refused once a held double on its path is replaced', () => {
  const app = stub({ db: prop(stub()) });
  on(app).db.save.shouldBeCalledTimes({ atMost: 1 });
  app.db = stub();
  assertMisuse(verify, /was replaced/);
});

test('an upper bound is refused under a later patch that took a call', () => {
  const mailer = { send() {} };
  const send = stubOn(mailer, 'send');
  stubOn(mailer, 'send');
  on(send).shouldBeCalledTimes({ atMost: 1 });
  mailer.send();
  try {
    assertMisuse(verify, /A later patch covers send/);
  } finally {
    unpatch(mailer);
  }
});

test('with empty parentheses, only a lone upper bound is about any arguments', () => {
  const f = stubFn();
  on(f)().shouldBeCalledTimes({ atMost: 2 });
  [1, 2].forEach((id) => f(id));
  f();
  assertFails(verify, /at most 2 calls, got 3/, /First call too many/);
  assertFails(() => on(f)().shouldHaveBeenCalledTimes({ atMost: 2 }), /got 3/);
  on(f)().shouldHaveBeenCalledTimes({ atLeast: 1, atMost: 1 });
});

test('a predicate that throws counts against a lone upper bound', () => {
  const f = stubFn();
  f(1);
  f(2);
  on(f)(Arg.that(boom)).shouldHaveBeenCalledTimes({ atMost: 2 });
  assertFails(() => on(f)(Arg.that(boom)).shouldHaveBeenCalledTimes({ atMost: 1 }), /threw/);
});

test("a wrapper's call to the method that it wraps counts once against an upper bound", () => {
  const mailer = stub('Mailer');
  const { send } = mailer;
  mailer.send = stubFn((to) => send(to.trim()));
  mailer.send('ada');
  on(mailer).send('ada').shouldHaveBeenCalledTimes({ atMost: 1 });
  mailer.send(' ada ');
  assertFails(() => on(mailer).send('ada').shouldHaveBeenCalledTimes({ atMost: 1 }), /stand-in/);
});

test('a lone bound that would drop the other one is refused, and the first still holds', () => {
  const f = stubFn();
  const both = /Give both bounds at once/;
  assertMisuse(() => on(f)(1).shouldBeCalled().shouldBeCalledTimes({ atMost: 3 }), both);
  on(f)(2).shouldBeCalledTimes({ atMost: 3 });
  assertMisuse(() => on(f)(2).shouldBeCalledTimes({ atLeast: 1 }), both);
  assertFails(verify, /^stubFn\(1\): expected at least 1 call/);

  const rules = [{ atLeast: 1 }, { atMost: 2 }].map((times) => ({ expect: [], times }));
  assertMisuse(() => stubFn(rules), both);
});

test('any other count replaces the one before', () => {
  const f = stubFn();
  on(f)(1).shouldBeCalledTimes({ atLeast: 5 }).shouldBeCalledTimes({ atLeast: 1 });
  on(f)(2).shouldNotBeCalled().shouldBeCalledTimes({ atLeast: 1 });
  on(f)(3).shouldBeCalled().shouldBeCalledTimes({ atLeast: 0, atMost: 1 });
  f(1);
  f(2);
  assert.equal(verify(), 3);
  assert.match(explain(f), /predicts at most 1 call: matched 0 calls/);
});

test('on a strict double, an upper bound permits calls', () => {
  const repo = stub('Repo', []);
  on(repo).save.shouldBeCalledTimes({ atMost: 1 });
  assert.equal(repo.save(), undefined);
});
