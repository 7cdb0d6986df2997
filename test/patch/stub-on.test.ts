// stubOn reaches no real code, by any route.
import assert from 'node:assert/strict';
import { promisify } from 'node:util';
import { Arg, callLog, on, prop, reset, stub, verify } from '../../mod.ts';
import { assertFails, assertMisuse, assertUnexpected, boom } from '../support.ts';
import { spyOn, stubOn, stubOnAny, test, unpatch } from './support.ts';

class Base {
  static inherited = boom;
}

class Socket extends Base {
  static OPEN = 1;
  static defaults = { use: boom };
  static Error = class extends Base {
    static CODE = 7;
  };
  static get state(): string {
    return boom();
  }
  static connect(_url: string) {
    boom();
  }
  readyState = 0;
  constructor(_url: string) {
    super();
    boom();
  }
  send(_text: string) {
    boom();
  }
}

const stubSocket = (spec?, options?) => stubOnAny({ Socket }, 'Socket', spec, options);

test('a near miss is unexpected, before the patch is undone and after', () => {
  const files: any = { remove: boom };
  const remove = stubOnAny(files, 'remove', [{ with: ['a'] }]);
  assertUnexpected(() => files.remove('b'), /^remove\('b'\) matches no rule/);
  unpatch();
  assertUnexpected(() => remove('b'));
  assertUnexpected(() => new (stubSocket([{ with: ['a'] }]))('b'));
  assert.equal(stubOnAny(files, 'remove', [{ with: ['a'] }], { lenient: true })('b'), undefined);
});

test('static methods are stubs, static data is real, and static getters are not run', () => {
  for (const Stubbed of [stubSocket(), stubSocket(undefined, { deep: true })]) {
    for (let resets = 0; resets < 2; resets++) {
      assert.deepEqual(
        [Stubbed.connect('a'), Stubbed.inherited(), Stubbed.state],
        [undefined, undefined, undefined],
      );
      assert.deepEqual(
        [Stubbed.OPEN, Stubbed.Error.CODE, Stubbed.Error.inherited()],
        [1, 7, undefined],
      );
      assert.deepEqual([Stubbed.name, Stubbed.length, Stubbed.connect.length], ['Socket', 1, 1]);
      assert.ok(Stubbed.defaults === Socket.defaults && Stubbed.prototype === Socket.prototype);
      on(Stubbed).connect('a').shouldHaveBeenTheOnlyCall();
      reset(Stubbed);
    }
  }
});

test('"never" sees a static method, and is refused where the code got a real object', () => {
  const Stubbed = stubSocket();
  assert.equal(Stubbed.OPEN, 1);
  on(Stubbed).shouldNotHaveBeenCalled();
  assert.throws(() => Stubbed.defaults.use(), /boom/);
  assertMisuse(() => on(Stubbed).defaults.use.shouldNotHaveBeenCalled(), /before anything watched/);
  Stubbed.connect('a');
  assertFails(() => on(Stubbed).shouldNotHaveBeenCalled(), /Socket\.connect\('a'\)/);
});

test('promisify calls the double with a callback, and not the real custom form', async () => {
  const files = { read: Object.assign(() => {}, { [promisify.custom]: boom }) };
  const read = stubOnAny(files, 'read', (_, done) => done(null, 'text'));
  assert.equal(await promisify(read)('a'), 'text');
  on(read)('a', Arg.type('function')).shouldHaveBeenTheOnlyCall();
});

test('new gives a fresh stub of the class each time', () => {
  const Stubbed = stubSocket();
  const [first, second] = [new Stubbed('a'), new Stubbed('b')];
  first.send('hello');
  on(first).send('hello').shouldHaveBeenTheOnlyCall();
  on(second).shouldNotHaveBeenCalled();
  assert.ok(first instanceof Socket && first instanceof Stubbed);
  assert.deepEqual(
    callLog(Stubbed).map((call) => [call.this, call.returned]),
    [
      [first, first],
      [second, second],
    ],
  );
});

test('under new, a function in the spec has the fresh stub as this', () => {
  const Stubbed = stubSocket(function (this: any, url) {
    this.url = url;
    return 'no object';
  });
  const socket = new Stubbed('a');
  socket.send('hello');
  assert.deepEqual([socket.url, callLog(Stubbed)[0]!.this], ['a', socket]);
});

test('new gives the answer, of which instanceof is then true', () => {
  class Fake {}
  const socket = stub(Socket, { readyState: prop(1) });
  assert.equal(new (stubSocket(socket))('a'), socket);
  const Stubbed = stubSocket(Fake);
  assert.ok(new Stubbed('a') instanceof Fake && new Stubbed('a') instanceof Stubbed);
  assert.ok(socket instanceof Stubbed);
  for (const other of [new Fake(), {}, 1, null]) assert.ok(!((other as any) instanceof Stubbed));
  assert.ok(!(new Stubbed('a') instanceof class extends Stubbed {}));
});

test('constructing a subclass is refused, even if the code catches that', () => {
  const Stubbed = stubSocket();
  class Secure extends Stubbed {}
  assertMisuse(() => new Secure(), /^Secure extends the stub of Socket.*Use spyOn/);
  assertFails(verify, /lose their own methods/);
  on(Stubbed)().shouldHaveBeenCalledOnce();
});

test("an instance's method is refused on the class, and reads undefined there", () => {
  const Stubbed = stubSocket(undefined, { deep: true });
  assertMisuse(
    () => on(Stubbed).send.shouldNotHaveBeenCalled(),
    /Socket\.send belongs to the instances/,
  );
  assert.equal(Stubbed.send, undefined);
  on(Stubbed).connect.shouldNotHaveBeenCalled();
});

test('a stub over a spy or a stub stands for the real class', () => {
  const classes = { Socket };
  spyOn(classes, 'Socket');
  stubOn(classes, 'Socket');
  const Stubbed = stubOn(classes, 'Socket');
  Stubbed.connect('a');
  assert.ok(new Stubbed('a') instanceof Socket && Stubbed.OPEN === 1);
});

test('add takes a name that is absent or empty, and no other value', () => {
  const window: any = { onload: null, onerror: undefined, width: 0 };
  for (const key of ['Observer', 'onload', 'onerror']) {
    assertMisuse(() => stubOn(window, key), /\{ add: true \}/);
    assert.equal(stubOn(window, key, undefined, { add: true, lenient: true }), window[key]);
  }
  assertMisuse(() => stubOn(window, 'width', 1, { add: true }), /holds no function/);

  const observer = new window.Observer();
  observer.observe('box');
  on(observer).observe('box').shouldHaveBeenCalled();
  assert.ok(observer instanceof window.Observer);
  unpatch();
  assert.deepEqual(window, { onload: null, onerror: undefined, width: 0 });
});

test('"never" works after a reset, on a function and on a class', () => {
  const lib = { warn() {}, Queue: class {} };
  const [warn, Queue] = [stubOn(lib, 'warn'), stubOn(lib, 'Queue')];
  lib.warn();
  reset(warn, Queue);
  on(warn).shouldNotHaveBeenCalled();
  on(Queue).shouldNotHaveBeenCalled();
  lib.warn();
  assertFails(() => on(warn).shouldNotHaveBeenCalled(), /expected no calls, got 1/);
});
