// oxlint-disable unicorn/no-thenable
import assert from 'node:assert/strict';
import { Arg, calls, on, prophesize, stub, stubFn, verify } from '../../mod.ts';
import { test } from '../support.ts';

test('willReturn gives one value for each call, and repeats the last', () => {
  const double = stub();
  on(double).f().willReturn(1, 2);
  on(double).h().willReturn();
  assert.deepEqual([double.f(), double.f(), double.f(), double.h()], [1, 2, 2, undefined]);
});

test('willResolve gives one value for each call, and repeats the last', async () => {
  const double = stub();
  on(double).g().willResolve(1, 2);
  assert.ok(double.g() instanceof Promise);
  assert.deepEqual([await double.g(), await double.g()], [2, 2]);
});

test('willReturnArgument counts from 0', () => {
  const f = stubFn();
  on(f)(Arg.cetera()).willReturnArgument();
  assert.equal(f('a', 'b'), 'a');
  on(f)(Arg.cetera()).willReturnArgument(1);
  assert.equal(f('a', 'b'), 'b');
});

test('willThrow throws the error that it is given', () => {
  const double = stub();
  on(double).f().willThrow(new RangeError('far'));
  assert.throws(() => double.f(), /far/);
});

test('willReject makes an error of its class only on a call', async () => {
  let made = 0;
  class Counted extends Error {
    number = ++made;
  }
  const double = stub();
  on(double).g().willReject(Counted);
  on(double).unused().willReject(new Error('unhandled'));
  assert.equal(made, 0);
  await assert.rejects(double.g(), { number: 1 });
  await assert.rejects(double.g(), { number: 2 });
});

test('willYield gives a fresh generator per call, for either kind of loop', async () => {
  const f = stubFn();
  on(f)().willYield([1, 2].values());
  assert.deepEqual([...f(), ...f()], [1, 2, 1, 2]);
  const seen: unknown[] = [];
  for await (const item of f()) seen.push(item);
  assert.deepEqual(seen, [1, 2]);
  assert.equal((await f()[Symbol.asyncIterator]().next()).value, 1);
});

test('will gets the arguments and the prophecy, and may add rules', () => {
  const prophecy = prophesize();
  prophecy.getName().willReturn(null);
  prophecy.setName(Arg.type('string')).will(function (this: any, name) {
    assert.equal(this, prophecy);
    this.getName().willReturn(name);
    return this;
  });
  const user = prophecy.reveal();
  assert.equal(user.getName(), null);
  assert.equal(user.setName('Ada').getName(), 'Ada');
  assert.equal(user.setName('Grace').getName(), 'Grace');
});

test('an answer may replace itself while it runs', () => {
  const f = stubFn();
  on(f)().will(function (this: any) {
    this().willReturn('later').shouldBeCalledTimes(2);
    return 'first';
  });
  assert.deepEqual([f(), f()], ['first', 'later']);
  assert.equal(verify(), 1);
});

test('a custom answer is reusable', () => {
  const last = {
    runs: 0,
    execute(args) {
      this.runs++;
      return args.pop();
    },
  };
  const double = stub();
  on(double).f(Arg.cetera()).will(last);
  on(double).g(Arg.cetera()).will(last);
  assert.deepEqual([double.f(1, 2), double.g(3), last.runs], [2, 3, 2]);
});

test('a custom answer cannot rewrite the log', () => {
  const last = {
    runs: 0,
    execute(args) {
      this.runs++;
      return args.pop();
    },
  };
  const double = stub();
  on(double).f(Arg.cetera()).will(last);
  on(double).g(Arg.cetera()).will(last);
  assert.deepEqual([double.f(1, 2), double.g(3), last.runs], [2, 3, 2]);
  assert.deepEqual(calls(double, 'f'), [[1, 2]]);
});

test("willYield's generator has one position, however it is read", async () => {
  const f = stubFn();
  on(f).willYield([1, 2, 3]);
  const drain = async (generator) => {
    const items: unknown[] = [];
    for await (const item of generator) items.push(item);
    return items;
  };
  const [started, abandoned] = [f(), f()];
  await started.next();
  assert.deepEqual([await drain(started), await drain(started), [...started]], [[2, 3], [], []]);
  for await (const item of abandoned) if (item === 1) break;
  assert.deepEqual([...abandoned], []);
});

test('a double whose then resolves or rejects can be awaited', async () => {
  const rows = [{ id: 1 }];
  const query = stub('Query', { where: '~self', then: [{ with: '*', resolve: rows }] });
  assert.equal(await query.where('id', 1), rows);
  assert.deepEqual(await Promise.all([query, (async () => query)()]), [rows, rows]);

  on(query.then).willRejectOnce(new Error('down')).willResolveOnce('once');
  await assert.rejects(async () => await query, /down/);
  assert.equal(await query, 'once');
  await assert.rejects(
    async () => await stub({ then: [{ with: '*', reject: TypeError }] }),
    TypeError,
  );
  assert.equal(await stub({ then: (resolve) => resolve(3) }), 3);
});

test('a direct call of then gets the answer, and no other method settles a promise', async () => {
  const double = stub({
    then: [{ with: '*', resolve: 1 }],
    strengthen: [{ with: '*', resolve: 2 }],
  });
  const callback = stubFn();
  const bound = callback.bind(null);
  for (const args of [[], [callback], [() => callback(), () => callback()], [bound, bound]]) {
    assert.equal(await double.then(...args), 1);
  }
  on(callback).shouldNotHaveBeenCalled();

  const late = new Promise((resolve, reject) => {
    double.strengthen(resolve, reject);
    double.then(resolve, () => {});
    setTimeout(resolve, 1, 'late');
  });
  assert.equal(await late, 'late');
});
