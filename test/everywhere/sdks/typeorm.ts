import type { DataSource, EntityManager, Repository, SelectQueryBuilder } from 'typeorm';
import { Arg, on, stub } from 'foresay';

interface User {
  id: number;
  name: string;
}
declare const user: User;

const builder = stub<SelectQueryBuilder<User>>({ where: '~self', getMany: async () => [user] });
const repo = stub<Repository<User>>({
  findOneBy: [{ with: [{ id: 1 }], resolve: user }],
  save: async (entity) => ({ ...user, ...entity }),
  remove: [{ with: [Arg.any()], resolve: (entity) => entity }],
  createQueryBuilder: builder,
});

on(repo).save(Arg.any()).willResolve(user);
on(repo).save(Arg.any()).willResolve([user]);
on(repo).save(Arg.cetera()).willResolve(user);
on(repo).save(Arg.partial({ name: 'Ada' })).willResolve(user);
on(repo).save(Arg.that((one) => one.name === 'Ada')).willResolve(user);
on(repo).save(Arg.that((one) => !Array.isArray(one) && one.id === 1)).willResolve(user);
on(repo).save(Arg.that((list) => list.length > 1)).willResolve([user]);
on(repo).save(Arg.that((one: User) => one.id > 0)).willResolve(user);
on(repo).save({ name: Arg.that((name) => name?.startsWith('A')) }).willResolve(user);
on(repo).save.willResolve(user);
on(repo).find({ where: { name: 'Ada' } }).willResolve([user]);
on(repo).manager.query('select').willResolve([]);

type Work = (manager: EntityManager) => Promise<unknown>;
const source = stub<DataSource>({ transaction: (work: Work) => work(repo.manager) });
on(source).transaction.will((work: Work) => work(repo.manager));
on(source).transaction.will((_level: string, work: Work) => work(repo.manager));
on(source).transaction(Arg.any()).will((work: Work) => work(repo.manager));

// @ts-expect-error a wrong answer
on(source).transaction.will((_work: Work) => 1);
// @ts-expect-error a wrong argument
on(repo).findOneBy({ id: 'one' });
// @ts-expect-error an unknown property
on(repo).save(Arg.that((one) => one.nmae));
// @ts-expect-error a wrong answer
on(repo).save(Arg.any()).willResolve('Ada');
// @ts-expect-error the answer of another overload
on(repo).save([user]).willResolve(user);
// @ts-expect-error a wrong argument
stub<Repository<User>>({ findOneBy: [{ with: [{ id: 'one' }] }] });
// @ts-expect-error a wrong answer
stub<Repository<User>>({ count: async () => 'one' });
