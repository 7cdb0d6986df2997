import assert from 'node:assert/strict';
import { Arg, calls, on, stub, stubFn } from '../../mod.ts';
import { assertFails, boom, test } from '../support.ts';

test('a snapshot holds what getters and Proxies gave at the call', () => {
  const f = stubFn(undefined, { snapshot: true });
  let state: any = { n: 1 };
  const live = {
    get a() {
      return state.n;
    },
  };
  const shy = new Proxy({}, { ownKeys: () => (state ? [] : boom()) });
  f(live);
  state = undefined;
  f(live, 2);
  f(shy, 3);
  state = { n: 2 };
  assert.deepEqual(calls(f, 0), [{ a: 1 }]);
  for (const args of [
    [{ a: 2 }, 2],
    [{}, 3],
  ]) {
    assertFails(() => on(f)(...args).shouldHaveBeenCalled());
    assertFails(() => on(f)(...args).shouldNotHaveBeenCalled(), /cannot tell/);
  }
  on(f)(Arg.is(shy), 3).shouldHaveBeenCalledOnce();
});

test('a snapshot of getters without end ends', () => {
  const endless = () => ({
    get next() {
      return endless();
    },
  });
  const f = stubFn(undefined, { snapshot: true });
  f(endless());
  assert.ok(calls(f, 0, 0).next.next);
});

test('a snapshot is ordinary data, and cuts off getters that never end', () => {
  const f = stubFn(undefined, { snapshot: true });
  let reads = 0;
  const endless = () => ({
    get next() {
      reads++;
      return endless();
    },
  });
  f(Object.freeze({ a: 1 }), endless());
  assert.deepEqual(
    [Object.getOwnPropertyDescriptor(calls(f, 0, 0), 'a'), reads],
    [{ value: 1, writable: true, enumerable: true, configurable: true }, 100_000],
  );
});

test('snapshot copies plain data at the call', () => {
  const make = () => ({
    list: [{ n: 1 }],
    holes: Object.assign([], { 1: 1, length: 3 }),
    map: new Map([['a', [1]]]),
    set: new Set([[1]]),
    date: new Date(0),
    bytes: new Uint8Array(1),
    buffer: Buffer.from('a'),
  });
  const f = stubFn(undefined, { snapshot: true });
  const data = make();
  f(data);
  data.list[0]!.n = 2;
  data.holes.pop();
  data.map.get('a')!.push(2);
  data.set.clear();
  data.date.setTime(5);
  data.bytes[0] = data.buffer[0] = 9;
  assert.deepEqual(calls(f, 0, 0), make());
  on(f)(make()).shouldHaveBeenCalled();
  assertFails(() => on(f)(data).shouldHaveBeenCalled());
});

test('snapshot keeps all else by reference, and runs no getter', () => {
  const f = stubFn(undefined, { snapshot: true });
  const kept = [
    new (class A {})(),
    new (class B extends Map {})(),
    stub(),
    boom,
    new DataView(new ArrayBuffer(1)),
    new URL('a:b'),
  ];
  f(
    ...kept,
    {
      get a() {
        return boom();
      },
    },
    JSON.parse('{"__proto__": 1}'),
  );
  kept.forEach((value, index) => assert.equal(calls(f, 0, index), value));
  assert.deepEqual(Object.keys(calls(f, 0, '~last')), ['__proto__']);
});

test('under snapshot, answers and Arg.is see the originals', () => {
  const inner = {};
  const outer = { inner };
  const f = stubFn([{ with: [Arg.is(outer)], return: '~firstArg' }], { snapshot: true });
  assert.equal(f(outer), outer);
  assert.notEqual(calls(f, 0, 0), outer);
  on(f)(Arg.is(outer)).shouldHaveBeenCalled();
  on(f)({ inner: Arg.is(inner) }).shouldHaveBeenCalled();
  on(f)(Arg.is({ inner })).shouldNotHaveBeenCalled();
});

test('a snapshot keeps a property that is not enumerable, and keeps it so', () => {
  for (const data of [{ a: 1 }, [1]]) {
    const f = stubFn(undefined, { snapshot: true });
    const meta = { id: 1 };
    f(Object.defineProperty(structuredClone(data), 'meta', { value: meta }));
    meta.id = 2;
    on(f)(Arg.partial({ meta: { id: 1 } })).shouldHaveBeenCalledOnce();
    on(f)(data).shouldHaveBeenCalledOnce();
  }
});
