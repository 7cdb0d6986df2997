// Compiled and never run: each line either has an exact type, or is refused.
import {
  Arg,
  literal,
  prop,
  prophesize,
  Prophet,
  spy,
  stub,
  stubFn,
  type Spec,
} from '../../mod.ts';
import { ada, Mailer, typeOf, type Six, type User, type Users } from './expect.ts';

typeOf(stub<Users>()).is<Users>();
typeOf(stub<Users>('Users', { count: 1 }, { lenient: true })).is<Users>();
typeOf(stub<Users>({ count: 1 }, { lenient: true })).is<Users>();
typeOf(stub(Mailer)).is<Mailer>();
typeOf(stub(Mailer, { send: true, host: prop('a') })).is<Mailer>();
typeOf(stub(Date, { getTime: 1 })).is<Date>();
typeOf(stub({ anything: 1, more: (a) => typeOf(a).is<any>() })).is<any>();
typeOf(stub('Named', { anything: prop(1) })).is<any>();
typeOf(stubFn<(a: string) => number>((a) => a.length)).is<(a: string) => number>();
typeOf(spy(new Map<string, number>(), { get: 1 })).is<Map<string, number>>();
typeOf(new Prophet().stub(Mailer)).is<Mailer>();

export const fromContext: Users = stub({ count: 1 });
// @ts-expect-error the context gives T, so the answer is checked
export const wrongFromContext: Users = stub({ count: 'one' });

const kept = { find: [{ with: [1], resolve: ada }], count: '~firstArg' } satisfies Spec<Users>;
stub<Users>(kept);

stub<Users>({
  isAdmin: prop(true),
  toString: 'users',
  count: '@count',
  close: (force) => Number(typeOf(force).is<boolean>()),
  formatter: literal((user: User) => user.name),
  friend: [{ with: [prophesize<Users>()], return: prophesize<Users>() }],
  store: (_, index) => typeOf(index).is<Map<string, number>>(),
  each: '~neverCalled',
  first: { id: 1 },
  find: [
    { with: 1, resolve: null },
    { with: '*', reject: new Error() },
    { expect: [Arg.that((id) => typeOf(id).is<number>())], times: 1, resolve: async () => ada },
    { with: [2], resolve: (id) => (typeOf(id).is<number>() ? ada : null) },
  ],
  save: [
    { with: ['*', 'note'], throw: RangeError },
    { with: ['*'] },
    { with: [{ ...ada, id: Arg.any(), tags: [Arg.matching(/a/)] }] },
    { with: [Arg.partial({ address: { city: 'London' } })] },
    { with: [Arg.cetera()] },
  ],
  log: [{ with: [1, 'a', Arg.cetera()] }, { with: [1, 'a', '*', 'c'] }],
  request: [
    { with: ['GET'], return: 'a' },
    { with: [Arg.type('string')], return: '~self' },
  ],
});

stub(Mailer, { send: [{ with: [Arg.that((to) => typeOf(to).is<string>()), 1], return: true }] });
stub(Mailer, { send: (to, size) => typeOf(to).is<string>() && typeOf(size).is<number>() });
spy(stub(Mailer), { send: [{ with: ['a', Arg.that((size) => typeOf(size).is<number>())] }] });
spy(Math.abs, [{ with: [Arg.that((n) => typeOf(n).is<number>())], return: 1 }]);
stub<Six>({
  f: [
    { with: ['one'], return: 1 },
    { with: [Arg.type(Date)], return: 4 },
  ],
});

// @ts-expect-error an unknown member
stub<Users>({ cuont: 1 });
// @ts-expect-error an unknown member of a class
stub(Mailer, { sned: true });
// @ts-expect-error an unknown member of a spy
spy(new Date(), { getTiem: 1 });
// @ts-expect-error a wrong answer
stub<Users>({ count: 'one' });
// @ts-expect-error a wrong answer for a class
stub(Mailer, { send: 1 });
// @ts-expect-error a wrong answer from a function
stub<Users>({ count: () => 'one' });
// @ts-expect-error a wrong answer in a rule
stub<Users>({ find: [{ with: [1], resolve: 'ada' }] });
// @ts-expect-error an async method needs a promise
stub<Users>({ find: ada });
// @ts-expect-error resolve on a method that is not async
stub<Users>({ count: [{ with: [], resolve: 1 }] });
// @ts-expect-error a wrong argument
stub<Users>({ find: [{ with: ['1'] }] });
// @ts-expect-error an argument too many
stub<Users>({ find: [{ with: [1, 2] }] });
// @ts-expect-error a token of the wrong type
stub<Users>({ find: [{ with: [Arg.containingString('1')] }] });
// @ts-expect-error times without expect
stub<Users>({ find: [{ with: [1], times: 1 }] });
// @ts-expect-error a data property without prop
stub<Users>({ isAdmin: true });
// @ts-expect-error a wrong data property
stub<Users>({ isAdmin: prop('yes') });
// @ts-expect-error a function to return needs literal, or it would be called
stub<Users>({ formatter: (user: User) => user.name });
// @ts-expect-error a generic is checked as its constraint
stub<Users>({ first: { id: 'one' } });
// @ts-expect-error the answer of another overload
stub<Six>({ f: [{ with: ['one'], return: 2 }] });
// @ts-expect-error a wrong answer for a function double
stubFn<() => number>('one');
// @ts-expect-error an unknown option
stub<Users>({}, { lenint: true });

export const inferred: Users = stub({
  find: [{ with: [Arg.that((id) => typeOf(id).is<number>())] }],
});
stub<Users>({ find: [{ with: [Arg.that((id) => typeOf(id).is<number>())] }] }, { lenient: true });
stub<Users>('Users', { find: [{ with: Arg.that((id) => typeOf(id).is<number>()) }] });
stub(Mailer, { send: [{ expect: [Arg.that((to) => typeOf(to).is<string>()), Arg.cetera()] }] });
export const optional: Users | undefined = stub('Users', { count: 1 });
export const generic = <T>() => stub<T>();
declare const typed: Spec<Users>;
stub('Untyped', typed);
