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
  verify,
} from '../../mod.ts';
import { assertFails, caught, test, untyped } from '../support.ts';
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

test("Firefox's and Safari's frames are read too, with or without captureStackTrace", () => {
  const stack =
    'double@http://a.test/mod.js:1:2\nforesay@http://a.test/mod.js:3:4\nmap@[native code]\nsend@http://a.test/@app/user.js:5:6\n@http://a.test/main.js:7:8';
  const { Error: RealError } = globalThis;
  const f = stubFn();
  const engines = [
    function () {
      return { stack };
    },
    { captureStackTrace: (site) => (site.stack = stack.split('\n').slice(2).join('\n')) },
  ];
  for (const engine of engines) {
    globalThis.Error = engine as any;
    try {
      on(f).shouldBeCalled();
    } finally {
      globalThis.Error = RealError;
    }
    const { failures } = assertFails(
      verify,
      /Predicted at send \(http:\/\/a\.test\/@app\/user\.js:5:6\)/,
    );
    assert.match(failures[0].stack, /user\.js:5:6\)\n +at http:\/\/a\.test\/main\.js:7:8$/);
  }
});
