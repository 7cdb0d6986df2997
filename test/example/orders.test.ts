import assert from 'node:assert/strict';
import { test as nodeTest } from 'node:test';
import { Arg, fixture, inOrder, on, reset, stub, verify } from '../../mod.ts';
import { Orders, WriteConflict, type Db, type Mailer } from './orders.ts';

// These outlive the tests. Queries are strict, and a command needs no rule to be asserted later.
const db = stub<Db>('Db', { $transaction: (work) => work(db) }, { lenient: 'unstubbed' });
const mailer = stub<Mailer>('Mailer');
const orders = new Orders(db, mailer);

function test(name: string, body: () => Promise<void>) {
  nodeTest(name, async () => {
    reset(db, mailer);
    on(db)
      .product.findUnique({ where: { sku: 'tea' } })
      .willResolve(fixture({ stock: 3 }));
    on(db).order.create.willResolve(fixture({ id: 7 }));
    await body();
    verify();
  });
}

test('an order takes stock in a transaction, and a mail follows', async () => {
  assert.equal((await orders.place('ada@shop.test', 'tea')).id, 7);

  inOrder(
    on(db).$transaction,
    on(db).product.update(Arg.partial({ where: { sku: 'tea' } })),
    on(db).order.create,
  );
  const [, text] = await on(mailer).send('ada@shop.test', Arg.any()).shouldEventuallyBeCalled();
  assert.match(text, /Order 7/);
});

test('a write conflict is tried again', async () => {
  on(db).order.create.willRejectOnce(WriteConflict);

  await orders.place('ada@shop.test', 'tea');

  on(db).$transaction.shouldHaveBeenCalledTimes(2);
  await on(mailer).send.shouldEventuallyBeCalled();
});

test('what is sold out makes no order and no mail', async () => {
  on(db).product.findUnique.willResolveOnce(fixture({ stock: 0 }));

  await assert.rejects(orders.place('ada@shop.test', 'tea'), /sold out/);

  on(db).order.shouldNotHaveBeenCalled();
  on(mailer).shouldNotHaveBeenCalled();
});
