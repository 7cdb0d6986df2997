import assert from 'node:assert/strict';
import {
  callLog,
  calls,
  clearCalls,
  inOrder,
  on,
  prop,
  spy,
  stub,
  stubFn,
  verify,
} from '../../mod.ts';
import { assertFails, assertMisuse, test, untyped } from '../support.ts';

test('get and set are each the fluent side of a function', () => {
  const job = stub('Job', { state: prop('new') });
  on(job, 'isOpen').get.willReturn(true, false);
  on(job, 'secret').get.willThrow(new Error('locked'));
  on(job, 'state').set('done').shouldBeCalledOnce();
  on(job, 'state').set('lost').willThrow(RangeError);
  assert.deepEqual([job.isOpen, job.isOpen], [true, false]);
  assert.throws(() => job.secret, /locked/);
  assert.throws(() => (job.state = 'lost'), RangeError);
  assert.equal(job.state, 'new');
  assertFails(
    verify,
    /^set Job\.state\('done'\): expected exactly 1 call/,
    /expected 'done', got 'lost'/,
  );
  job.state = 'done';
  assert.deepEqual([verify(job), calls(on(job, 'state').set)], [1, [['lost'], ['done']]]);
  assertMisuse(
    () => on(job, 'state').get.toHaveBeenCalled(),
    /^get Job\.state got 'toHaveBeenCalled'/,
  );
  assertMisuse(() => on(on(job, 'state').get, 'a'), /^on got/);
});

test('a second argument that is no name is ignored', () => {
  const doubles = [stub(), stub()];
  for (const prophecy of doubles.map(on)) prophecy.f.willReturn(1);
  assert.deepEqual(
    doubles.map((double) => double.f()),
    [1, 1],
  );
});

test('with no answer, a read gives what was last written or given', () => {
  const key = Symbol();
  class Sized {
    get size() {
      return 1;
    }
  }
  const double = stub<any>(Sized, { given: prop(1), method: 1 });
  Object.defineProperty(double, 'own', { get: () => 2, configurable: true });
  const names = ['given', 'own', 'size', 'method', key];
  for (const name of names) on(double, name);
  assert.deepEqual(
    names.map((name) => double[name]),
    [1, 2, undefined, undefined, undefined],
  );
  double[key] = 3;
  assert.equal(double[key], 3);
});

test('a property of a function double can be watched', () => {
  const http = untyped.stubFn();
  on(http, 'defaults').get.willReturnOnce(4);
  assert.deepEqual([http.defaults, http.defaults], [4, undefined]);
});

test('on a spy, reads and writes go through', () => {
  for (const real of [{ n: 1 }, Object.assign(() => {}, { n: 1 })]) {
    const spied = spy(real);
    const n = on(spied, 'n');
    n.set(9).willReturn();
    spied.n += 1;
    spied.n = 9;
    assert.deepEqual([real.n, Object.getOwnPropertyDescriptor(real, 'n')!.value], [2, 2]);
    n.get.shouldHaveBeenCalledOnce();
    n.set(2).shouldHaveBeenCalledOnce();
  }
});

test('they are never unexpected, make nothing strict, and stay out of callLog and of the whole', () => {
  const [dummy, strict] = [stub(), stub({ f: 1 })];
  for (const double of [dummy, strict]) {
    on(double, 'a').get.willReturn(1);
    on(double, 'a').set(1).willReturn();
    double.a += 1;
    assert.deepEqual(callLog(double), []);
    on(double).shouldNotHaveBeenCalled();
  }
  assert.equal(dummy.other(), undefined);
});

test('serialising or copying a double reads its properties', () => {
  const job = stub({ state: prop('new') });
  const state = on(job, 'state');
  job.state = 'done';
  job.save(JSON.stringify(job), { ...job }.state);
  state.get.shouldHaveBeenCalledTimes(2);
});

test('reads and writes are steps of inOrder', () => {
  const job = stub({ state: prop('new') });
  const state = on(job, 'state');
  job.state = 'done';
  job.save(JSON.stringify(job), { ...job }.state);
  assert.equal(inOrder(state.set('done'), state.get, on(job).save('{"state":"done"}', 'done')), 3);
  assertFails(() => inOrder(state.get, state.set));
});

test('a check on a property never passes because watching began too late', () => {
  const makers = [
    () => stub('D', { a: prop(1) }),
    () => stub('D'),
    () => stub('D', { a: 1 }),
    () => spy({ a: 1 }),
    () => stubFn(),
  ];
  for (const make of makers as (() => any)[]) {
    const [read, written] = [make(), make()];
    void read.a;
    written.a = 2;
    const fix =
      /\.a was used or redefined while nothing watched it. Write on\(double, 'a'\) before/;
    assertMisuse(() => on(read, 'a').get.shouldNotHaveBeenCalled(), fix);
    assertMisuse(() => on(written, 'a').set.shouldNotBeCalled(), fix);
    on(read, 'a').set.shouldNotHaveBeenCalled();
    clearCalls(read);
    on(read, 'a').get.shouldNotHaveBeenCalled();
  }
});

test('a property that is redefined cannot be vouched for', () => {
  const double = stub();
  on(double, 'a').get.shouldNotBeCalled();
  Object.defineProperty(double, 'a', { value: 1 });
  assertMisuse(verify, /redefined/);
});

test('a property of a frozen double cannot be watched', () => {
  assertMisuse(() => on(Object.freeze(stub('D')), 'a'), /^D\.a cannot be watched.*frozen/);
});

test('a double with a watched property leaves the cache', () => {
  const make = () => stub('Watched', { user: prop(user) }, { cache: true });
  const user = stub();
  const first = make();
  on(first, 'user');
  assert.notEqual(make(), first);
});

test('a path leads through what a watched property holds', () => {
  const make = () => stub('Watched', { user: prop(user) }, { cache: true });
  const user = stub();
  const first = make();
  on(first, 'user');
  on(first).user.find.willReturn(1);
  assert.equal(user.find(), 1);
});

test("a function's own property may have been read before it was watched", () => {
  const f = untyped.stubFn();
  f.a = 1;
  assertMisuse(() => on(f, 'a').get.shouldNotHaveBeenCalled(), /nothing watched/);
});

test('a method that was not read may be watched', () => {
  const double = stub({ a: 1 });
  on(double, 'a').get.shouldNotHaveBeenCalled();
  void double.a;
  assert.deepEqual([calls(on(double, 'a').get), verify(on(double, 'a').get)], [[[]], 0]);
});

test('a watched property may give a function', () => {
  const double = stub('D');
  on(double, 'run').get.willReturn(() => 1);
  assert.equal(double.run(), 1);
});

test('the misuse of a watched property is named', () => {
  const double = stub('D');
  assertMisuse(() => on(double, 'a').get.other(), /needs a verb/);
  assertMisuse(() => on(on(double, 'a').get, 'b'), /needs a double before/);
});

test('a prediction that has passed is judged again if its property is deleted and then used', () => {
  const double = stub({ size: prop(1) });
  on(double, 'size').get.shouldNotBeCalled();
  verify();
  delete double.size;
  void double.size;
  assertMisuse(verify, /while nothing watched it/);
});

test('clearing the reads of a property does not vouch for its earlier writes', () => {
  const double = stub({ size: prop(1) });
  double.size++;
  const size = on(double, 'size');
  clearCalls(size.get);
  size.get.shouldNotHaveBeenCalled();
  assertMisuse(
    () => size.set.shouldNotHaveBeenCalled(),
    /size was used or redefined while nothing watched it/,
  );
});

const earlyReads: Record<string, () => object> = {
  'a name that reads undefined'() {
    const double = stub();
    assert.equal(double._size, undefined);
    return double;
  },
  "a function's replaced method"() {
    const double = untyped.stubFn();
    on(double)._size.willReturn(1);
    double._size = 2;
    assert.equal(double._size, 2);
    return double;
  },
  'a property that was defined on a function'() {
    const double = untyped.stubFn();
    Object.defineProperty(double, '_size', { value: 2, configurable: true });
    assert.equal(double._size, 2);
    return double;
  },
  "a function's property that is gone"() {
    const double = untyped.stubFn();
    double._size = 2;
    assert.equal(double._size, 2);
    delete double._size;
    return double;
  },
};

for (const [name, read] of Object.entries(earlyReads)) {
  test(`"never read" is refused after an unwatched read of ${name}`, () => {
    const { get } = untyped.on(read(), '_size');
    assertMisuse(() => get.shouldNotHaveBeenCalled(), /while nothing watched it/);
  });
}

test('"never" holds for a property of a nested object of a spy', () => {
  const app = spy({ config: { port: 1, load() {} } }, {}, { deep: true });
  on(app.config, 'port').get.shouldNotHaveBeenCalled();
  assert.equal(app.config.port, 1);
  assertFails(() => on(app.config, 'port').get.shouldNotHaveBeenCalled());
});
