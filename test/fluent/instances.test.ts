// snapshot: 'instances'
import assert from 'node:assert/strict';
import { Arg, calls, on, spy, stub, stubFn } from '../../mod.ts';
import { assertFails, boom, test } from '../support.ts';

class Line {
  count = 1;
}

class Order {
  status = 'new';
  lines = [new Line()];
  self = this;
  get isPaid() {
    return this.status === 'paid';
  }
}

function saveAndThenPay(snapshot: true | 'instances') {
  const repo = stub('Repo', ['save'], { snapshot });
  const order = new Order();
  repo.save(order, { orders: [order] });
  order.status = 'paid';
  order.lines[0]!.count++;
  return { repo, order };
}

test('an entity that was changed and never saved does not pass for saved', () => {
  const { repo } = saveAndThenPay('instances');
  const savedAs = (shape) => on(repo).save(Arg.partial(shape), Arg.any());
  assertFails(() => savedAs({ status: 'paid' }).shouldHaveBeenCalled(), /'paid', got 'new'/);
  savedAs({ isPaid: false, lines: [new Line()] }).shouldHaveBeenCalledOnce();

  const copy = calls(repo, 'save', 0, 0);
  assert.ok(copy instanceof Order && copy.self === copy);
});

test('under snapshot: true, an instance stays by reference', () => {
  const { repo, order } = saveAndThenPay(true);
  assert.equal(calls(repo, 'save', 0, 0), order);
});

test('the entity itself still matches the call, and a twin goes by the state at the call', () => {
  const { repo, order } = saveAndThenPay('instances');
  on(repo)
    .save(order, { orders: [order] })
    .shouldHaveBeenCalledOnce();
  on(repo).save(Arg.is(order), Arg.any()).shouldHaveBeenCalledOnce();
  on(repo).save(new Order(), Arg.any()).shouldHaveBeenCalledOnce();
  assertFails(() => on(repo).save(order, Arg.any()).shouldNotHaveBeenCalled(), /got 1/);
});

test('a Date that was changed still goes by its copy', () => {
  const [f, date] = [stubFn(undefined, { snapshot: 'instances' }), new Date(1)];
  f(date);
  date.setTime(2);
  on(f)(date).shouldNotHaveBeenCalled();
});

test('what a copy could not stand for stays by reference', () => {
  class Secret {
    name = 'a';
    #key = 1;
    key() {
      return this.#key;
    }
  }
  class Handle {
    close() {}
  }
  class Registry extends Map {
    name = 'a';
  }
  const withAccessor = Object.defineProperty(new Line(), 'total', { get: boom });
  const kept = [new Secret(), new Handle(), new Registry(), withAccessor, new TypeError('a')];
  const values = [...kept, stub(Order), spy(new Order()), Promise.resolve(), Order];
  const f = stubFn(undefined, { snapshot: 'instances' });
  f(...values);
  values.forEach((value, index) => assert.equal(calls(f, 0, index), value, `item ${index}`));
});
