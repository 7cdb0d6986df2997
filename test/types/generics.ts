// Compiled and never run. Generic and overloaded methods.
import type { Socket } from 'node:net';
import { Arg, calls, fixture, on, stub } from '../../mod.ts';
import type { User } from './expect.ts';

interface Vault {
  decrypt<T extends { address: string }>(rows: T[]): Promise<T[]>;
  first<T extends { address: string }>(row: T): T;
  count<T extends { address: string }>(rows: T[]): number;
  plain(rows: { address: string }[]): Promise<{ address: string }[]>;
}
declare const vault: Vault;

// A method that gives back what it was given takes further fields, as its real call does.
on(vault)
  .decrypt([{ id: 1, address: 'a' }])
  .shouldHaveBeenCalled();
on(vault)
  .decrypt(Arg.any())
  .willResolve([{ id: 1, address: 'a' }]);
on(vault).first({ id: 1, address: 'a' }).willReturn({ id: 1, address: 'a' });
stub<Vault>({
  decrypt: [{ with: [[{ id: 1, address: 'a' }]], resolve: [{ id: 1, address: 'a' }] }],
});
on(vault).decrypt.will(async (rows) => [...rows.filter((row) => row.address), { address: 'b' }]);
on(vault).decrypt.will(async (rows: { address: string }[]) => rows);
on(vault)
  .first(Arg.partial({ address: 'a' }))
  .willReturn(fixture({}));
calls(vault, 'decrypt', 0, 0).push({ address: 'a' });
// Where the result does not show the type parameter, a variable carries the further fields.
const rows = [{ id: 1, address: 'a' }];
on(vault).count(rows);

// @ts-expect-error the constraint still holds
on(vault).decrypt([{ id: 1 }]);
// @ts-expect-error and so it does for an answer
on(vault).decrypt.willResolve([{ address: 1 }]);
// @ts-expect-error a method that is not generic takes no further field
on(vault).plain([{ id: 1, address: 'a' }]);

interface Manager {
  save<T>(entities: T[]): Promise<T[]>;
  save<T>(entity: T): Promise<T>;
}
on(stub<Manager>()).save.will(async (user: User) => user);

// A listener of one of many overloads can be called.
calls(stub<Socket>(), 'on', 0, 1)(Buffer.from('data'));
