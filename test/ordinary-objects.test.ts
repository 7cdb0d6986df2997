import assert from 'node:assert/strict';
import { format, inspect, isDeepStrictEqual } from 'node:util';
import { Arg, callLog, calls, on, prop, prophesize, spy, stub, stubFn } from '../mod.ts';
import { assertMatches, assertUnexpected, boom, test } from './support.ts';

let classCodeRan = 0;
const run = () => ++classCodeRan;

class Nosy {
  get href() {
    return run();
  }
  get [Symbol.toStringTag]() {
    return run();
  }
  // oxlint-disable-next-line unicorn/no-thenable
  then() {
    run();
  }
  toJSON() {
    run();
  }
  toString() {
    run();
  }
  valueOf() {
    run();
  }
  onModuleInit() {
    run();
  }
  [Symbol.iterator]() {
    run();
  }
  [Symbol.toPrimitive]() {
    run();
  }
  [inspect.custom]() {
    run();
  }
}

const makers: Record<string, () => any> = {
  dummy: () => stub(),
  'strict stub': () => stub('Users', { find: 1, size: prop(2) }),
  'class double': () => stub(Nosy),
  'frozen class double': () => Object.freeze(stub(Nosy)),
  'revealed double': () => prophesize().reveal(),
  'function double': () => stubFn(1),
  method: () => stub().find,
  spy: () => spy({ find() {} }),
  ...Object.fromEntries(
    [Date, Map, Error, Promise, Array, URL, Response, Uint8Array].map((type) => [
      `${type.name} double`,
      () => stub<any>(type),
    ]),
  ),
};

for (const [name, make] of Object.entries(makers)) {
  test(`a ${name} is awaited, printed, serialised and compared with no call`, async () => {
    const [double, other] = [make(), make()];
    assert.equal(await (async () => double)(), double);
    assert.match(`${double}` + double, /^(\[double [\w.]+\]){2}$/);
    assert.equal(inspect(double), inspect(other));
    assert.ok(format('%s %o %O %j', double, double, double, double));
    assert.equal(JSON.stringify({ double }), JSON.stringify({ double: other }));
    assert.deepEqual({ double }, { double });
    assert.ok(!isDeepStrictEqual(double, other));
    assert.throws(() => assert.deepEqual([double], [other]), { code: 'ERR_ASSERTION' });
    assertMatches(double, [double], [other, {}]);
    assertUnexpected(() => stubFn([{ with: [{ double }] }])({ double: other }));
    assert.deepEqual(callLog(double, other), []);
    on(double).shouldNotHaveBeenCalled();
    assert.equal(classCodeRan, 0);
  });
}

const PROBES = `then toJSON inspect asymmetricMatch jasmineToString nodeType tagName hasAttribute
  onModuleInit onModuleDestroy onApplicationBootstrap onApplicationShutdown beforeApplicationShutdown
  ngOnChanges ngOnInit ngOnDestroy ngDoCheck ngAfterContentInit ngAfterContentChecked
  ngAfterViewInit ngAfterViewChecked`.split(/\s+/);

test('a probed name reads undefined, even if the class has it, until it is declared', () => {
  for (const name of [...PROBES, Symbol.iterator, Symbol.asyncDispose, Symbol('own')]) {
    const double = stub<any>(
      class {
        [name]() {}
      },
    );
    assert.equal(double[name], undefined);
    assert.ok(!(name in double));
    assert.equal(stub({ [name]: 1 })[name](), 1);
    double[name] = 2;
    assert.equal(double[name], 2);
  }
});

test("Object.prototype's members work as usual, and can be stubbed", () => {
  const double = stub({ a: 1 });
  assert.ok(double.hasOwnProperty('a') && !double.hasOwnProperty('b'));
  assert.equal(double.valueOf(), double);
  assert.equal(double.constructor, Object);
  assert.equal(double.toString, double.toString);
  assert.equal(`${stub({ toString: 'mine' })}`, 'mine');
  assert.equal(+stub(Date, { valueOf: 5 }), 5);
});

test('a double is never taken for a matcher or a list of rules', () => {
  const matcher = stub({ asymmetricMatch: true, with: 1 });
  assertMatches(matcher, [matcher], [1]);
  assertMatches([matcher], [[matcher]], [[1]]);
  assert.equal(stub({ f: [matcher] }).f()[0], matcher);
  assertMatches(Arg.containing(Arg.any()), [], [matcher]);
  assert.deepEqual(callLog(matcher), []);
});

test('a frozen or sealed double keeps working, and takes new rules', () => {
  for (const lock of [Object.freeze, Object.seal, Object.preventExtensions]) {
    const double = lock(lock(stub<any>(Nosy, { a: 1, b: prop(2) }, { lenient: true })));
    on(double).a(1).willReturn('more');
    on(double).toJSON().willReturn('late');
    assert.deepEqual(
      [double.a(), double.a(1), double.b, double.toJSON(), double.c()],
      [1, 'more', 2, 'late', undefined],
    );
    assert.ok(double instanceof Nosy);
    assert.equal(Object.getPrototypeOf(double).constructor, Nosy);
  }
});

test('a frozen double runs no setter of its class', () => {
  const double = Object.freeze(
    stub<any>(
      class {
        set a(_) {
          boom();
        }
      },
    ),
  );
  assert.equal(Reflect.set(double, 'a', 1), false);
});

test('a spread, wrapped or inherited double passes calls to the double', () => {
  const double = stub({ f: '~firstArg', size: prop(1) });
  const copies = [{ ...double }, new Proxy(double, {}), Object.create(double)];
  copies.forEach((copy, index) => assert.deepEqual([copy.f(index), copy.size], [index, 1]));
  assert.deepEqual(calls(double, 'f'), [[0], [1], [2]]);
  assert.equal(String(copies[1]), '[double stub]');
  assertMatches(new Proxy(stub(), {}), [], [new Proxy(stub(), {})]);
});

test('a method can be wrapped, and an accessor defined, as on any object', () => {
  const double = stub({ f: 1 });
  const { f } = double;
  double.f = () => f() + 1;
  Object.defineProperty(double, 'self', {
    get() {
      return this;
    },
  });
  assert.equal(double.self, double);
  assert.equal(double.f(), 2);
  assert.equal(calls(double, 'f').length, 1);
});
