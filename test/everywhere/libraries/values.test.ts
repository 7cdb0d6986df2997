// Everyday values of real libraries: how they print, and how they compare.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Long, ObjectId } from 'bson';
import dayjs from 'dayjs';
import { Decimal } from 'decimal.js';
import { DateTime } from 'luxon';
import moment from 'moment';
import { Temporal } from 'temporal-polyfill';
import { Arg, on, stub, stubFn } from '../../../mod.ts';
import { caught } from '../../support.ts';
import { check } from '../../verdict.ts';
import './helpers/dom.ts';

const { createElement } = await import('react');
const { render } = await import('@testing-library/react');
const { reactive, readonly } = await import('vue');

function messageFor(expected, actual) {
  const f = stubFn();
  f(actual);
  return caught(() => on(f)(expected).shouldHaveBeenCalled()).message;
}

const instant = (n) => `2031-03-01T00:00:00.00${n}Z`;

// A maker, and the text of what it makes.
const values: [(n) => unknown, (n) => string][] = [
  [(n) => new Decimal(`19.9${n}`), (n) => `Decimal('19.9${n}')`],
  [(n) => new ObjectId(`${n}`.repeat(24)), (n) => `ObjectId('${`${n}`.repeat(24)}')`],
  [(n) => Long.fromNumber(n), (n) => `Long('${n}')`],
  [(n) => new Temporal.PlainDate(2031, 3, n), (n) => `PlainDate('2031-03-0${n}')`],
  [(n) => moment(instant(n)), (n) => `Moment('${instant(n)}')`],
  [(n) => dayjs(instant(n)), (n) => `Dayjs('${instant(n)}')`],
  [(n) => DateTime.fromISO(instant(n), { zone: 'utc' }), (n) => `DateTime('${instant(n)}')`],
];

for (const [make, text] of values) {
  test(`${text(1)} prints so, in a call and in a difference`, () => {
    check(make(1), make(1), 'equal');
    assert.deepEqual(
      messageFor({ a: make(1) }, { a: make(2) })
        .trim()
        .split(/\n */)
        .slice(-2),
      [`stubFn({ a: ${text(2)} })`, `argument 1, at .a: expected ${text(1)}, got ${text(2)}`],
    );
  });
}

test('elements that React rendered print by their tag', () => {
  const { container } = render([1, 2].map((key) => createElement('button', { key })));
  const [first, second] = container.children;
  assert.match(
    messageFor(first, second),
    /^stubFn\(<button>\).*argument 1: expected <button>, got <button>, which looks the same[^\n]*\n$/s,
  );
  check(first, second, 'differs');
});

test('a moment that was made in another way proves nothing', () => {
  const [added, given] = [moment('2031-03-01').add(1, 'day'), moment('2031-03-02')];
  check(given, added, 'cannot tell');
  assert.match(messageFor(given, added), /Arg\.that\(\(it\) => it\.isSame\(…\)\)/);
  check(
    Arg.that((it) => it.isSame(given)),
    added,
    'equal',
  );
});

test('a JSX element that was made during a render equals one made in the test', () => {
  let made;
  const Page = () => (made = createElement('p', { id: 'a' }, createElement('b', null, 'text')));
  render(createElement(Page));
  assert.ok(made._owner);
  check(createElement('p', { id: 'a' }, createElement('b', null, 'text')), made, 'equal');
  check(createElement('p', { id: 'a' }, createElement('b', null, 'other')), made, 'differs');
});

test('a double that Vue has wrapped does not pass for another value', () => {
  const double = stub();
  for (const wrapped of [reactive(double), readonly(reactive(double))]) {
    check(double, wrapped, 'cannot tell');
    check(stub(), wrapped, 'differs');
  }
});
