import assert from 'node:assert/strict';
import { callLog, stub, stubFn } from '../../mod.ts';
import { assertUnexpected, boom, nested, test } from '../support.ts';
import { printed } from './text.ts';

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
    override get name() {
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
  assert.equal(printed(values), "[ { a: [Getter] }, [ [Getter] ], Tagged {}, ('') ]");
  assert.equal(runs, 0);
});

test("the platform's values print as people know them", () => {
  // Bun gives a File the class Blob.
  const file = new File([], 'a.png', { type: 'image/png' });
  const cases: [unknown, string][] = [
    [new Request('https://a.test/', { method: 'POST' }), "Request('POST https://a.test/')"],
    [new Response('', { status: 404 }), "Response('404')"],
    [file, `${file.constructor.name}('a.png image/png')`],
    [new CustomEvent('saved'), "CustomEvent('saved')"],
    [new Blob([]), 'Blob {}'],
  ];
  for (const [value, text] of cases) assert.equal(printed(value), text);
});

test("a getter of a user's subclass of a platform class is not run", () => {
  class Signed extends Request {
    override get url(): string {
      return boom();
    }
  }
  assert.equal(printed(new Signed('https://a.test/')), "Signed('GET https://a.test/')");
});

class Day {
  #text;
  constructor(text) {
    this.#text = text;
  }
  toString() {
    return this.#text;
  }
  toJSON() {
    return [this.#text];
  }
}

test('a value with no visible field is asked for its own text', () => {
  class Sum {
    toJSON() {
      return 5;
    }
  }
  class Broken {
    toString = undefined;
  }
  class Throwing {
    toString() {
      return boom();
    }
  }
  assert.equal(
    printed([new Day('Monday'), new Sum(), new Broken(), new Throwing()]),
    "[ Day('Monday'), Sum(5), Broken { toString: undefined }, Throwing {} ]",
  );
});

test('a value with fields, or a copy of a double, is not asked', () => {
  const double = stub(Day, { toString: 'logged' });
  const values = [
    Object.assign(new Day('Monday'), { a: 1 }),
    Object.create(Object.getPrototypeOf(double)),
  ];
  assert.equal(printed(values), '[ Day { a: 1 }, Day {} ]');
  assert.deepEqual(callLog(double), []);
});

test('a difference inside such a value is shown by the same text', () => {
  class Decimal {
    digits;
    constructor(...digits) {
      this.digits = digits;
    }
    naturalLogarithm() {}
    toJSON() {
      return this.digits.join('.');
    }
  }
  const f = stubFn([{ with: [{ price: new Decimal(19, 99), day: new Day('Monday') }] }]);
  const { message } = assertUnexpected(() =>
    f({ price: new Decimal(19, 9), day: new Day('Friday') }),
  );
  assert.deepEqual(message.match(/, at .*/g), [
    ", at .price: expected Decimal('19.99'), got Decimal('19.9')",
    ", at .day: expected Day('Monday'), got Day('Friday')",
  ]);
});

test("an error's message shows once, even if it is a getter", () => {
  const lazy = Object.defineProperties(new Error(), {
    message: { get: () => 'made late', enumerable: true },
    code: { get: boom, enumerable: true },
  });
  assert.equal(printed(lazy), "Error('made late') { code: [Getter] }");
  assert.equal(printed({ message: 'data' }), "{ message: 'data' }");
});

test('a Date with no time says so', () => {
  assert.equal(printed(new Date('soon')), "Date('Invalid Date')");
});

test('a value with no fields prints by its toJSON, even if that is bound or built in', () => {
  class Code {}
  Object.defineProperty(Code.prototype, 'toJSON', { value: (() => 'a1').bind(null) });
  assert.equal(printed(new Code()), "Code('a1')");
});
