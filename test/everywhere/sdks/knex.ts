import type { Knex } from 'knex';
import { on, stub, stubFn } from 'foresay';

const builder = stub<Knex.QueryBuilder>({
  where: [{ with: [{ id: 1 }], return: '~self' }],
  select: '~self',
});
stub<Knex>('knex', { destroy: async () => {} });
const knex = stubFn<Knex>();

on(knex)('users').willReturn(builder);
on(knex).raw('select 1').shouldBeCalled();
on(knex).schema.hasTable('users').willResolve(true);
on(builder).where({ id: 1 }).willReturn(builder);
on(builder).where('id', '>', 1).willReturn(builder);
on(builder).first.willResolve({ id: 1 });
on(builder).insert({ name: 'Ada' }).shouldBeCalledOnce();

// @ts-expect-error a wrong argument
on(builder).limit('ten');
// @ts-expect-error a wrong answer
on(knex).schema.hasTable('users').willResolve('yes');
// @ts-expect-error a wrong argument
stub<Knex.QueryBuilder>({ limit: [{ with: ['ten'] }] });
// @ts-expect-error a wrong answer
stub<Knex>('knex', { destroy: 1 });
