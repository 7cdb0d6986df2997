// What spyOn and stubOn have in common, and what only spyOn does.
import assert from 'node:assert/strict';
import { callLog, calls, on, spy, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, assertUnexpected, boom } from '../support.ts';
import { patch, shapeOf, spyOn, spyOnAny, stubOn, stubOnAny, test, unpatch } from './support.ts';

const newShop = () => ({
  name: 'corner',
  price(item: string, count = 1) {
    return `${count} ${item} at the ${this.name}`;
  },
});

for (const [name, replace] of Object.entries({ spyOn: spyOnAny, stubOn: stubOnAny })) {
  test(`${name} puts a double in place, which takes a spec and goes by its key`, () => {
    const shop = newShop();
    const before = shapeOf(shop);
    const price = replace(shop, 'price', [{ with: ['tea'], return: 'free' }]);
    assert.deepEqual([shop.price, shop.price('tea'), price.length], [price, 'free', 1]);
    assertFails(() => on(price)('gum').shouldHaveBeenCalled(), /^price\('gum'\): expected/);
    assert.equal(String(replace(shop, 'price', undefined, { name: 'cost' })), '[double cost]');
    unpatch();
    assert.deepEqual(shapeOf(shop), before);
  });

  test(`a function in the spec of ${name} gets the caller's this, unless a context is given`, () => {
    function getThis(this: unknown) {
      return this;
    }
    const [shop, context] = [newShop(), {}];
    for (const spec of [getThis, [{ with: '*', return: getThis }]]) {
      replace(shop, 'price', spec);
      assert.equal(shop.price('tea'), shop);
      replace(shop, 'price', spec, { context });
      assert.equal(shop.price('tea'), context);
    }
  });

  test(`${name} runs a getter to find the function, and puts the getter back`, () => {
    const exports = Object.defineProperty({}, 'f', { get: () => boom, configurable: true }) as any;
    const before = shapeOf(exports);
    replace(exports, 'f', 1);
    assert.equal(exports.f(), 1);
    unpatch();
    assert.deepEqual(shapeOf(exports), before);
  });

  test(`${name} refuses a name that holds no function, or is absent`, () => {
    const object = Object.defineProperty({ count: 1, empty: null }, 'top', { get: boom });
    const before = shapeOf(object);
    for (const key of ['count', 'top']) {
      assertMisuse(
        () => replace(object, key),
        /holds no function\. Write patch\(object, key, value\)\.$/,
      );
    }
    assertMisuse(() => replace(object, 'empty'), /holds no function.*, or .*\{ add: true \}/);
    assertMisuse(() => replace(object, 'cuont'), /^Cannot patch cuont: .*no such name/);
    assertMisuse(() => replace(Map, 'get'), /Patch Map\.prototype/);
    assertMisuse(() => replace(object), RegExp(`${name} needs an object and the name`));
    assertMisuse(() => replace(null, 'f'), RegExp(`${name} needs an object and the name`));
    assert.deepEqual(shapeOf(object), before);
  });

  test(`${name} has the refusals of patch, and leaves nothing behind them`, () => {
    const expecting = [{ expect: [] }];
    const shop = newShop();
    const before = shapeOf(shop);
    for (const [action, why] of [
      [() => void replace(Object.freeze(newShop()), 'price', expecting), /frozen/],
      [() => void replace(stub(), 'price', expecting), /the object is a double/],
      [() => void replace(Reflect, 'apply', expecting), /would call itself/],
      [() => void replace(shop, 'price', '~firstarg'), /directive/],
      [() => void replace(shop, 'price', 1, { lenent: true }), /one of the options/],
    ] as const) {
      assert.match(/^ +at .*/m.exec(assertMisuse(action, why).stack)![0], /spy-on\.test/);
    }
    assert.deepEqual(shapeOf(shop), before);
    assert.equal(verify(), 0);
  });

  test(`using undoes the one patch of ${name}, and the double keeps its rules and log`, () => {
    const shop = newShop();
    const outer = replace(shop, 'price', 'outer');
    const inner = replace(shop, 'price', 'inner');
    {
      using price = inner;
      assert.equal(price('tea'), 'inner');
    }
    assert.equal(shop.price, outer);
    inner[Symbol.dispose]();
    unpatch(inner);
    assert.equal(shop.price, outer);
    assert.deepEqual([inner('gum'), calls(inner)], ['inner', [['tea'], ['gum']]]);
    on(outer).shouldNotHaveBeenCalled();
  });

  test(`${name} over another library's mock takes none of its members`, () => {
    const marks = { _isMockFunction: true, mock: { calls: [] }, mockClear() {} };
    const object = { f: Object.assign((a) => a, marks) };
    const double = replace(object, 'f');
    assert.deepEqual(
      Object.keys(marks).map((key) => double[key]),
      [undefined, undefined, undefined],
    );
    assert.deepEqual([double(1), double.length], [name === 'spyOn' ? 1 : undefined, 1]);
  });

  test(`a prediction in the spec of ${name} is checked`, () => {
    replace(newShop(), 'price', [{ expect: ['tea'] }]);
    assertFails(verify, /price\('tea'\): expected at least 1 call/);
  });

  test(`${name} takes a static method of a class that is spied on, in either order`, () => {
    const classes = { Date: class extends Date {} };
    const real = classes.Date;
    for (const order of [
      [0, 1],
      [1, 0],
    ]) {
      const steps = [() => spyOn(classes, 'Date'), () => replace(classes.Date, 'now', 5)];
      for (const index of order) steps[index]!();
      assert.equal(classes.Date.now(), 5);
      unpatch(classes.Date, 'now');
      assert.ok(classes.Date.now() > 5 && classes.Date !== real);
      unpatch();
    }
  });
}

test('spyOn passes on what no rule answers, with the this of its caller', () => {
  const shop = newShop();
  const price = spyOn(shop, 'price', [{ with: ['tea'], return: 'free' }]);
  assert.equal(shop.price('gum', 2), '2 gum at the corner');
  assert.equal(shop.price.call({ name: 'station' }, 'gum'), '1 gum at the station');
  assert.equal(callLog(price)[0]!.this, shop);
});

test('spyOn writes nothing to the real function, and adds no name', () => {
  const shop = newShop();
  const real = shop.price;
  const before = shapeOf(real);
  assert.equal(typeof spyOn(shop, 'price')[Symbol.dispose], 'function');
  assert.deepEqual(shapeOf(real), before);
  assertMisuse(() => spyOnAny(shop, 'other', 1, { add: true }), /use stubOn with \{ add: true \}/);
  assert.equal(spy(real)[Symbol.dispose], undefined);
  assert.equal(stubFn()[Symbol.dispose], undefined);
});

test('spyOn shows the statics of a class, and a subclass of it works', () => {
  class Socket {
    static OPEN = 1;
    static get state() {
      return 'real';
    }
    static parse = () => 'real';
  }
  const classes = { Socket };
  const Spied = spyOn(classes, 'Socket');
  class Secure extends Spied {
    isSecure() {
      return true;
    }
  }
  assert.deepEqual([Spied.OPEN, Spied.state, Spied.parse()], [1, 'real', 'real']);
  assert.ok(new Secure().isSecure() && new Secure() instanceof Socket);
  assert.ok(new Socket() instanceof Spied && new Spied() instanceof Socket);
  on(Spied)().shouldHaveBeenCalledTimes(3);
});

test("spyOn constructs another library's mock of a class", () => {
  class Mock {
    static _isMockFunction = true;
  }
  assert.ok(new (spyOn({ Mock }, 'Mock'))() instanceof Mock);
});

test('unpatch takes the double of any patch, and any other single argument as it takes none', () => {
  const object = { f: boom, store: new Map(), count: 1 };
  const before = shapeOf(object);
  const doubles = [patch(object, 'f', stubFn()), patch(object, 'store', spy(object.store))];
  patch(object, 'count', 2);
  unpatch(stubFn());
  assert.equal(object.f, doubles[0]);
  doubles.forEach(unpatch as any);
  assert.deepEqual(
    shapeOf(object),
    new Map([...before, ['count', { ...before.get('count'), value: 2 }]]),
  );
  unpatch({});
  assert.deepEqual(shapeOf(object), before);
});

test('a strict spy refuses what a plain one passes on', () => {
  const shop = newShop();
  spyOn(shop, 'price', undefined, { strict: true });
  assertUnexpected(() => shop.price('tea'));
  stubOn(shop, 'price');
  assert.equal(shop.price('tea'), undefined);
});

test('a subclass keeps its own methods, where a fake class is the answer', () => {
  class Real {
    connect() {
      return 'real';
    }
    close() {
      return 'real';
    }
    describe() {
      return 'real';
    }
  }
  class Fake {
    connect() {
      return 'fake';
    }
    close() {
      return 'fake';
    }
    describe() {
      return 'fake';
    }
  }
  const lib = { Real };
  spyOn(lib, 'Real', Fake);
  class Middle extends lib.Real {
    field = 1;
    get kind() {
      return 'middle';
    }
    override describe() {
      return 'middle';
    }
  }
  class Sub extends Middle {
    retry() {
      return `${this.connect()} again`;
    }
    override close() {
      return super.close();
    }
    override describe() {
      return 'sub';
    }
  }
  const sub = new Sub();
  assert.deepEqual(
    [sub.retry(), sub.kind, sub.describe(), sub.close()],
    ['fake again', 'middle', 'sub', 'fake'],
  );
  assert.deepEqual(Object.keys(sub), ['field']);
  assert.ok(sub instanceof Fake && !('retry' in new lib.Real()));
});

test('a subclass is built as itself, where the answer is a class that it inherits from', () => {
  class Real {}
  const lib = { Real };
  spyOn(lib, 'Real', Real);
  class Sub extends lib.Real {}
  assert.equal(Object.getPrototypeOf(new Sub()), Sub.prototype);
});

test('a prediction on a static method leaves a subclass as its this', () => {
  class Model {
    static get table() {
      return this.name;
    }
    static create() {
      return new this();
    }
  }
  const lib = { Model };
  const Spied = spyOn(lib, 'Model');
  class User extends lib.Model {}
  on(Spied).create.shouldBeCalledTimes(2);
  assert.ok(User.create() instanceof User);
  assert.equal(Object.getPrototypeOf(lib.Model.create()), Model.prototype);
  assert.deepEqual([User.table, lib.Model.table], ['User', 'Model']);
});
