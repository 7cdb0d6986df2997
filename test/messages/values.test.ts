import assert from 'node:assert/strict';
import { stubFn } from '../../mod.ts';
import { assertUnexpected, boom, nested, test } from '../support.ts';

function printed(value: unknown) {
  const f = stubFn([{ with: [Symbol()] }]);
  return /^stubFn\((.*)\) matches/.exec(assertUnexpected(() => f(value)).message)![1];
}

test('each kind of value', () => {
  const cycle: any = [];
  cycle.push(cycle);
  const cases: [unknown, string][] = [
    [`it's "a"\n\\`, String.raw`'it\'s "a"\n\\'`],
    [[1n, null, undefined, Symbol('s')], '[ 1n, null, undefined, Symbol(s) ]'],
    [{ 'a-b': 1, [Symbol('s')]: 2 }, "{ 'a-b': 1, Symbol(s): 2 }"],
    [
      new (class Point {
        x = 1;
      })(),
      'Point { x: 1 }',
    ],
    [[boom, () => {}], '[ [Function boom], [Function (anonymous)] ]'],
    [new Map([[1, new Set([2])]]), 'Map { 1 => Set { 2 } }'],
    [[new Date(0), /a/g, new URL('a:b')], "[ Date('1970-01-01T00:00:00.000Z'), /a/g, URL('a:b') ]"],
    [new Uint8Array([1]), 'Uint8Array [ 1 ]'],
    [Object.assign(new TypeError('no'), { code: 1 }), "TypeError('no') { code: 1 }"],
    [cycle, '[ [Circular] ]'],
    [nested(9), `${'{ next: '.repeat(6)}{ … 1 more }${' }'.repeat(6)}`],
    [Array.from({ length: 1000 }, () => 0), `[ ${'0, '.repeat(160)}… 840 more ]`],
    ['a'.repeat(500), `'${'a'.repeat(160)}…' (500 characters)`],
  ];
  for (const [value, text] of cases) assert.equal(printed(value), text);
});

test('printing runs no getter', () => {
  let runs = 0;
  class Nosy extends Error {
    static override get name() {
      return `${++runs}`;
    }
    override get message() {
      return `${++runs}`;
    }
  }
  const tagged = new (class Tagged {
    get [Symbol.toStringTag]() {
      return ++runs;
    }
  })();
  const values = [
    {
      get a() {
        return ++runs;
      },
    },
    Object.defineProperty([], 0, { get: () => ++runs }),
    tagged,
    Object.create(Nosy.prototype),
  ];
  assert.equal(printed(values), '[ { a: [Getter] }, [ [Getter] ], Tagged {}, ([Getter]) ]');
  assert.equal(runs, 0);
});
