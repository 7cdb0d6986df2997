// What is patched onto a class, once the class itself is stubbed.
import assert from 'node:assert/strict';
import { calls, on, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, assertUnexpected, boom } from '../support.ts';
import { patch, spyOn, stubOn, test, unpatch } from './support.ts';

function newLibrary(): any {
  class Mailer {
    static connect = boom;
    send() {
      boom();
    }
    toJSON() {
      boom();
    }
  }
  return { Mailer };
}

const places = {
  'a method': (lib) => [lib.Mailer.prototype, 'send', () => new lib.Mailer()],
  'a name that is no method on a stub': (lib) => [
    lib.Mailer.prototype,
    'toJSON',
    () => new lib.Mailer(),
  ],
  'a static method': (lib) => [lib.Mailer, 'connect', () => lib.Mailer],
};

const patchers = {
  stubOn: (object, key) => stubOn(object, key, 'patched'),
  spyOn: (object, key) => spyOn(object, key, 'patched'),
  patch: (object, key) => patch(object, key, stubFn('patched')),
};

for (const [place, find] of Object.entries(places)) {
  for (const [name, put] of Object.entries(patchers)) {
    for (const isClassFirst of [true, false]) {
      test(`${name} on ${place} shows through a class that is stubbed ${isClassFirst ? 'first' : 'later'}`, () => {
        const lib = newLibrary();
        if (isClassFirst) stubOn(lib, 'Mailer');
        const [object, key, holder] = find(lib);
        const double: any = put(object, key);
        if (!isClassFirst) stubOn(lib, 'Mailer');

        const owner = holder();
        assert.equal(owner[key](1), 'patched');
        assertFails(() => on(double).shouldNotHaveBeenCalled(), /expected no calls, got 1/);
        on(owner)[key](1).shouldHaveBeenCalledOnce();
        unpatch(double);
        assert.equal(owner[key](1), undefined);
      });
    }
  }
}

test("an instance's own rules come first", () => {
  const lib = newLibrary();
  const send: any = stubOn(lib.Mailer.prototype, 'send', 'patched');
  const mailer = stub<any>(lib.Mailer);
  stubOn(lib, 'Mailer', mailer);
  assert.equal(new lib.Mailer().send(1), 'patched');
  on(mailer).send(2).willReturn('own');
  assert.equal(mailer.send(2), 'own');
  assert.equal(mailer.send(3), 'patched');
  assert.deepEqual(calls(send), [[1], [3]]);
});

test('a call needs a rule from the instance or from the patch, if either is strict about it', () => {
  const lib = newLibrary();
  const send: any = stubOn(lib.Mailer.prototype, 'send');
  stubOn(lib, 'Mailer', stub(lib.Mailer, {}, { strict: true }));
  assertUnexpected(() => new lib.Mailer().send(1), /^Mailer.send\(1\) matches no rule/);
  on(send)(1).willReturn('patched');
  assert.equal(new lib.Mailer().send(1), 'patched');
  assertUnexpected(() => new lib.Mailer().send(2), /^send\(2\) matches no rule/);
});

test('no real code runs, so a spy with no answer proves that the real method never did', () => {
  const lib = newLibrary();
  const send = spyOn(lib.Mailer.prototype, 'send');
  on(spyOn(lib.Mailer, 'connect') as any)(1).willReturn('patched');
  stubOn(lib, 'Mailer');
  assert.deepEqual([new lib.Mailer().send(), lib.Mailer.connect(2)], [undefined, undefined]);
  on(send).shouldNotHaveBeenCalled();
});

test('what could not show through is still refused on a stubbed class', () => {
  const lib = newLibrary();
  stubOn(lib, 'Mailer');
  assertMisuse(() => spyOn(lib.Mailer, 'connect'), /the object is a double/);
  assertMisuse(() => patch(lib.Mailer, 'connect', () => 1), /the object is a double/);
});

test('a stub that no stubbed class has given out asks no patch', () => {
  const lib = newLibrary();
  const send = stubOn(lib.Mailer.prototype, 'send', 'patched');
  assert.equal(stub<any>(lib.Mailer).send(), undefined);
  on(send).shouldNotHaveBeenCalled();
});

test('the two recipes for time work together, in either order', () => {
  const steps = [() => stubOn(Date, 'now', 1000), () => stubOn(globalThis, 'Date', new Date(5))];
  for (const order of [steps, steps.toReversed()]) {
    for (const step of order) step();
    const seen = [Date.now(), new Date().getTime()];
    unpatch();
    assert.deepEqual(seen, [1000, 5]);
  }
  assert.ok(Date.now() > 1000);
});

test('on an added class, "never" is refused on a name that its instances have', () => {
  const lib: any = {};
  const Socket: any = stubOn(lib, 'Socket', undefined, { add: true });
  on(Socket).close.shouldNotBeCalled();
  new lib.Socket().send('hello');
  assertMisuse(() => on(Socket).send.shouldNotHaveBeenCalled(), /belongs to the instances/);
  on(Socket).connect.shouldNotHaveBeenCalled();
  new lib.Socket().close();
  assertMisuse(verify, /close belongs to the instances/);

  on(Socket).send.willReturn('static');
  on(Socket).send.shouldNotHaveBeenCalled();
});

test('a subclass of a stubbed class inherits its static stubs', () => {
  const lib = newLibrary();
  const Mailer: any = stubOn(lib, 'Mailer');
  class Base extends lib.Mailer {}
  class Sub extends Base {}
  (Sub as any).connect(1);
  on(Mailer).connect(1).shouldHaveBeenCalledOnce();
});

test('a static can be patched through a spy over a spy that has been undone', () => {
  const lib = newLibrary();
  const under = spyOn(lib, 'Mailer');
  spyOn(lib, 'Mailer');
  unpatch(under);
  stubOn(lib.Mailer, 'connect', 'patched');
  assert.equal(lib.Mailer.connect(), 'patched');
});
