import assert from 'node:assert/strict';
import {
  Arg,
  on,
  PredictionError,
  stub,
  stubFn,
  UnexpectedCallError,
  UsageError,
  verify,
} from '../../mod.ts';
import { assertFails, assertMisuse, caught, test, untyped } from '../support.ts';
import { assertText } from './text.ts';

const yes = () => 1;

test('every UsageError starts with who was misused, and says what is needed', () => {
  const rule = () => on(stub('S')).f();
  const { Prophet } = untyped;
  const cases: [string, () => unknown, RegExp][] = [
    ...['on', 'calls', 'callLog', 'clearCalls', 'verify'].map(
      (name): [string, () => unknown, RegExp] => [name, () => untyped[name](1), /a double/],
    ),
    ['calls', () => untyped.calls(stub(), 1), /name of a method/],
    ['calls', () => untyped.calls(stubFn(), -1), /an index/],
    ['inOrder', () => untyped.inOrder(1), /steps/],
    ['spy', () => untyped.spy(1), /a real object/],
    ['S', () => untyped.stub('S', 1), /a plain object/],
    ['A double', () => untyped.stub(() => {}), /a class or a name/],
    ['A double', () => untyped.stub({}, 1), /options in a plain object/],
    ['A double', () => untyped.stub({}, { a: 1 }), /options context, transformClass/],
    [
      'A double from transformClass',
      () => untyped.stub('S', {}, { transformClass: yes }),
      /a class/,
    ],
    ['The option cache', () => new Prophet({ cache: 1 }), /type boolean/],
    ['Prophet.for', () => Prophet.for(1), /context/],
    ['S.f', () => stub('S', { f: '~typo' }), /literal\(text\).*'~self'/],
    ['throw in S.f', () => untyped.stub('S', { f: [{ with: 1, throw: yes }] }), /an error/],
    ['reject in S.f', () => untyped.stub('S', { f: [{ with: 1, reject: yes }] }), /an error/],
    ...'will willThrow willReject willYield should shouldHave shouldBeCalledTimes shouldHaveBeenCalledTimes'
      .split(' ')
      .map((verb): [string, () => unknown, RegExp] => [verb, () => rule()[verb](), /needs \S/]),
    ['willReturnArgument', () => rule().willReturnArgument(-1), /whole number/],
    ...'approximate partial which in notIn that containingString matching size type allOf anyOf custom'
      .split(' ')
      .map((name): [string, () => unknown, RegExp] => [
        `Arg.${name}`,
        () => Arg[name](),
        /needs \w/,
      ]),
    ['Arg.approximate', () => Arg.approximate(1, 21), /0 to 20/],
    ['Arg.that', () => untyped.Arg.that(yes, 1), /a string/],
    ['Arg.custom', () => untyped.Arg.custom('a'), /a function/],
  ];
  for (const [who, action, fix] of cases) assertMisuse(action, new RegExp(`^${who} got `), fix);
  Arg.approximate(1, 20);
});

test('misuse', () => {
  assertText(
    caught(() => untyped.Arg.size(-1)),
    'Arg.size got -1, but needs a whole number ≥ 0.',
  );
  assertText(
    caught(() => untyped.stub('S', { f: [{ with: 1, times: 2 }] })),
    'S.f has a bad rule: { with: 1, times: 2 }. Change with to expect, or drop times. ' +
      'If the list is data, write literal(list).',
  );
});

test('each error is named after its class', () => {
  for (const [name, Type] of Object.entries({ PredictionError, UnexpectedCallError, UsageError })) {
    assert.equal(new Type().name, name);
  }
});

const advice: [() => unknown, RegExp][] = [
  [() => untyped.on(stub()).shouldBeCalled(), /only shouldNotBeCalled or shouldNotHaveBeenCalled/],
  [() => untyped.Arg.custom(1, () => 1), /^Arg\.custom got 1, but needs a description first/],
  [() => stub({}, { strict: true, lenient: true }), /^A double got .* either strict or lenient/],
  [
    () => untyped.stubFn([{ with: 1, return: 1, resolve: 1 }]),
    /one of return, resolve, reject, throw/,
  ],
  [
    () => untyped.on(stub('A')).f.shouldHave(async () => {}),
    /^The check on A\.f returned a promise/,
  ],
];

for (const [misuse, text] of advice) {
  test(`a misuse is told ${text}`, () => assertMisuse(misuse, text));
}

test('a pipe that names no function says where names are looked up', () => {
  assertMisuse(
    () => stubFn('~firstArg -> nope')(1),
    /on the context, a method of the value, or a global/,
  );
  assertFails(verify);
});

test('a predicate that returns a promise is named by its description', () => {
  const f = stubFn();
  f(1);
  const token = untyped.Arg.that(async () => true, 'is even');
  assertMisuse(
    () => on(f)(token).shouldHaveBeenCalled(),
    /^Arg\.that\(is even\) returned a promise/,
  );
});
