// The programs whose type checking is measured.
import { range } from './batches.ts';

const serviceFor = (n: number): string => `
interface Item${n} { id: number; name: string; tag${n}: string }
interface Service${n} {
  find(id: number): Promise<Item${n} | null>;
  list(query: { page: number; text?: string }): Promise<Item${n}[]>;
  save(item: Item${n}): Promise<void>;
  remove(id: number): Promise<boolean>;
  count(): number;
  rename(id: number, name: string): Item${n};
  has(name: string): boolean;
  close(): void;
}
const item${n} = { id: 1, name: 'a', tag${n}: 'b' };`;

/** 200 doubles, each of its own interface with eight methods, and each with two answers and a check. */
const doubles = (head: string, use: (n: number) => string): string =>
  head +
  range(200)
    .map((n) => `${serviceFor(n)}\n{ ${use(n)} }`)
    .join('');

export const OUR_DOUBLES: string = doubles(
  "import { on, stub } from 'foresay';",
  (n) => `const d = stub<Service${n}>();
    on(d).find(1).willResolve(item${n});
    on(d).count.willReturn(3);
    on(d).save(item${n}).shouldHaveBeenCalled();`,
);

export const THEIR_DOUBLES: string = doubles(
  "import { expect } from '@jest/globals'; import { mock } from 'jest-mock-extended';",
  (n) => `const d = mock<Service${n}>();
    d.find.calledWith(1).mockResolvedValue(item${n});
    d.count.mockReturnValue(3);
    expect(d.save).toHaveBeenCalledWith(item${n});`,
);

export const SDK_RULES: string = `
import { GetObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { Redis } from 'ioredis';
import type Stripe from 'stripe';
import type { Repository } from 'typeorm';
import { Arg, fixture, on, stub } from 'foresay';

const redis = stub(Redis);
on(redis).get('a').willResolve(null);
on(redis).set('a', '1', 'EX', 60).willResolve('OK');
on(redis).del('a').willResolve(1);
on(redis).hset('h', { a: 1 }).willResolve(1);
on(redis).zadd('z', 1, 'a').willResolve(1);
on(redis).expire('a', 60).shouldHaveBeenCalled();

const stripe = stub<Stripe>();
on(stripe).customers.retrieve('cus_1').willResolve(fixture({ id: 'cus_1' }));
on(stripe).paymentIntents.create(Arg.partial({ amount: 5 })).willResolve(fixture({ status: 'succeeded' }));
on(stripe).refunds.create.shouldNotHaveBeenCalled();

const s3 = stub(S3Client);
on(s3).send(Arg.type(GetObjectCommand)).willResolve({ ContentLength: 1, $metadata: {} });
on(s3).send.shouldHaveBeenCalledOnce();

const user = { id: 1, name: 'Ada' };
const repo = stub<Repository<typeof user>>();
on(repo).findOneBy({ id: 1 }).willResolve(user);
on(repo).find({ where: { name: 'Ada' } }).willResolve([user]);
on(repo).save(Arg.any()).willResolve(user);
on(repo).delete(1).shouldHaveBeenCalled();
`;
