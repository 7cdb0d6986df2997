import assert from 'node:assert/strict';
import { format, inspect, isDeepStrictEqual } from 'node:util';
import { Arg, callLog, on, prop, prophesize, spy, stub, stubFn } from '../../mod.ts';
import { assertMatches, assertUnexpected, test, untyped } from '../support.ts';
import { classCodeRan, Nosy, Repository } from './classes.ts';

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

const PROBES = `then toJSON inspect asymmetricMatch jasmineToString nodeType tagName hasAttribute
  onModuleInit onModuleDestroy onApplicationBootstrap onApplicationShutdown beforeApplicationShutdown
  ngOnChanges ngOnInit ngOnDestroy ngDoCheck ngAfterContentInit ngAfterContentChecked
  ngAfterViewInit ngAfterViewChecked`.split(/\s+/);

test('private-looking names read undefined, unless the class or a rule has them', () => {
  const double = stub();
  for (const name of ['_x', '$$typeof', '@@iterator']) assert.equal(double[name], undefined);
  assert.equal(typeof double.$, 'function');
  assert.equal(typeof stub(Repository)._flush, 'function');
  assert.equal(stub({ _x: 1 })._x(), 1);
});

test('declared members are enumerable, and reading a name declares nothing', () => {
  const double = stub({ a: 1, b: prop(2) });
  double.c = 3;
  on(double).d().willReturn(4);
  assert.equal(typeof double.unseen, 'function');
  assert.deepEqual(Object.keys(double), ['a', 'b', 'c', 'd']);
  assert.ok('a' in double);
  assert.ok(!('unseen' in double));
  assert.ok('save' in stub(Repository));
});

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

test("Object.prototype's members work as usual", () => {
  const double = stub({ a: 1 });
  assert.ok(double.hasOwnProperty('a') && !double.hasOwnProperty('b'));
  assert.equal(double.valueOf(), double);
  assert.equal(double.constructor, Object);
  assert.equal(double.toString, double.toString);
});

test("Object.prototype's members can be stubbed", () => {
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

test('a name with an underscore inside is a method', () => {
  assert.equal(typeof stub().snake_case, 'function');
});

test("a function double's toString can be assigned", () => {
  assert.equal(String(Object.assign(stubFn(), { toString: () => 'mine' })), 'mine');
});

test('constructor is no verb', () => {
  assert.equal(on(stubFn()).constructor, Function);
});

test("a double that is assigned to a spy's prop takes that name", () => {
  const double = untyped.spy({}, { onDone: prop(undefined) }, { name: 'Job' });
  double.onDone = stubFn();
  assert.equal(String(double.onDone), '[double Job.onDone]');
});
