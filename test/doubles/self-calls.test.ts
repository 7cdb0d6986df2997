import assert from 'node:assert/strict';
import { Counter } from './classes.ts';
import { on, spy, stub } from '../../mod.ts';
import { assertMisuse, test, untyped } from '../support.ts';

const selfCalls = { selfCalls: true };

class Bill {
  paid = 0;
  quick = (amount) => amount * this.rate();
  rate() {
    return 1;
  }
  pay(amount) {
    return (this.paid += amount * this.rate());
  }
  get due() {
    return 10 * this.rate();
  }
  set due(amount) {
    this.pay(amount);
  }
}

test('the calls that the real object makes to itself are logged and answered', () => {
  const real = new Bill();
  const bill = spy(real, { rate: 2 }, selfCalls);
  assert.deepEqual([bill.pay(3), real.paid], [6, 6]);
  on(bill).rate.shouldHaveBeenCalledOnce();
});

test('without the option they are not', () => {
  const bill = spy(new Bill(), { rate: 2 });
  assert.deepEqual([bill.pay(3), bill.due], [3, 10]);
  on(bill).rate.shouldNotHaveBeenCalled();
});

test('getters and setters run on the spy too, watched or not', () => {
  for (const isWatched of [false, true]) {
    const bill = spy(new Bill(), { rate: 2 }, selfCalls);
    if (isWatched) on(bill, 'due');
    assert.equal(bill.due, 20);
    bill.due = 4;
    on(bill).pay(4).shouldHaveBeenCalledOnce();
  }
});

test('nothing is patched', () => {
  const real = new Bill();
  spy(real, { rate: 2 }, selfCalls).pay(0);
  assert.deepEqual([Object.keys(real), real.pay(1)], [['paid', 'quick'], 1]);
});

test('an arrow function keeps the real this', () => {
  const bill = spy(new Bill(), { rate: 2 }, selfCalls);
  assert.equal(bill.quick(3), 3);
});

test('an object with private members, or a built-in, is refused', () => {
  class Static {
    static #count = 0;
    static count() {
      return this.#count;
    }
  }
  for (const real of [
    new Counter(),
    new (class extends Counter {})(),
    new Map(),
    new Date(),
    new Uint8Array(),
    Static,
  ]) {
    assertMisuse(() => spy(real, undefined, selfCalls), /selfCalls.*built-in or #private members/);
  }
});

test('private members that the instance does not have, or that are only text, are no obstacle', () => {
  class Page extends Error {
    static #count = 0;
    static count() {
      return this.#count;
    }
    selector() {
      return 'a.#top';
    }
    find() {
      return this.selector();
    }
  }
  assert.equal(spy(new Page(), { selector: 'b' }, selfCalls).find(), 'b');
});

test('private members that were compiled away still throw', () => {
  const counts = new WeakMap();
  const real = {
    count() {
      return counts.get(this).value;
    },
  };
  counts.set(real, { value: 1 });
  assert.throws(() => spy(real, {}, selfCalls).count(), TypeError);
});

test('a nested member runs on its own spy, unless it needs the real this', () => {
  const shop = spy({ bill: new Bill(), counter: new Counter() }, {}, { ...selfCalls, deep: true });
  on(shop).bill.rate.willReturn(2);
  assert.deepEqual([shop.bill.pay(1), shop.counter.add(1)], [2, 1]);
});

test('a double that is no spy ignores the option', () => {
  assert.equal(stub(Map, { has: true }, selfCalls).has(1), true);
});

test('selfCalls is refused for every kind of #private member', () => {
  class WithGetter {
    get #size() {
      return 0;
    }
    size() {
      return this.#size;
    }
  }
  class WithStatic {
    static async #load() {}
    static load() {
      return this.#load();
    }
  }
  for (const real of [new WithGetter(), WithStatic]) {
    assertMisuse(() => untyped.spy(real, undefined, selfCalls), /^spy got .*selfCalls/);
  }
});

test('selfCalls is refused for a subclass of Array, whose calls to itself would go unseen', () => {
  class Stack extends Array {}
  assertMisuse(() => spy(new Stack(), {}, selfCalls), /without selfCalls/);
});
