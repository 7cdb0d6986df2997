// Promises that hold for every member of a kind: each token, each public function, each class.
import assert from 'node:assert/strict';
import { format, inspect } from 'node:util';
import { Arg, callLog, on, prophesize, stub, stubFn } from '../mod.ts';
import { assertMisuse, assertUnexpected, test, untyped } from './support.ts';

const [yes, no] = [() => 1, () => 0];

// For each token, its operands, and then the same with each one changed.
const operands: Record<string, unknown[][]> = {
  is: [[1], [2]],
  exact: [[1], [2]],
  approximate: [
    [1, 1],
    [2, 1],
    [1, 2],
  ],
  partial: [[{ a: 1 }], [{ a: 2 }], [{ b: 1 }], [{ a: 1, b: undefined }], [{ a: {} }], [{ a: [] }]],
  which: [
    ['a', 1],
    ['b', 1],
    ['a', 2],
  ],
  in: [[[1]], [[2]]],
  notIn: [[[1]], [[2]]],
  that: [[yes], [no]],
  containingString: [['a'], ['b']],
  matching: [[/a/], [/b/], [/a/i]],
  size: [[1], [2]],
  type: [['string'], ['number'], [Date], [Map]],
  not: [[1], [2]],
  any: [[]],
  cetera: [[]],
  allOf: [
    [1, 2],
    [3, 2],
    [1, 3],
  ],
  anyOf: [
    [1, 2],
    [3, 2],
    [1, 3],
  ],
  withEntry: [
    ['a', 1],
    ['b', 1],
    ['a', 2],
  ],
  withKey: [['a'], ['b']],
  containing: [[1], [2]],
  withEveryEntry: [[1], [2]],
  custom: [
    ['yes', yes],
    ['no', no],
  ],
};

const everyToken = () =>
  Object.entries(operands).flatMap(([name, lists]) => lists.map((list) => Arg[name](...list)));

test('two tokens that differ in one operand are two rules, and equal ones are one', () => {
  assert.deepEqual(Object.keys(operands), Object.keys(Arg));
  const prophecy = prophesize();
  const rules = everyToken().map((token) => prophecy.f(token));
  assert.equal(new Set(rules).size, rules.length);
  everyToken().forEach((token, index) => assert.equal(prophecy.f(token), rules[index]));
});

test('two tokens that differ in one operand print differently, under their own name', () => {
  const names = Object.entries(operands).flatMap(([name, lists]) => lists.map(() => name));
  const texts = everyToken().map((token, index) => {
    const f = stubFn([{ with: ['other', token] }]);
    const text = assertUnexpected(() => f()).message.split('\n')[2];
    if (!['exact', 'custom'].includes(names[index]!))
      assert.ok(text.includes(` ${names[index]}(`), text);
    return text;
  });
  assert.equal(new Set(texts).size, texts.length);
});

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

test('a frozen class double runs no code of its class or of any ancestor', () => {
  const ran: unknown[] = [];
  const names = [
    'href',
    'size',
    'then',
    'toJSON',
    'toString',
    'save',
    Symbol.toStringTag,
    inspect.custom,
  ];
  for (const lock of [Object.freeze, Object.seal, Object.preventExtensions]) {
    for (const kind of ['get', 'value']) {
      class Base {}
      for (const name of names)
        Object.defineProperty(Base.prototype, name, { [kind]: () => void ran.push(name) });
      const double: any = lock(stub(class Derived extends Base {}));
      format('%s %o %O %j', double, double, double, double);
      inspect(double, { showHidden: true, getters: true, showProxy: true });
      assert.deepEqual(callLog(double), []);
      double.save?.();
      assert.ok(double instanceof Base);
    }
  }
  assert.deepEqual(ran, []);
});
