// Where a class here imitates a library's, test/everywhere prints the real one.
import assert from 'node:assert/strict';
import { tagLikePlatform, test } from '../support.ts';
import { printed, reason } from './text.ts';

test('a DOM node prints as its tag, and differs as a whole', () => {
  class Button {
    listeners;
    constructor(listeners) {
      this.listeners = listeners;
    }
  }
  tagLikePlatform(Button, 'HTMLButtonElement');
  Object.defineProperty(Button.prototype, 'nodeName', { get: () => 'BUTTON', enumerable: true });
  assert.equal(printed(new Button(1)), '<button>');
  assert.match(
    reason(new Button(1), new Button(2)),
    /^argument 1: expected <button>, got <button>/,
  );
});

test('a Temporal value prints as its text', () => {
  class PlainDate {
    toString() {
      return '2031-03-01';
    }
  }
  tagLikePlatform(PlainDate, 'Temporal.PlainDate');
  assert.equal(printed(new PlainDate()), "PlainDate('2031-03-01')");
  assert.match(reason(new PlainDate(), new PlainDate()), /it shows no state/);
});

const libraryNames = {
  naturalLogarithm: 'Decimal',
  _isAMomentObject: 'Moment',
  $isDayjsObject: 'Dayjs',
  isLuxonDateTime: 'DateTime',
  _bsontype: 'Minified',
};

for (const [mark, name] of Object.entries(libraryNames)) {
  test(`a value with ${mark} prints as its text, and differs as a whole`, () => {
    class Minified {
      insides;
      constructor(insides) {
        this.insides = insides;
      }
      toString() {
        return 'text';
      }
    }
    Minified.prototype[mark] = true;
    assert.equal(printed(new Minified(1)), `${name}('text')`);
    assert.match(reason(new Minified(1), new Minified(2)), /^argument 1: /);
  });
}

test('an error prints its message, whatever its toString says', () => {
  class Refused extends Error {
    override toString() {
      return 'something else';
    }
  }
  assert.equal(printed(new Refused('no')), "Refused('no')");
});

test('an instance whose toJSON is itself prints as empty', () => {
  class Handle {
    toJSON() {
      return this;
    }
  }
  assert.equal(printed(new Handle()), 'Handle {}');
});

test('a boxed string prints as its text', () => {
  assert.equal(printed(Object('ab')), "String('ab')");
});

test('a hole in an array prints as undefined', () => {
  assert.equal(printed(Array(1)), '[ undefined ]');
});

test("data with a matcher's field names prints as data", () => {
  assert.equal(printed({ sample: 1 }), '{ sample: 1 }');
});

test('a string of 160 characters prints whole', () => {
  const text = 'a'.repeat(160);
  assert.equal(printed(text), `'${text}'`);
  assert.equal(printed(`${text}a`), `'${text}…' (161 characters)`);
});
