import type { Pool, PoolClient } from 'pg';
import { Arg, fixture, on, stub } from 'foresay';

const client = stub<PoolClient>({ query: [{ with: ['begin'], resolve: fixture({ rows: [] }) }] });
const pool = stub<Pool>({
  connect: [{ with: [], resolve: client }],
  query: [{ with: ['select', [1]], resolve: fixture({ rows: [{ id: 1 }] }) }],
});

on(pool).query('select', [1]).willResolve(fixture({ rows: [{ id: 1 }], rowCount: 1 }));
on(pool).query(Arg.containingString('users'), Arg.any()).willReject(new Error());
on(pool).query({ text: 'select', values: [1] }).willResolve(fixture({ rows: [] }));
on(pool).query(Arg.any()).willResolve(fixture({ rows: [] }));
on(pool).query.willResolveOnce(fixture({ rows: [] }));
on(pool).connect().willResolve(client);
on(client).release.shouldHaveBeenCalledOnce();

// @ts-expect-error a wrong argument
on(pool).query(1, [1]);
// @ts-expect-error a wrong answer
on(pool).query('select', [1]).willResolve('rows');
// @ts-expect-error a wrong argument
stub<Pool>({ query: [{ with: [1] }] });
// @ts-expect-error a wrong answer
stub<Pool>({ connect: [{ with: [], resolve: 1 }] });
