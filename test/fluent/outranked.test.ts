// failOnUnused: 'outranked'. Each function here is one piece of the user's code.
import assert from 'node:assert/strict';
import { Arg, clearCalls, on, reset, stub, verify } from '../../mod.ts';
import { topFrame } from '../messages/text.ts';
import { assertFails, assertMisuse, assertUnexpected, test, untyped } from '../support.ts';

const newRepo = (spec = {}) => untyped.stub('repo', spec, { failOnUnused: 'outranked' });

function setUp() {
  const repo = newRepo();
  on(repo).lock(1).willReturn(true);
  return repo;
}

/** Each gives a double on which `lock(1)` is then called. */
const valid = {
  "a set-up's fallback before its exception"() {
    const repo = newRepo();
    on(repo).lock.willReturn(false);
    on(repo).lock(1).willReturn(true);
    return repo;
  },
  "a set-up's fallback after its exception"() {
    const repo = newRepo();
    on(repo).lock(1).willReturn(true);
    on(repo).lock.willReturn(false);
    return repo;
  },
  "a set-up's fallback after exceptions from forEach"() {
    const repo = newRepo();
    [1, 2].forEach((id) => {
      on(repo).lock(id).willReturn(true);
    });
    on(repo).lock.willReturn(false);
    return repo;
  },
  "a set-up's fallback after exceptions from Array.from"() {
    const repo = newRepo();
    Array.from([1, 2], (id) => void on(repo).lock(id).willReturn(true));
    on(repo).lock.willReturn(false);
    return repo;
  },
  "a test's precise answer over the set-up's"() {
    const repo = setUp();
    on(repo).lock(Arg.is(1)).willReturn(false);
    return repo;
  },
  'a one-time answer over a standing one'() {
    const repo = setUp();
    on(repo).lock.willReturnOnce(false);
    return repo;
  },
  'a standing answer that loses to an earlier one-time answer'() {
    const repo = newRepo();
    (function once() {
      on(repo).lock(1).willReturnOnce(true);
    })();
    on(repo).lock.willReturn(false);
    return repo;
  },
  'a winner that is declared again'() {
    const repo = setUp();
    on(repo).lock.willReturn(false);
    on(repo).lock(1).willReturn(true);
    return repo;
  },
  'an answer for the same arguments'() {
    const repo = setUp();
    on(repo).lock(1).willReturn(false);
    return repo;
  },
  'an answer that served another call'() {
    const repo = setUp();
    on(repo).lock.willReturn(false);
    repo.lock(1);
    repo.lock(2);
    clearCalls(repo);
    return repo;
  },
  'an answer that never matched'() {
    const repo = setUp();
    on(repo).lock(2).willReturn(false);
    return repo;
  },
  'a spec, also after a reset'() {
    const repo = newRepo({
      lock: [
        { with: [1], return: true },
        { with: '*', return: false },
      ],
    });
    repo.lock(1);
    reset(repo);
    return repo;
  },
  'a prediction that loses'() {
    const repo = setUp();
    on(repo).lock.shouldBeCalled();
    return repo;
  },
  'a loser with no stack to go by'() {
    const [repo, { captureStackTrace }] = [setUp(), Error];
    Error.captureStackTrace = () => {};
    on(repo).lock.willReturn(false);
    Error.captureStackTrace = captureStackTrace;
    return repo;
  },
  'a loser on a double with no option'() {
    const repo = stub('repo');
    (function precise() {
      on(repo).lock(1).willReturn(true);
    })();
    on(repo).lock.willReturn(false);
    return repo;
  },
};

for (const [name, make] of Object.entries(valid)) {
  test(`${name} passes`, () => {
    assert.equal(typeof make().lock(1), 'boolean');
    assert.doesNotThrow(() => verify());
  });
}

const FIREFOX = ['setUp/<@a.js:2:3\nsetUp@a.js:1:3', 'setUp@a.js:4:3'];
const SAFARI = ['@a.js:2:3\nforEach@[native code]\nsetUp@a.js:1:3', 'setUp@a.js:4:3'];
const giving = (stacks: string[]) => (site) => void (site.stack = stacks.shift());

/** Under each of these, the stack cannot tell that one set-up declares both answers. */
const engines = {
  'a limit of one frame': { stackTraceLimit: 1 },
  'a limit of two frames': { stackTraceLimit: 2 },
  'a limit of three frames': { stackTraceLimit: 3 },
  'a limit of four frames': { stackTraceLimit: 4 },
  "Firefox's stacks": { captureStackTrace: giving(FIREFOX) },
  "Safari's stacks": { captureStackTrace: giving(SAFARI) },
  'stacks that are no strings': { prepareStackTrace: (_, frames) => frames },
};

for (const [name, engine] of Object.entries(engines)) {
  test(`a set-up with forEach passes under ${name}`, () => {
    const repo = newRepo();
    const before = Object.fromEntries(Object.keys(engine).map((key) => [key, Error[key]]));
    Object.assign(Error, engine);
    try {
      [1].forEach((id) => void on(repo).lock(id).willReturn(true));
      on(repo).lock.willReturn(false);
      assert.equal(repo.lock(1), true);
    } finally {
      Object.assign(Error, before);
    }
  });
}

test('a stack of one frame can tell, if the engine did not cut it short', () => {
  const [repo, { captureStackTrace }] = [newRepo(), Error];
  const body = '    at body (a.js:5:1)';
  Error.captureStackTrace = giving([`    at setUp (a.js:1:1)\n${body}`, body]);
  on(repo).lock(1).willReturn(true);
  on(repo).lock.willReturn(false);
  Error.captureStackTrace = captureStackTrace;
  repo.lock(1);
  assertFails(verify, /an earlier rule outranks it/);
});

test('a failure is still reported where a stack is no string', () => {
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = (_, frames) => frames;
  try {
    assertUnexpected(() => stub('repo', []).lock(), /has no rules/);
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
});

const wrong = {
  "a test's broad answer under the set-up's"() {
    const repo = setUp();
    on(repo).lock.willReturn(false);
    return repo;
  },
  'one that loses a tie'() {
    const repo = setUp();
    on(repo).lock(Arg.approximate(1)).willReturn(false);
    return repo;
  },
  "one under the set-up's spec"() {
    const repo = newRepo({ lock: [{ with: [1], return: true }] });
    (function body() {
      on(repo).lock.willReturn(false);
    })();
    return repo;
  },
  async 'one that comes after an await'() {
    const repo = newRepo();
    await Promise.resolve();
    on(repo).lock(1).willReturn(true);
    await Promise.resolve();
    on(repo).lock.willReturn(false);
    return repo;
  },
  'one that is replaced after it has lost'() {
    const repo = setUp();
    on(repo).lock.willReturn(false);
    repo.lock(1);
    on(repo).lock.willReturnArgument();
    repo.lock(2);
    return repo;
  },
};

for (const [name, make] of Object.entries(wrong)) {
  test(`${name} fails the next check, once`, async () => {
    const repo = await make();
    assert.deepEqual([repo.lock(1), repo.lock(1)], [true, true]);
    assert.equal(assertFails(verify, /an earlier rule outranks it/).failures.length, 1);
  });
}

test('the failure points at the losing line, names the winner and gives the cures', () => {
  const repo = setUp();
  on(repo).lock.willReturn(false);
  const line = Number(/:(\d+):\d+/.exec(topFrame(new Error('here')))![1]) - 1;
  repo.lock(1);
  const [failure] = assertFails(
    verify,
    /^repo\.lock\(…\): an answer was never used/,
    /Declared at .*outranked\.test/,
    /It lost to repo\.lock\(1\), declared at .*setUp/,
    /same arguments.*one-time answer.*declare that rule again/,
  ).failures;
  assert.match(topFrame(failure), RegExp(`outranked\\.test\\.[jt]s:${line}:`));
});

test('a misspelt setting is refused', () => {
  assertMisuse(() => untyped.stub({}, { failOnUnused: 'outrank' }), /boolean, or 'outranked'/);
});
