import type Stripe from 'stripe';
import { Arg, fixture, on, prop, stub } from 'foresay';

const stripe = stub<Stripe>({
  customers: prop(
    stub({ create: [{ with: [{ email: 'a@b.c' }], resolve: fixture({ id: 'cus_1' }) }] }),
  ),
});

on(stripe).customers.retrieve('cus_1').willResolve(fixture({ id: 'cus_1' }));
on(stripe).paymentIntents.create(Arg.partial({ amount: 5 })).willResolve(fixture({ status: 'succeeded' }));
on(stripe).checkout.sessions.create.willRejectOnce(new Error());
on(stripe).webhooks.constructEvent.willReturn(fixture({ type: 'charge.failed' }));
on(stripe).refunds.shouldNotHaveBeenCalled();

// @ts-expect-error a wrong argument
on(stripe).paymentIntents.create({ amount: 'five', currency: 'eur' });
// @ts-expect-error a wrong answer
on(stripe).customers.create.willResolve(fixture({ id: 1 }));
// @ts-expect-error a wrong argument
stub<Stripe>({ customers: prop(stub({ retrieve: [{ with: [1] }] })) });
// @ts-expect-error a wrong answer
stub<Stripe>({ customers: prop(stub({ create: 'cus_1' })) });
