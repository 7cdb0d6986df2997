import type { Prisma, PrismaClient, User } from './prisma/client.ts';
import { Arg, calls, fixture, on, prop, stub } from 'foresay';

declare const ada: User;

stub<PrismaClient>({ user: prop(stub({}, { lenient: true })) });
const db = stub<PrismaClient>({
  user: prop(stub({ findUnique: [{ with: [{ where: { id: 1 } }], resolve: ada }] })),
});

on(db).user.findMany({ take: 1 }).willResolve([ada]);
on(db).user.findUnique({ where: { email: Arg.any() } }).willResolve(null);
on(db).user.create(Arg.partial({ data: { email: 'a@b.c' } })).willResolve(ada);
on(db).user.update.willRejectOnce(new Error()).willResolve(fixture({ id: 1 }));
on(db.post).deleteMany.willResolve({ count: 1 });
on(db).user.count().willResolve(1);
on(db).user.delete.shouldNotBeCalled();
on(db).$transaction(Arg.type('function')).will((run) => run(db));
type Work = (tx: Prisma.TransactionClient) => Promise<unknown>;
on(db).$transaction.will((work: Work) => work(db));
on(db).$transaction(Arg.any()).will((work: Work) => work(db));
on(db).$transaction.will((steps: Prisma.PrismaPromise<unknown>[]) => Promise.all(steps));
on(db).$transaction.will((work) => (typeof work === 'function' ? work(db) : Promise.all(work)));
stub<PrismaClient>({ $transaction: (work: Work) => work(db) });
export const take: number | undefined = calls(db.user, 'findMany', '~last', 0)?.take;

// @ts-expect-error a wrong argument
on(db).user.findMany({ take: 'one' });
// @ts-expect-error a wrong answer
on(db).user.findMany().willResolve(ada);
// @ts-expect-error a wrong argument
stub<PrismaClient>({ user: prop(stub({ findMany: [{ with: [{ take: 'one' }] }] })) });
// @ts-expect-error a wrong answer
stub<PrismaClient>({ user: prop(stub({ findMany: [{ with: '*', resolve: 'Ada' }] })) });
// @ts-expect-error no overload takes a string
on(db).$transaction.will((sql: string) => Promise.resolve(sql));
// @ts-expect-error an unknown model
on(db).usr.findMany();
