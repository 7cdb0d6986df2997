// Function doubles under `new`, and the `this` of a logged call.
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { Arg, callLog, on, prophesize, spy, stub, stubFn, verify } from '../../mod.ts';
import { spyOnAny, stubOnAny, test } from '../patch/support.ts';
import { assertFails, assertMatches, assertMisuse, untyped } from '../support.ts';

class Real {
  static #one: Real | undefined;
  static shared() {
    return (this.#one ??= new Real('shared'));
  }
  static create() {
    return new this('created');
  }
  url;
  constructor(url) {
    this.url = url;
  }
  send() {}
}

class Fake {
  args;
  constructor(...args) {
    this.args = args;
  }
}

const doublesOfReal = {
  spy: (spec?, options?) => untyped.spy(Real, spec, options),
  spyOn: (spec?, options?) => spyOnAny({ Real }, 'Real', spec, options),
  stubOn: (spec?, options?) => stubOnAny({ Real }, 'Real', spec, options),
};

for (const [name, make] of Object.entries({ ...doublesOfReal, stubFn: untyped.stubFn })) {
  test(`a class that answers new on a ${name} is constructed with the arguments`, () => {
    for (const options of [{}, { failOnUnused: true }, { snapshot: true }]) {
      const doubles = [
        make(Fake, options),
        make([{ with: '*', return: Fake }], options),
        make(),
        make(),
      ];
      on(doubles[2]).will(Fake);
      on(doubles[3]).willOnce(untyped.spy(Fake));
      for (const Double of doubles) assert.deepEqual(new Double(1, 2), new Fake(1, 2));
    }
  });

  test(`a built-in or an old-style class answers new on a ${name} too`, () => {
    function Child() {}
    Object.setPrototypeOf(Child.prototype, EventEmitter.prototype);
    for (const type of [Map, Date, EventEmitter, Child])
      assert.ok(new (make(type))() instanceof type);
  });

  test(`a plain function that answers new on a ${name} is only called`, () => {
    const Double = make();
    on(Double).will(function (this: unknown) {
      return { self: this, target: new.target };
    });
    assert.deepEqual(new Double(), { self: on(Double), target: undefined });
  });
}

for (const [name, make] of Object.entries(doublesOfReal)) {
  test(`a class under ${name} needs new, whatever its rules, and the call is still counted`, () => {
    const Double = make([
      { with: '*', return: {}, once: true },
      { expect: ['a'], times: 2 },
    ]);
    assert.throws(() => Double('a'), {
      name: 'TypeError',
      message: /Real cannot be invoked without 'new'/,
    });
    assert.deepEqual(new Double('a'), {});
    assert.equal((callLog(Double)[0]!.threw as Error).name, 'TypeError');
    assert.equal(verify(), 1);
  });

  test(`a class under ${name} gives an instance where its answer is no object`, () => {
    for (const spec of [() => {}, 1, [{ expect: ['a'] }]])
      assert.ok(new (make(spec))('a') instanceof Real);
  });

  test(`Arg.type, stub and prophesize take a class under ${name} for the class`, () => {
    const Double = make();
    assertMatches(Arg.type(Double), [new Real('a'), new Double('a')], [new Fake()]);
    for (const double of [stub(Double), prophesize<Real>(Double).reveal()]) {
      assert.ok(double instanceof Real);
      assert.equal(String(double), '[double Real]');
    }
    on(Double).shouldHaveBeenCalledOnce();
  });

  test(`"never" on an instance's method is refused on a class under ${name}`, () => {
    assertMisuse(() => on(make()).send.shouldNotHaveBeenCalled(), /Real\.send/);
  });
}

test('so it is on a stubFn of a class, but not on one that an ordinary function answers', () => {
  assertMisuse(
    () => untyped.on(stubFn(Real)).send.shouldNotHaveBeenCalled(),
    /belongs to the instances/,
  );
  untyped.on(stubFn(() => new Real('a'))).send.shouldNotHaveBeenCalled();
});

test('a function that is no class needs no new', () => {
  const method = { class() {} }.class;
  for (const real of [Date, method, function classify() {}])
    assert.equal(untyped.spy(real, 'text')(), 'text');
  assertMisuse(() => Arg.type(stubFn()), /needs a class/);
});

test("a spied class's static methods reach its private statics, and the others still see the spy", () => {
  const Spied = spy(Real);
  assert.equal(Spied.shared(), Real.shared());
  assert.equal(Spied.create().url, 'created');
  on(Spied)('created').shouldHaveBeenTheOnlyCall();
  assertFails(() => on(Spied).shared.shouldNotHaveBeenCalled(), /got 1/);

  const classes = { Real };
  spyOnAny(classes, 'Real');
  const shared = spyOnAny(classes.Real, 'shared');
  assert.equal(classes.Real.shared().url, 'shared');
  on(shared).shouldHaveBeenCalledOnce();
});

test('a spied error class can be thrown', () => {
  const fail = stubFn([{ with: '*', throw: spy(RangeError) }]);
  assert.throws(fail, RangeError);
});

test('a logged call has its this and isNew, which no comparison sees', () => {
  const [f, mailer, Spied, other] = [untyped.stubFn(), stub(), spy(Real), {}];
  f.call(other);
  f();
  mailer.send();
  const instances = [new f(), new Spied('a')];
  const log = callLog(f, mailer, Spied);
  [other, undefined, mailer, ...instances].forEach((self, index) =>
    assert.equal(log[index]!.this, self),
  );
  assert.deepEqual(
    log.map(({ isNew }) => isNew),
    [false, false, false, true, true],
  );
  assert.deepEqual(log[0], { double: f, method: undefined, args: [], returned: undefined });
});

test("a stand-in's call has them in the log of the method too", () => {
  const client = stub({ connect: 1 });
  client.connect = stubFn();
  const instance = new client.connect();
  const [call] = callLog(client);
  assert.ok(call!.this === instance && call!.isNew);
});

test('a function that only speaks of a class needs no new', () => {
  function attribute() {
    return 'class';
  }
  assert.equal(spy(attribute)(), 'class');
});

test('what a function double builds is an instance of it, and of the function that answered', () => {
  function Point(this: any, x: number) {
    this.x = x;
  }
  Point.prototype.norm = function () {
    return this.x;
  };
  const Double: any = stubFn(Point);
  const point = new Double(3);
  assert.deepEqual(
    [point instanceof Double, point instanceof Point, point.norm()],
    [true, true, 3],
  );
  assert.ok(!(new (Point as any)(3) instanceof Double));
  assert.ok(!(point instanceof (stubFn() as any)));
});

test('a static rule may have the name of a method of the instances', () => {
  class Model {
    find() {}
  }
  const Double: any = stubFn(Model as any);
  assertMisuse(() => on(Double).find.shouldNotHaveBeenCalled(), /belongs to the instances/);
  assertMisuse(() => on(Double).find.shouldNotBeCalled(), /belongs to the instances/);
  on(Double).find.willReturn(1);
  on(Double).find.shouldNotHaveBeenCalled();
  assert.equal(Double.find(), 1);
  on(Double).find.shouldHaveBeenCalledOnce();
});
