import assert from 'node:assert/strict';
import { Arg, on, stubFn } from '../../mod.ts';
import { assertFails, boom, revoked, test } from '../support.ts';

/** Returns the message of a check for `expected`, on a function that got each of `made`. */
function failureFor(expected: unknown[], ...made: unknown[][]): string {
  const f = stubFn();
  for (const args of made) f(...args);
  return assertFails(() => on(f)(...expected).shouldHaveBeenCalled()).message;
}

const rankings: [name: string, expected: string, closer: string, further: string][] = [
  ['the same ending', 'may-report.pdf', 'jun-report.pdf', 'abc-defghi.jkl'],
  ['less that is extra', 'user', 'used', 'user and a great deal more'],
  ['less that is missing', 'abcdefgh', 'abcdefgX', 'abcde'],
];

for (const [name, expected, closer, further] of rankings) {
  test(`of two wrong texts, the one with ${name} is listed first`, () => {
    const message = failureFor([expected], [further], [closer]);
    assert.equal(/closest first:\n +stubFn\('(.*)'\)/.exec(message)?.[1], closer);
  });
}

const differingAt = (index) => failureFor([`${'a'.repeat(index)}x`], [`${'a'.repeat(index)}y`]);

test('the index of a difference is given once more than 16 characters agree before it', () => {
  assert.doesNotMatch(differingAt(16), /index/);
  assert.match(differingAt(17), /differ at index 17/);
});

test('the start of two texts is left out once more than 80 characters agree', () => {
  assert.match(differingAt(80), /expected 'a/);
  assert.match(differingAt(81), /expected '…a/);
});

test('a URL and its text are not said to differ at an index', () => {
  const text = 'https://example.com/a/long/path';
  assert.doesNotMatch(failureFor([new URL(text)], [text]), /index/);
});

test('a call that is cut keeps its right arguments as far as they fit', () => {
  const [right, long] = [{ a: 'a'.repeat(90), b: 'b'.repeat(90), c: 'end' }, 'z'.repeat(500)];
  const message = failureFor([right, { long, id: 1 }], [right, { long, id: 2 }]);
  assert.match(message, /c: 'end' }, { …, id: 2, … }\)/);
});

test('only Arg.partial is cut as a partial shape', () => {
  const long = 'z'.repeat(500);
  const data = (id) => ({ name: 'partial', long, id });
  assert.match(failureFor([data(1)], [data(2)]), /^stubFn\({ …, id: 1, … }\)/);
  assert.match(failureFor([Arg.allOf(data(1))], [data(2)]), /^stubFn\(allOf\(/);
});

test('a difference deep in a large value of a Map is found', () => {
  const table = (last) => new Map([['rows', [...Array.from({ length: 300 }, () => ({})), last]]]);
  assert.match(failureFor([table(1)], [table(2)]), /at \.get\('rows'\)\[300\]: expected 1, got 2/);
});

test('each getter that differs is listed', () => {
  class Point {
    #at;
    kind = 'point'; // With no visible field, a point would equal only itself.
    constructor(...at) {
      this.#at = at;
    }
    get x() {
      return this.#at[0];
    }
    get y() {
      return this.#at[1];
    }
  }
  assert.match(failureFor([new Point(1, 2)], [new Point(3, 4)]), /at \.x: [^]*at \.y: /);
});

test('a property that differs is listed once, beside one that is extra', () => {
  const message = failureFor([{ id: 1 }], [{ id: 2, name: 'Ada' }]);
  assert.deepEqual(message.match(/at \.\w+/g), ['at .id', 'at .name']);
});

test('an entry that cannot be compared is explained once', () => {
  const message = failureFor([Arg.withEntry('draft', Arg.that(boom))], [{ draft: 1 }]);
  assert.equal(message.match(/comparing them threw/g)?.length, 1);
});

test('two Requests differ at a getter that people know', () => {
  const to = (path) => new Request(`https://example.com/${path}`);
  assert.match(failureFor([to('a')], [to('b')]), /argument 1, at \.url: /);
});

test('a predicate that spans lines is shown on one', () => {
  const predicate = Object.assign(() => false, { toString: () => '(it) =>\n    it > 1' });
  assert.match(failureFor([Arg.that(predicate)]), /^stubFn\(that\(\(it\) => it > 1\)\)/);
});

test('a thousand other calls are all ranked', () => {
  assert.match(
    failureFor(['a'], ...Array.from({ length: 1000 }, () => [1])),
    /Other calls, closest first/,
  );
});

test('in a Set, a member that cannot be read says more than one on which a predicate threw', () => {
  const message = failureFor([new Set([Arg.that(boom), 1])], [new Set([revoked(), 1])]);
  assert.match(message, /cannot tell, since reading it threw/);
});
