// Compiled and never run: each line either has an exact type, or is refused.
import { Arg, calls, inOrder, on, prophesize, stub, stubFn, type Prophecy } from '../../mod.ts';
import { ada, Mailer, typeOf, type Six, type User, type Users } from './expect.ts';

const users = stub<Users>();
const prophecy = on(users);

typeOf(prophesize<Users>().reveal()).is<Users>();
typeOf(prophesize(Mailer).reveal()).is<Mailer>();
typeOf(prophesize<Mailer & Users>(Mailer).reveal()).is<Mailer & Users>();
typeOf(prophesize().reveal()).is<any>();
on(stub()).anything(1).willReturn(2);
on(stubFn())(1).willResolve(2);
on(users.count)().willReturn(1, 2).shouldBeCalled();
on(prophesize<Users>()).count().willReturn(1);

prophecy.find(1).willResolve(ada, null).willReject(new Error());
prophecy.find(Arg.that((id) => typeOf(id).is<number>()));
prophecy.find(Arg.not(Arg.that((id) => typeOf(id).is<number>())));
prophecy.find(Arg.anyOf(1, Arg.approximate(2), Arg.in([3])));
prophecy.find(Arg.custom('id', (id) => typeOf(id).is<number>() && 5));
prophecy.find(Arg.type(Number));
prophecy.find({ asymmetricMatch: () => true });
prophecy.save(
  Arg.that((user) => typeOf(user).is<User>()),
  Arg.cetera(),
);
prophecy.save(Arg.is(ada)).willReturn();
prophecy.save(Arg.exact({ id: 1, name: Arg.any(), tags: ['a'] }));
prophecy.save(Arg.is({ id: 1, name: 'Ada', tags: ['a'] }));
prophecy.save(Arg.partial({ name: Arg.that((name) => typeOf(name).is<string>()) }));
prophecy.save(Arg.allOf(Arg.which('id', 1), Arg.withKey('name'), Arg.type('object')));
prophecy.save({ ...ada, tags: Arg.containing('a') });
prophecy.save({ ...ada, tags: Arg.withEveryEntry(Arg.size(1)) });
prophecy.save().shouldNotHaveBeenCalled();
prophecy.store([1, { a: Arg.any() }], Arg.withEntry('a', 1)).willReturn('anything');
prophecy.request(Arg.containingString('G')).willReturn('a');
prophecy.request(Arg.in(['GET', 'PUT']));
prophecy.log(Arg.cetera());
prophecy.log(1, 'a', Arg.any());
prophecy.each(Arg.type('function')).willYield([ada]);
prophecy.stream().willYield([ada]);
prophecy.friend(prophecy).willReturn(prophecy);
prophecy.close(true).willReturn(1);
prophecy.first([{ id: 1 }]).willReturn({ id: 1 });
prophecy.toString().willReturn('users');
prophecy.save(ada).will(function (user, note) {
  typeOf(this).is<Prophecy<Users>>();
  typeOf(user).is<User>();
  typeOf(note).is<string | undefined>();
});
prophecy.find(1).will({ execute: async (args) => (typeOf(args).is<[id: number]>() ? ada : null) });
prophecy.find(1).should((made) => typeOf(made).is<[id: number][]>());
inOrder(prophecy.count(), prophecy.find(1));

const six = prophesize<Six>();
six.f('one').willReturn(1);
six.f(Arg.type('number')).willReturn(2);
six.f(Arg.that((flag: boolean) => flag)).willReturn(3);
six.f(Arg.type(Date)).willReturn(4);
six.f(['a']).willReturn(5);
six.f(/a/, Arg.cetera()).willReturn(6);

typeOf(calls(users, 'find')).is<[id: number][]>();
typeOf(calls(users, 'find', '~last')).is<[id: number]>();
typeOf(calls(users, 'save', 0, 0)).is<User>();
typeOf(calls(users, 'save', 0, 1)).is<string | undefined>();
typeOf(calls(users, 'log', 0, 3)).is<string>();
typeOf(calls(users, 'close', 0)).is<[force: boolean]>();
typeOf(calls(users.find, 0, 0)).is<number>();
typeOf(calls(prophecy, 'find', 0, 0)).is<number>();
const loose = stub();
typeOf(calls(loose, 'anything', 0, 0)).is<any>();

// @ts-expect-error an unknown member
prophecy.cuont();
// @ts-expect-error a data property is no method
prophecy.isAdmin();
// @ts-expect-error a wrong answer
prophecy.count().willReturn('one');
// @ts-expect-error a wrong answer from a function
prophecy.count().will(() => 'one');
// @ts-expect-error a wrong resolved value
prophecy.find(1).willResolve('ada');
// @ts-expect-error willResolve on a method that is not async
prophecy.count().willResolve(1);
// @ts-expect-error willYield on a method whose result is not iterable
prophecy.count().willYield([1]);
// @ts-expect-error a wrong item
prophecy.stream().willYield([1]);
// @ts-expect-error a wrong argument
prophecy.find('1');
// @ts-expect-error a missing argument, which only "not called" allows
prophecy.find().willResolve(ada);
// @ts-expect-error a token of the wrong type
prophecy.find(Arg.type('string'));
// @ts-expect-error a wrong value in a token
prophecy.find(Arg.not('1'));
// @ts-expect-error a wrong value among right ones
prophecy.request(Arg.in(['GET', 'POST']));
// @ts-expect-error a predicate for another type
prophecy.find(Arg.that((id: string) => id));
// @ts-expect-error a number has no size
prophecy.find(Arg.size(1));
// @ts-expect-error a wrong token inside a value
prophecy.save({ ...ada, id: Arg.matching(/1/) });
// @ts-expect-error an unknown property in a partial
prophecy.save(Arg.partial({ id: 1, nmae: 'Ada' }));
// @ts-expect-error an unknown property in which
prophecy.save(Arg.which('nmae', 'Ada'));
// @ts-expect-error a wrong item in a collection
prophecy.save({ ...ada, tags: Arg.containing(1) });
// @ts-expect-error cetera comes last
prophecy.save(Arg.cetera(), 'note');
// @ts-expect-error the answer of another overload
six.f(true).willReturn(2);
// @ts-expect-error a class that is no part of T
prophesize<Users>(Date);
// @ts-expect-error an unknown method
calls(users, 'cuont');

declare const counter: { count(step: number): number };
on(counter).count(1).shouldHaveBeenTheNthCall(2);
on(counter).count.shouldHaveBeenTheLastCall();
// @ts-expect-error the place is needed
on(counter).count(1).shouldHaveBeenTheNthCall();
