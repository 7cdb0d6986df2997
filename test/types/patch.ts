// Compiled and never run: the types of foresay/patch.
import fs from 'node:fs';
import { afterEach } from 'node:test';
import { patch, unpatch } from '../../lib/patch/mod.ts';
import { fixture, on, spy, stub, stubFn } from '../../mod.ts';
import { typeOf, type Mailer, type Users } from './expect.ts';

declare const users: Users;
declare const mailer: Mailer;
declare const maybe: string | undefined;

const remove = patch(fs, 'rmSync', stubFn());
typeOf(remove).is<typeof fs.rmSync>();
on(remove)('a.txt').shouldHaveBeenTheOnlyCall();
// @ts-expect-error a wrong argument
on(remove)(1);

typeOf(patch(users, 'count', stubFn(3))).is<Users['count']>();
typeOf(patch(users, 'close', stubFn())).is<(force: boolean) => number>();
typeOf(patch(globalThis, 'fetch', stubFn())).is<typeof fetch>();
typeOf(patch(globalThis, 'localStorage', stub())).is<Storage>();
patch(users, 'find', async (id) => (typeOf(id).is<number>() ? null : null));
patch(console, 'log', spy(console.log));
patch(users, 'isAdmin', true);
patch(users, 'count', undefined);
patch(process.env, 'CI', '1');
patch(process.env, 'CI', maybe);
patch([1, 2], 0, 3);

// @ts-expect-error a wrong name
patch(users, 'cuont', stubFn());
// @ts-expect-error a wrong value
patch(users, 'isAdmin', 'yes');
// @ts-expect-error a wrong answer
patch(users, 'count', stubFn('three'));
// @ts-expect-error a wrong function
patch(users, 'count', () => 'three');
// @ts-expect-error no value
patch(users, 'count');
// @ts-expect-error a protected name
patch(mailer, 'secret', 'text');

typeOf(patch(Element.prototype, 'scrollIntoView', stubFn(), { add: true })).is<
  Element['scrollIntoView']
>();
patch(mailer, 'secret', 'text', { add: true });
patch(globalThis, '__DEV__', true, { add: true });
on(patch(globalThis, 'analytics', stubFn(), { add: true }))('any', 'thing');
typeOf(patch(users, 'extra', stubFn<() => number>(), { add: true })).is<() => number>();
// @ts-expect-error add does not loosen a declared name
patch(users, 'isAdmin', 'yes', { add: true });
// @ts-expect-error an undeclared name needs add
patch(users, 'extra', 1, { add: false });

unpatch(users, 'count');
unpatch(mailer, 'secret');
afterEach(unpatch);
unpatch(remove);
unpatch(patch(globalThis, 'localStorage', spy(localStorage)));
// @ts-expect-error a name needs its object
unpatch('count');

declare const socket: WebSocket;
on(patch(globalThis, 'Date', spy(Date)))().willReturn(new Date(5));
on(patch(socket, 'onmessage', stubFn())).shouldNotHaveBeenCalled();
patch(socket, 'onmessage', null);
patch(globalThis, 'matchMedia', stubFn(fixture({ matches: true })));
// @ts-expect-error a wrong fixture
patch(globalThis, 'matchMedia', stubFn(fixture({ matches: 'yes' })));
declare const session: { user: { id: number } | null };
export let user = patch(session, 'user', { id: 1 });
user = null;
