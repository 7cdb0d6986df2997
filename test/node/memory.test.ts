import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runNode } from './child.ts';

test('doubles with nothing pending are collected, and the others are not', () => {
  const { output } = runNode(
    ['--expose-gc'],
    `
    const prophet = new Prophet();
    const makers = {
      stub: () => stub('A', { f: 1 }),
      snapshot: () => stub({}, { snapshot: true }),
      spy: () => spy({ f() {} }),
      checked: () => stub({ f: [{ expect: '*' }] }),
      checkedByProphet: () => prophet.stub({ f: [{ expect: '*' }] }),
      pending: () => new Prophet().stub({ f: [{ expect: '*' }] }),
    };
    const refs = Object.entries(makers).map(([name, make]) => {
      const double = make();
      double.f({ double });
      return [name, new WeakRef(double)];
    });
    verify();
    prophet.checkPredictions();
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(refs.filter(([, ref]) => ref.deref()).map(([name]) => name).join());`,
  );
  assert.equal(output.trim(), 'pending');
});

test('the patterns of past immediate checks are let go of', () => {
  const { output } = runNode(
    ['--expose-gc'],
    `
    const f = stubFn();
    const refs = Array.from({ length: 1000 }, (_, id) => {
      const pattern = { id };
      clearCalls(f);
      on(f)(pattern).shouldNotHaveBeenCalled();
      return new WeakRef(pattern);
    });
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(refs.filter((ref) => ref.deref()).length, String(f));`,
  );
  assert.ok(parseInt(output) <= 20, output);
});

test('a shared stand-in keeps no earlier double alive', () => {
  const { output } = runNode(
    ['--expose-gc'],
    `
    const standIn = stubFn();
    const refs = Array.from({ length: 100 }, () => {
      clearCalls(standIn);
      return new WeakRef(Object.assign(stub({ send: 1 }), { send: standIn }));
    });
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(refs.filter((ref) => ref.deref()).length, String(standIn));`,
  );
  // The first gave the stand-in its name, and the last still holds it.
  assert.ok(parseInt(output) <= 2, output);
});

test('an undone patch keeps no value alive, even where it may be put back', () => {
  const { output } = runNode(
    ['--expose-gc'],
    `
    import { patch, unpatch } from '${new URL('../../lib/patch/mod.js', import.meta.url)}';
    const object = { f() {} };
    const mock = Object.assign(() => {}, { _isMockFunction: true });
    const refs = [() => ({}), () => () => {}, () => stubFn()].flatMap((make) =>
      [null, mock].map((cover) => {
        const ref = new WeakRef(patch(object, 'f', make()));
        object.f = cover;
        unpatch();
        return ref;
      }),
    );
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(refs.filter((ref) => ref.deref()).length, typeof object.f);`,
  );
  assert.equal(output.trim(), '0 function');
});

test('a rule does not grow with the calls that it loses', () => {
  const { output } = runNode(
    ['--expose-gc'],
    `
    const grown = (rules) => {
      const f = stubFn(rules);
      gc();
      const before = process.memoryUsage().heapUsed;
      for (let call = 0; call < 100_000; call++) f(1);
      gc();
      return [(process.memoryUsage().heapUsed - before) / 100_000, f];
    };
    const [[alone], [withLosers]] = [[], [Arg.any(), Arg.type('number')]].map((others) =>
      grown([1, ...others].map((arg) => ({ with: [arg], return: 0 }))),
    );
    console.log(withLosers - alone);`,
  );
  assert.ok(Number(output) < 4, output);
});
