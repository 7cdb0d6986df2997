// Compiled and never run: the types of spyOn, stubOn and constructors.
import fs from 'node:fs';
import { spyOn, stubOn, unpatch } from '../../lib/patch/mod.ts';
import {
  Arg,
  callLog,
  calls,
  fixture,
  on,
  prop,
  spy,
  stub,
  stubFn,
  type LoggedCall,
} from '../../mod.ts';
import { ada, typeOf, type Mailer, type Six, type Users } from './expect.ts';

declare const users: Users, mailer: Mailer, six: Six, socket: WebSocket;

{
  using count = stubOn(users, 'count', 3);
  using find = spyOn(users, 'find', [{ with: [1], resolve: ada }]);
  typeOf(count()).is<number>();
  typeOf(calls(find, 0, 0)).is<number>();
  on(find)(1).willResolve(null);
  unpatch(find);
  // @ts-expect-error a wrong argument
  on(find)('1');
  // @ts-expect-error a wrong answer
  on(count).willReturn('three');
}

on(stubOn(console, 'warn'))('low').shouldHaveBeenCalled();
on(spyOn(fs, 'readFileSync'))('a.txt', 'utf8').willReturn('text');
on(stubOn(users, 'close'))(true).willReturn(1);
on(stubOn(six, 'f'))(1).willReturn(2);
spyOn(users, 'find', [{ with: [Arg.that((id) => typeOf(id).is<number>())] }]);
stubOn(Date, 'now', 1000);
stubOn(users, 'find', async (id) => (typeOf(id).is<number>() ? null : fixture({ id })));
stubOn(users, 'friend', '~firstArg');
stubOn(globalThis, 'fetch', async () => Response.json({}));
stubOn(globalThis, 'fetch', [{ with: '*', resolve: fixture({ ok: true }) }]);
stubOn(globalThis, 'matchMedia', fixture({ matches: true }));
stubOn(HTMLElement.prototype, 'focus', undefined, { name: 'focus', add: false });
spyOn(globalThis, 'Date', { now: 5 });
on(stubOn(socket, 'onmessage', undefined, { add: true })).shouldNotHaveBeenCalled();
on(stubOn(globalThis, 'analytics', 1, { add: true }))('any', 'thing');
on(stubOn(JSON.parse('{}'), 'anything'))(1).willReturn(2);

// @ts-expect-error a wrong name
stubOn(users, 'cuont');
// @ts-expect-error a wrong name
spyOn(users, 'cuont');
// @ts-expect-error no function
stubOn(users, 'isAdmin');
// @ts-expect-error a protected name
spyOn(mailer, 'secret');
// @ts-expect-error a wrong answer
stubOn(users, 'count', 'three');
// @ts-expect-error a wrong answer
spyOn(users, 'count', () => 'three');
// @ts-expect-error a wrong argument
stubOn(users, 'find', [{ with: ['1'], resolve: null }]);
// @ts-expect-error add does not loosen a declared name
stubOn(users, 'count', 'three', { add: true });
// @ts-expect-error a spy adds no name
spyOn(users, 'count', 1, { add: true });

declare class Real {
  constructor(url: string);
  send(text: string): void;
}
declare class Fake {
  send(): void;
}
declare class Other {
  close(): void;
}

stubFn<typeof Real>(Fake);
stubFn(Fake);
on(spy(Real)).will(Fake);
on(spy(Real))('url').willOnce(Fake);
on(stubFn()).will(Fake);
spy(Real, () => stub(Real));
stubOn({ Real }, 'Real', Fake);
stubOn({ Real }, 'Real', [{ with: ['url'], return: stub(Real) }]);
on(stubOn(globalThis, 'WebSocket', stub(WebSocket, { readyState: prop(1) })))(
  'wss://a',
).shouldBeCalled();
stubOn(globalThis, 'WebSocket', stub({ readyState: prop(1) }));
// @ts-expect-error a class that lacks a method
stubFn<typeof Real>(Other);
// @ts-expect-error a class that lacks a method
on(spy(Real)).will(Other);
// @ts-expect-error a class answers no plain method
on(users).count.will(Fake);
// @ts-expect-error a wrong argument
on(spy(Real))(1);
// @ts-expect-error a method of the instances
on(stubOn({ Real }, 'Real')).send.shouldNotHaveBeenCalled();

const date = spyOn(globalThis, 'Date');
on(date)().willReturn(new Date(5));
on(date)().willReturn('today');
on(date)(2031, 2).willReturn(new Date(5));
on(date)('2031-03-01').shouldHaveBeenCalled();
on(date).now.willReturn(5);
stubOn(globalThis, 'Date', new Date(5));
// @ts-expect-error a wrong argument
on(date)(2031, true);
// @ts-expect-error a wrong answer
on(date)(1).willReturn(5);

typeOf(callLog(date)[0]!.isNew).is<boolean | undefined>();
export const entry: LoggedCall = { double: date, method: undefined, args: [] };

// These compiled before a function double could be given a class or a fixture.
declare const given: { load?: () => { id: number }; cb?: () => number };
export const [load, cb] = [given.load ?? stubFn({ id: 1 }), given.cb ?? stubFn(3)];
export const mine: typeof stubFn = (behaviour, options) => stubFn(behaviour, options);
