import assert from 'node:assert/strict';
import { Arg, calls, literal, on, prop, Prophet, stub, stubFn, verify } from '../../mod.ts';
import { nested, test, untyped } from '../support.ts';

const cache = { cache: true };

const share = (a, b) => stub('Shared', a, cache) === stub('Shared', b, cache);

test('the cache tells the kinds of lenient apart', () => {
  const cached = [{}, { lenient: true }, { lenient: 'unstubbed' }, { deep: true }].map((options) =>
    untyped.stub('A', {}, { cache: true, ...options }),
  );
  assert.equal(new Set(cached).size, 4);
});

test('the same name, options and spec give the same double, call log and all', () => {
  const spec = () => ({ find: [{ with: [1], return: { id: 1 } }] });
  stub('Users', spec(), cache).find(1);
  assert.deepEqual(calls(stub('Users', spec(), cache), 'find'), [[1]]);
  assert.equal(stub(Date, undefined, cache), stub(Date, undefined, cache));
});

test('options count in any order, and one that is off is as good as none', () => {
  const first = stub('A', {}, { deep: true, cache: true });
  assert.equal(stub('A', {}, { cache: true, strict: false, deep: true }), first);
});

test('the cache is off by default', () => {
  assert.notEqual(stub('Users', { a: 1 }), stub('Users', { a: 1 }));
});

test('another class, name or option gives another double', () => {
  const options = [{}, { lenient: true }, { snapshot: true }, { context: {} }, { context: {} }];
  const doubles = [
    ...[...options, { transformClass: String }].map((more) => stub('A', {}, { ...cache, ...more })),
    stub('B', {}, cache),
    stub(class A {}, {}, cache),
    stub(class A {}, {}, cache),
  ];
  assert.equal(new Set(doubles).size, doubles.length);
});

test('arrays and plain objects compare by content, in any order of keys', () => {
  assert.ok(share({ a: [1, { b: NaN }], c: 2 }, { c: 2, a: [1, { b: NaN }] }));
  const key = Symbol('key');
  const distinct = [
    [1],
    ['1'],
    [[1]],
    [1, 2],
    [[1], 2],
    [[1, 2]],
    [1, undefined],
    { 0: 1 },
    {},
    [],
    { x: undefined },
    { [key]: 1 },
    { [key]: 2 },
    Object.assign([1], { extra: 1 }),
    [1, 2, 3, 4, 5],
    Object.assign([1, 2, 3, 4, 5], { extra: 1 }),
    null,
    undefined,
    0,
    -0,
    NaN,
    [0],
    [-0],
    [undefined],
    Array(1),
    Object.assign([1], { [key]: 1 }),
    Object.assign(Array(1), { extra: 1 }),
  ];
  const doubles = distinct.map((value) => stub('Content', { a: value }, cache));
  assert.equal(new Set(doubles).size, distinct.length);
  distinct.forEach((value, index) =>
    assert.equal(stub('Content', { a: value }, cache), doubles[index]),
  );
});

test('a double that has left the cache is replaced for each order of keys', () => {
  const [written, reversed] = [
    { b: 1, a: 2, c: 3 },
    { c: 3, a: 2, b: 1 },
  ];
  const first = stub('Ordered', written, cache);
  assert.equal(stub('Ordered', reversed, cache), first);
  on(first).a.willReturn(0);
  const second = stub('Ordered', reversed, cache);
  assert.ok(second !== first && stub('Ordered', written, cache) === second);
});

test('functions, doubles and instances compare by identity', () => {
  for (const make of [() => () => 1, () => stub(), () => new Date(0)]) {
    const value = make();
    assert.ok(share({ a: value }, { a: value }));
    assert.ok(!share({ a: value }, { a: make() }));
  }
});

test('tokens, literal and prop compare by what they hold', () => {
  const rule = (token) => ({ f: [{ with: [token] }] });
  assert.ok(share(rule(Arg.type('string')), rule(Arg.type('string'))));
  assert.ok(!share(rule(Arg.type('string')), rule(Arg.type('number'))));
  assert.ok(!share(rule(Arg.in([1])), rule(Arg.notIn([1]))));
  assert.ok(!share(rule(Arg.is({})), rule(Arg.is({}))));
  assert.ok(share({ a: prop([1]) }, { a: prop([1]) }));
  assert.ok(!share({ a: prop(1) }, { a: literal(1) }));
});

test('changing a spec afterwards does not confuse the cache', () => {
  const spec = { a: 1 };
  const first = stub('Changed', spec, cache);
  spec.a = 2;
  assert.equal(stub('Changed', spec, cache).a(), 2);
  assert.equal(stub('Changed', { a: 1 }, cache), first);
});

test('cyclic and very deep specs are cached', () => {
  const cycle = (id) => {
    const node: any = { id };
    node.left = node.right = node;
    return { a: node };
  };
  assert.ok(share(cycle(1), cycle(1)));
  assert.ok(!share(cycle(1), cycle(2)));
  assert.ok(share({ a: nested(20_000) }, { a: nested(20_000) }));
});

test('a double with predictions is never cached', () => {
  assert.ok(!share({ a: '~neverCalled' }, { a: '~neverCalled' }));
  assert.equal(verify(), 2);
});

test('a double with neither class nor name is never cached', () => {
  assert.notEqual(stub({ a: 1 }, cache), stub({ a: 1 }, cache));
  assert.notEqual(stubFn(1, cache), stubFn(1, cache));
});

test('a double that is given a rule later leaves the cache', () => {
  const first = stub('Later', { a: 1 }, cache);
  on(first).a().shouldNotHaveBeenCalled();
  assert.equal(stub('Later', { a: 1 }, cache), first);
  on(first).a(Arg.cetera()).willReturn(2);
  assert.equal(stub('Later', { a: 1 }, cache).a(), 1);
});

test('each prophet has a cache of its own', () => {
  const [one, other] = [new Prophet(cache), new Prophet(cache)];
  assert.equal(one.stub('A'), one.stub('A'));
  assert.notEqual(one.stub('A'), other.stub('A'));
  assert.notEqual(one.prophesize('A').reveal(), one.prophesize('A').reveal());
});

test('arrays with holes compare by content', () => {
  const holed = (length) => Object.assign([], { length, 0: 1 });
  assert.ok(share({ a: holed(2) }, { a: holed(2) }));
  for (const other of [holed(3), { 0: 1 }]) assert.ok(!share({ a: holed(2) }, { a: other }));
});

test('tokens with fresh operands compare by content', () => {
  const rule = () => ({ f: [{ with: [Arg.in([1])] }] });
  assert.ok(share(rule(), rule()));
});

test("a spec's keys may come in any order", () => {
  assert.ok(
    share({ a: 1, b: 2, c: 3 }, { c: 3, a: 1, b: 2 }) &&
      !share({ a: 1, b: 2, c: 3 }, { a: 1, b: 2, c: 4 }),
  );
});

test('a large spec is compared to its end', () => {
  const large = (last) => ({ a: Array.from({ length: 300 }, (_, n) => [n < 299 ? n : last]) });
  assert.ok(share(large(1), large(1)) && !share(large(1), large(2)));
});

test('a double with one is never cached', () => {
  const make = () => stub('Once', { f: [{ with: '*', once: true, return: 1 }] }, { cache: true });
  assert.deepEqual([make().f(), make().f()], [1, 1]);
  const plain = () => stub('Later', {}, { cache: true });
  const first = plain();
  on(first).f.willReturnOnce(1);
  assert.notEqual(plain(), first);
  first.f();
});

test('strictness and a name tell cached doubles apart', () => {
  const make = (options) => stub('Options', {}, { ...cache, ...options });
  assert.equal(new Set([{}, { strict: false }, { strict: true }, { name: 'a' }].map(make)).size, 3);
});
