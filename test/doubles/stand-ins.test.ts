import assert from 'node:assert/strict';
import { callLog, clearCalls, on, reset, stub, stubFn } from '../../mod.ts';
import { test } from '../support.ts';

test('a stand-in that was reset, though untouched, leaves its earlier holder when it is assigned anew', () => {
  const standIn = stubFn();
  const [earlier, later] = [stub({ send: 1 }), stub({ send: 1 })];
  earlier.send = standIn;
  reset(standIn);
  later.send = standIn;
  later.send();
  on(later).send.shouldHaveBeenCalledOnce();
  on(earlier).send.shouldNotHaveBeenCalled();
});

test('a holder that its stand-in has left can be reset', () => {
  const standIn = stubFn();
  const earlier = Object.assign(stub({ send: 1 }), { send: standIn });
  clearCalls(standIn);
  Object.assign(stub({ send: 1 }), { send: standIn });
  reset(earlier);
  assert.equal(earlier.send(), 1);
});

test("a wait on a method is ended by a call to the method's stand-in", async () => {
  const double = stub({ send: 1 });
  const waiting = on(double).send('a').shouldEventuallyBeCalled();
  double.send = stubFn();
  double.send('a');
  assert.deepEqual(await waiting, ['a']);
});

test('the log of a holder and its stand-in lists a call once, under the first that was named', () => {
  const standIn = stubFn();
  const double = Object.assign(stub({ send: 1 }), { send: standIn });
  double.send();
  assert.deepEqual(
    callLog(standIn, double).map(({ method }) => method),
    [undefined],
  );
});
