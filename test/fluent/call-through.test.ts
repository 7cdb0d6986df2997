import assert from 'node:assert/strict';
import { callLog, explain, on, spy, stub, stubFn, verify } from '../../mod.ts';
import { spyOn, stubOn } from '../../lib/patch/mod.ts';
import { assertMisuse, test } from '../support.ts';

class Counter {
  static #made = 0;
  #count: number;
  readonly madeBy: Function;

  constructor(start = 0) {
    this.#count = start;
    this.madeBy = new.target;
    Counter.#made++;
  }
  static hasMade() {
    return this.#made > 0;
  }
  get count() {
    return this.#count;
  }
  add(step: number) {
    return (this.#count += step);
  }
  self() {
    return this;
  }
}

test("a spy's rule calls through as its unanswered call would, and is ranked as any answer", () => {
  const counter = spy(new Counter(1), { add: 0 }, { strict: true, snapshot: true });
  on(counter).add(2).willCallThrough();
  on(counter).self.willCallThrough();
  assert.deepEqual([counter.add(1), counter.add(2)], [0, 3]);
  assert.equal(counter.self(), counter);
  on(counter).add.willReturnOnce(9);
  assert.equal(counter.add(2), 9);
  assert.match(explain(counter), /2\. add\(2\) calls the real function: answered 1 call/);
});

test('under stubOn, the real function gets the this of its caller', () => {
  using add = stubOn(Counter.prototype, 'add', 0);
  on(add)(2).willCallThrough();
  assert.deepEqual([new Counter(5).add(1), new Counter(5).add(2)], [0, 7]);
  assert.equal(callLog(add)[1]!.returned, 7);
});

test('a stubbed class and its static methods get the real class in place of the double', () => {
  const lib = { Counter };
  using Stubbed = stubOn(lib, 'Counter');
  on(Stubbed)(5).willCallThrough();
  on(Stubbed).hasMade.willCallThrough();
  const counter = new lib.Counter(5);
  assert.deepEqual([counter.add(1), counter.madeBy, lib.Counter.hasMade()], [6, Counter, true]);
});

test('a spied class is constructed', () => {
  const Spied = spy(Counter, () => stub(Counter));
  on(Spied)(5).willCallThrough();
  assert.deepEqual([new Spied(5).add(1), new Spied(4).add(1)], [6, undefined]);
});

test("a spy's watched property is read through", () => {
  const counter = spy(new Counter(3));
  on(counter, 'count').get.willReturn(0).willCallThrough();
  assert.equal(counter.count, 3);
});

test('a cover that calls through keeps no call from the double under it', () => {
  const mailer = { send(_to: string) {} };
  using under = spyOn(mailer, 'send');
  using over = spyOn(mailer, 'send');
  on(over).willCallThrough();
  on(under)('ada').shouldBeCalledTimes({ atMost: 1 });
  mailer.send('ada');
  assert.equal(verify(), 1);
});

test('it is refused where there is no real function', () => {
  using added = stubOn({}, 'added', undefined, { add: true });
  const counter: any = spy(new Counter());
  const rules = [
    on(stub(Counter)).add,
    on(stub(), 'count').get,
    on(stubFn(() => 1)),
    on(added),
    on(counter).missing,
    on(counter, 'absent').get,
  ];
  for (const rule of rules) assertMisuse(() => rule.willCallThrough(), /has no real function/);
});
