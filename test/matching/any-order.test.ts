import assert from 'node:assert/strict';
import { Arg, on, stubFn } from '../../mod.ts';
import {
  assertFails,
  assertMatches,
  assertMisuse,
  assertScore,
  boom,
  test,
  untyped,
} from '../support.ts';

test('Arg.inAnyOrder takes an array with just these items, and counts repeats', () => {
  assertMatches(
    Arg.inAnyOrder([1, 1, { id: 2 }]),
    [
      [1, 1, { id: 2 }],
      [1, { id: 2 }, 1],
    ],
    [
      [1, { id: 2 }],
      [1, { id: 2 }, { id: 2 }],
      [1, 1, 1, { id: 2 }],
      new Set([1]),
      '11',
      undefined,
    ],
  );
  assertMatches(Arg.inAnyOrder([]), [[]], [[undefined], {}]);
});

test('a vague item does not take the only partner of a precise one', () => {
  assertMatches(Arg.inAnyOrder([Arg.any(), Arg.type('number'), 1]), [[1, 2, 'a']], [[1, 'a', 'b']]);
});

test('it loses to the exact array, and beats Arg.containing', () => {
  assertScore(Arg.inAnyOrder([2, 1]), [1, 2], 9);
  assertScore(Arg.inAnyOrder([Arg.is(1)]), [1], 9);
  assertScore(Arg.inAnyOrder([Arg.any(), 1]), [1, 2], 8.65);
  const f = stubFn<(ids: number[]) => string>();
  on(f)(Arg.containing(Arg.is(1))).willReturn('containing');
  on(f)(Arg.inAnyOrder([Arg.any(), Arg.that((id) => id > 0)])).willReturn('any order');
  on(f)([1, 2]).willReturn('exact');
  assert.deepEqual([f([1, 2]), f([2, 1]), f([1])], ['exact', 'any order', 'containing']);
  // @ts-expect-error the items are numbers
  on(f)(Arg.inAnyOrder(['1']));
});

test('a failure names the item that has no partner, and one that is extra', () => {
  const f = stubFn();
  f(['a', 'b', 'b']);
  const check = (items) => () => on(f)(Arg.inAnyOrder(items)).shouldHaveBeenCalled();
  assertFails(check(['b', 'a', 'a']), /argument 1: 'a' is missing from \[ 'a', 'b', 'b' ]/);
  assertFails(check(['b', 'a']), /argument 1: 'b' is extra/);
});

test('an item that cannot be judged lets no "never" pass', () => {
  const f = stubFn();
  f([1, new Request('https://a.test')]);
  const never = (items) => () => on(f)(Arg.inAnyOrder(items)).shouldNotHaveBeenCalled();
  assertFails(never([new Request('https://a.test'), 1]), /cannot tell/);
  assertFails(never([Arg.that(boom), 1]), /threw/);
  never([new Request('https://a.test'), 2])();
});

test('it needs a list', () => {
  assertMisuse(() => untyped.Arg.inAnyOrder('ab'), /an array or a Set/);
  assertMisuse(() => untyped.Arg.inAnyOrder([Arg.cetera()]), /can only be the last/);
});
