import assert from 'node:assert/strict';
import {
  Arg,
  calls,
  inOrder,
  on,
  prophesize,
  Prophet,
  spy,
  stub,
  stubFn,
  UsageError,
  verify,
} from '../../mod.ts';
import { assertFails, assertMisuse, caught, test, untyped } from '../support.ts';
import { topFrame } from './text.ts';

test("the first stack frame is the user's", () => {
  const double = stub({ f: [{ with: 1 }], piped: '~firstArg -> nope' });
  const spied = spy(Math.abs, [{ with: [Arg.that(async () => true)] }]);
  // Each has a block for a body, since Bun drops the frame of a tail call.
  const actions = [
    () => {
      double.f(2);
    },
    () => {
      [2].forEach(double.f);
    },
    () => {
      double.piped(1);
    },
    () => {
      spied(1);
    },
    () => {
      verify();
    },
    () => {
      untyped.verify(1);
    },
    () => {
      stub({ f: '~typo' });
    },
    () => {
      Arg.not(Arg.cetera());
    },
    () => {
      untyped.on(1);
    },
    () => {
      prophesize().f().willThrow();
    },
    () => {
      on(double).f(1).shouldHaveBeenCalled();
    },
    () => {
      calls(double, 'f', 9);
    },
    () => {
      inOrder(on(double).g());
    },
    () => {
      void new untyped.Prophet(1);
    },
    () => {
      untyped.Prophet.for({ after() {} }, 1);
    },
    () => {
      const prophet = new Prophet();
      prophet.stubFn([{ expect: 1 }]);
      prophet.checkPredictions();
    },
  ];
  for (const action of actions)
    assert.match(topFrame(caught(action)), /stacks\.test/, String(action));
});

/** Runs `action` with `engine` in the place of the global Error. */
function withEngine(engine: object, action: () => unknown) {
  const { Error: RealError } = globalThis;
  globalThis.Error = engine as any;
  try {
    action();
  } finally {
    globalThis.Error = RealError;
  }
}

/** Runs `action` on an engine whose every stack is `stack`. */
function withStack(stack: string | undefined, action: () => unknown) {
  withEngine({ captureStackTrace: (site) => (site.stack = stack) }, action);
}

test("Firefox's and Safari's frames are read too, with or without captureStackTrace", () => {
  const stack =
    'double@http://a.test/mod.js:1:2\nforesay@http://a.test/mod.js:3:4\nmap@[native code]\nsend@http://a.test/@app/user.js:5:6\n@http://a.test/main.js:7:8';
  const f = stubFn();
  const engines = [
    function () {
      return { stack };
    },
    { captureStackTrace: (site) => (site.stack = stack.split('\n').slice(2).join('\n')) },
  ];
  for (const engine of engines) {
    withEngine(engine, () => on(f).shouldBeCalled());
    const { failures } = assertFails(
      verify,
      /Predicted at send \(http:\/\/a\.test\/@app\/user\.js:5:6\)/,
    );
    assert.match(failures[0].stack, /user\.js:5:6\)\n +at http:\/\/a\.test\/main\.js:7:8$/);
  }
});

test('with no captureStackTrace, a user can still make one of our errors', () => {
  function engine() {
    return { stack: 'send@user.js:5:6' };
  }
  withEngine(engine, () => assert.equal(new UsageError('mine').stack, 'send@user.js:5:6'));
});

test("after a call into the library, an error of the user's making has the user's stack", () => {
  for (const action of [() => new Prophet(), () => stub(), stubFn(1)]) {
    action();
    assert.match(new UsageError('mine').stack!, /stacks\.test/);
  }
});

const places: [name: string, stack: string | undefined, place: string][] = [
  ['no stack', undefined, 'at an unknown line'],
  ['long line and column numbers', 'send@user.js:120:34', 'at send (user.js:120:34)'],
  [
    "a built-in of Bun's",
    '    at map (native:1:11)\n    at send (user.js:5:6)',
    'at send (user.js:5:6)',
  ],
  ['a scoped package in a frame of V8', '    at /@app/user.js:5:6', 'at /@app/user.js:5:6'],
  ['a header that looks like a frame', 'Due at 12:30\n    at user.js:5:6', 'at user.js:5:6'],
  ['a header that holds an address', 'ada@host:12:30 failed\n    at user.js:5:6', 'at user.js:5:6'],
];

for (const [name, stack, place] of places) {
  test(`the place of a prediction is read rightly with ${name}`, () => {
    const f = stubFn();
    withStack(stack, () => on(f).shouldBeCalled());
    assert.equal(/Predicted (.*)/.exec(assertFails(verify).message)?.[1], place);
  });
}

test('an engine with no stacks at all still reports a failure', () => {
  const f = stubFn();
  function ErrorWithNoStack() {
    return {};
  }
  withEngine(ErrorWithNoStack, () => on(f).shouldBeCalled());
  assertFails(verify, /Predicted at an unknown line/);
});

const readers: [frame: string, isLibrary: boolean][] = [
  ['at emit (node:events:1:2)', true],
  ['at ext:deno_web/02_event.js:1:2', true],
  ['at use (/app/node_modules/express/index.js:1:2)', true],
  ['at read (/app/node_modules/foresay/dist/mod.js:1:2)', false],
  ['at send (/app/context:1:2)', false],
];

for (const [frame, isLibrary] of readers) {
  test(`a read ${frame} is ${isLibrary ? "a library's" : "the user's"}`, () => {
    const f = untyped.stubFn();
    withStack(`    ${frame}`, () => f.handle);
    const advice = isLibrary ? /A library read it/ : /Declare a rule on it/;
    assertMisuse(() => on(f).handle.shouldNotHaveBeenCalled(), advice);
  });
}
