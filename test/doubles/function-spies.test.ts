import assert from 'node:assert/strict';
import { promisify } from 'node:util';
import { Arg, callLog, calls, on, spy, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, boom, test, untyped } from '../support.ts';
import { Counter } from './classes.ts';

test('promisify goes through a spy, to the custom form or to the answer', async () => {
  const own = Promise.resolve('real');
  const real = Object.defineProperty((_a, _done) => boom(), promisify.custom, {
    value: (a) => (a ? own : boom()),
  });
  const run = spy(real, [
    { with: ['ok', Arg.type('function')], return: (_, done) => done(null, 'first', 'second') },
    { with: ['bad', '*'], return: (_, done) => done(new Error('failed')) },
  ] as any);
  const promised: any = promisify(run);
  assert.equal(promised('other'), own);
  assert.equal(await promised('ok'), 'first');
  await assert.rejects(promised('bad'), /failed/);
  assert.deepEqual(
    calls(run).map(([first]) => first),
    ['other', 'ok', 'bad'],
  );
  assert.equal(run.length, 2);
  assert.equal(await promisify(spy((done) => done(null, 1)))(), 1);
});

test('the spec of a spied function names its members, or else is what it returns', () => {
  class Users {
    static #count = 3;
    static purge = boom;
    static count() {
      return this.#count;
    }
  }
  for (const real of [
    Users,
    Object.freeze(
      class extends Users {
        static override purge = boom;
      },
    ),
  ]) {
    const spied = untyped.spy(real, { purge: 'fake' });
    assert.equal(spied.purge(), 'fake');
    assert.deepEqual(calls(spied, 'purge'), [[]]);
    assert.deepEqual([real.purge, Object.keys(spied), spied.name], [boom, ['purge'], real.name]);
  }
  assert.equal(untyped.spy(Users, { purge: 1 }).count(), 3);
  const fn = Object.assign(() => 1, { purge: boom, version: 1 });
  for (const value of [{}, { purge: 1, other: 1 }, { version: 1 }, { call: 1 }, { caller: 1 }]) {
    assert.equal(untyped.spy(fn, value)(), value);
  }
});

test('a subclass of a spied class keeps what is written to it', () => {
  class Base {
    static n = 1;
  }
  const Spied = spy(Base);
  class Sub extends Spied {}
  [Sub.n, Spied.n] = [2, 3];
  assert.deepEqual([Sub.n, Base.n], [2, 3]);
});

test('a spied class keeps its prototype and its new.target', () => {
  class Base {
    made;
    constructor() {
      this.made = new.target;
    }
  }
  const Spied = spy(Base, undefined, { deep: true });
  assert.deepEqual(
    [new Spied().made, Spied.prototype, Spied.call],
    [Base, Base.prototype, Function.prototype.call],
  );
  assert.equal(Object.getPrototypeOf(spy(class extends Base {})), Base);
});

test('a spy of a nameless function has a default name', () => {
  assert.equal(String(spy(Object.assign(() => {}, {}))), '[double spy]');
});

test("a spec that only looks like a function's members is a value", () => {
  const value = { arguments: 1 };
  assert.equal(untyped.spy(boom, value)(), value);
});

test("a spied function gets its caller's this", () => {
  function greet(this: any, word) {
    return `${word} ${this.name}`;
  }
  const owner = { name: 'Ada', greet: spy(Object.assign(greet, { version: 2 })) };
  on(owner.greet)(Arg.type('number')).willReturn('stubbed');
  assert.deepEqual([owner.greet('hi'), owner.greet(1)], ['hi Ada', 'stubbed']);
});

test('a spied function keeps its properties', () => {
  function greet(this: any, word) {
    return `${word} ${this.name}`;
  }
  const owner = { name: 'Ada', greet: spy(Object.assign(greet, { version: 2 })) };
  assert.deepEqual(
    [owner.greet.version, owner.greet.length, `${owner.greet}`],
    [2, 1, '[double greet]'],
  );
});

test('a spied function takes one spec value', () => {
  assert.equal(spy(Math.abs, 7)(-1), 7);
});

test('a spied class constructs the real one', () => {
  const Spied = spy(Counter);
  class Sub extends Spied {}
  assert.equal(new Spied().add(1), 1);
  assert.ok(new Sub() instanceof Sub);
  assert.equal(calls(Spied).length, 2);
  assert.equal(spy({ Counter }).Counter.zero, 0);
});

test('what the real code throws is passed on and logged', () => {
  const f = spy(boom);
  assert.throws(f, /boom/);
  assert.match(String(callLog(f)[0]!.threw), /boom/);
  assertMisuse(() => untyped.spy(3), /real object or function/);
});

test('a stubFn that is assigned over a static method is followed', () => {
  const Users = spy(
    class {
      static purge(_id) {}
    },
  );
  const purge = (Users.purge = stubFn());
  on(Users).purge.shouldNotHaveBeenCalled();
  Users.purge(1);
  assert.equal(Users.purge, purge);
  assertFails(() => on(Users).purge.shouldNotHaveBeenCalled());

  on(Users).purge.shouldBeCalledTimes(3);
  Users.purge(2);
  purge(3);
  assert.deepEqual(calls(Users, 'purge'), [[1], [2], [3]]);
});

test("the descriptor of a spied class's static method holds the real one, for a runner to replace", () => {
  class Users {
    static purge() {}
  }
  assert.equal(Object.getOwnPropertyDescriptor(spy(Users), 'purge')?.value, Users.purge);
});

test('an immediate "never" on a spied class leaves its static methods unwatched', () => {
  class Users {
    static purge() {}
  }
  const Spied = spy(Users);
  assert.equal(Spied.name, 'Users');
  on(Spied).shouldNotHaveBeenCalled();
  assert.equal(Spied.purge, Users.purge);
});

test("the promisified form of a spy's method runs on the real object", () => {
  const { custom } = promisify;
  const real = { read() {} };
  real.read[custom] = function () {
    return this;
  };
  assert.equal(spy(real).read[custom](), real);
});

test('a static function double that a spy gave out, and that is then declared, counts a call once', () => {
  class Users {
    static purge = stubFn();
  }
  const Spied = spy(Users);
  assert.equal(Spied.purge, Users.purge);
  on(Spied).purge.shouldBeCalledOnce();
  Spied.purge();
  assert.equal(verify(), 1);
});
