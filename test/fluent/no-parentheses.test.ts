import assert from 'node:assert/strict';
import { Arg, inOrder, on, stub, stubFn } from '../../mod.ts';
import { assertFails, assertMisuse, test } from '../support.ts';

test('with no parentheses, every verb is about the rule for any arguments', async () => {
  const verbs = {
    willReturn: [1],
    willResolve: [1],
    willThrow: [Error],
    willReject: [Error],
    willYield: [[]],
    willReturnArgument: [],
    will: [() => 1],
    shouldBeCalled: [],
    shouldBeCalledOnce: [],
    shouldBeCalledTimes: [1],
    should: [() => true],
  };
  for (const [verb, args] of Object.entries(verbs)) {
    const double = stub();
    assert.equal(on(double).f[verb](...args), on(double).f(Arg.cetera()));
    await (async () => double.f(1, 2))().catch((error) => assert.equal(error.name, 'Error'));
  }
  const users = stub();
  on(users).find.willReturn('any');
  on(users).find(1).willReturn('one');
  assert.deepEqual([users.find(), users.find(1), users.find(1, 2)], ['any', 'one', 'any']);
  on(users).find.shouldHaveBeenCalledTimes(3);
  assertFails(() => on(users).find.shouldHaveBeenCalledOnce(), /find\(…\).*got 3/);
});

test('a function double takes verbs with no parentheses', () => {
  const next = stubFn();
  assertFails(() => on(next).shouldHaveBeenCalled());
  next(1);
  on(next).shouldHaveBeenCalledOnce();
  assertFails(() => on(next).shouldNotHaveBeenCalled());
});

test('the prophecy of a method is still a function', () => {
  const double = stub();
  on(double.f).willReturn(1);
  on(double).f.call(null, 'a').willReturn(2);
  on(double).f.apply(null, ['b']).willReturn(3);
  assert.deepEqual([double.f(), double.f('a'), double.f('b')], [1, 2, 3]);
  assert.match(String(on(double).f), /function/);
});

test('a step of inOrder needs no parentheses', () => {
  const [file, log] = [stub(), stubFn()];
  file.open('a');
  log('b');
  assert.equal(inOrder(on(file).open, on(log)), 2);
  assertFails(() => inOrder(on(log), on(file).open));
  assertMisuse(() => inOrder(on(file)), /steps/);
});
