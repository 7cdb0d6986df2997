// Compiled and never run: the short forms, nested members, properties and awkward signatures.
import {
  Arg,
  calls,
  fixture,
  inOrder,
  literal,
  on,
  prop,
  prophesize,
  reset,
  spy,
  stub,
  stubFn,
  type Prophecy,
} from '../../mod.ts';
import { ada, typeOf, type Six, type User, type Users } from './expect.ts';

interface Db {
  users: Users;
  job?: { name(): string; run(): void };
  readonly isOpen: boolean;
  http: { (url: string): number; get(url: string): string };
  model(): Users;
  load(): Promise<{ rows: User[]; count: number }>;
}

const db = stub<Db>(Symbol('Db'), {}, { deep: true, lenient: 'unstubbed' });
const { users } = db;

on(users).find.willRejectOnce(Error).willResolveOnce(ada).willResolve(null).shouldBeCalled();
on(users).count.willReturnOnce(1).willThrowOnce(Error).willOnce(() => 2);
on(users).save.willReturnOnce();
on(users).find.will(async (id) => (typeOf(id).is<number>() ? ada : null));
on(users.count).shouldHaveBeenCalledOnce();
on(users).shouldNotHaveBeenCalled();
on(db).users.shouldNotBeCalled();
on(db).users.count.will(function () {
  return Number(typeOf(this).is<Prophecy<Db>>());
});
on(db).job.run().shouldBeCalled();
on(db).http('/a').willReturn(1);
on(db).http.get('/a').willReturn('a');
on(db, 'isOpen').get.willReturn(true, false);
on(prophesize<Db>(), 'isOpen').set(true).shouldBeCalledOnce();
inOrder(on(users).count, on(db, 'isOpen').get, on(db).users.find(1));
typeOf(on(users).find(1).shouldEventuallyBeCalled()).is<Promise<[id: number]>>();
typeOf(calls(db.http, 'get', 0)).is<[url: string]>();
typeOf([users].map(on)).is<Prophecy<Users>[]>();
stub<Users>({ count: [{ with: '*', once: true, return: 1 }] });
reset(db, users.count);

on(db).load.willResolve(fixture({ rows: [{ address: { city: 'London' } }] }));
stub<Db>({ load: [{ with: [], resolve: fixture({ count: 1 }) }] });
on(users).save(fixture({ id: 1 }));
typeOf(fixture<User>({ id: 1 })).is<User>();

// @ts-expect-error a wrong answer
on(users).find.willResolve('ada');
// @ts-expect-error a wrong one-time answer
on(users).count.willReturnOnce('one');
// @ts-expect-error one value only
on(users).count.willReturnOnce(1, 2);
// @ts-expect-error the method is not async
on(users).count.willResolveOnce(1);
// @ts-expect-error once goes beside with
stub<Users>({ count: [{ expect: [], once: true }] });
// @ts-expect-error a whole object is only ever not called
on(users).shouldHaveBeenCalled();
// @ts-expect-error a wrong nested argument
on(db).users.find('1');
// @ts-expect-error a function's own name on a path
on(db).job.name();
// @ts-expect-error another library's verb
on(users).count.toHaveBeenCalled();
// @ts-expect-error an unknown property
on(db, 'isOpne');
// @ts-expect-error a wrong value to read
on(db, 'isOpen').get.willReturn('yes');
// @ts-expect-error a wrong value to write
on(db, 'isOpen').set('yes');
// @ts-expect-error a wrong part
on(db).load.willResolve(fixture({ rows: [{ id: '1' }] }));
// @ts-expect-error an unknown part
stub<Db>({ load: [{ with: [], resolve: fixture({ cuont: 1 }) }] });

// A nested double takes its type from where it stands.
stub<Db>({ users: prop(stub({ count: 1 })), model: stub({ count: 1 }) });
on(db).model().willReturn(stub({ count: 1 }));
// @ts-expect-error an unknown member
stub<Db>({ users: prop(stub({ cuont: 1 })) });
// @ts-expect-error an unknown member
stub<Db>({ model: stub({ cuont: 1 }) });
// @ts-expect-error an unknown member
on(db).model().willReturn(stub({ cuont: 1 }));
// @ts-expect-error a wrong answer
on(db).model().willReturn(stub('Users', { count: 'one' }));

interface Generic {
  find<A extends { id: number }>(a: A): A extends { raw: true } ? string : number;
}
on(stub<Generic>()).find({ id: 1 }).willReturn(1);
// @ts-expect-error a wrong argument
on(stub<Generic>()).find('junk', 1, 2);
// @ts-expect-error a wrong answer
on(stub<Generic>()).find({ id: 1 }).willReturn(new Date());

stub<{ body: any; run: any; all: any }>({ body: prop({}), run: (a) => a, all: literal({}) });
stub<{ count: any; list: any }>({ count: 3, list: [{ id: 1 }] });
stub<Record<string, any>>({ anything: { at: 'all' } });
// @ts-expect-error a field of no known type needs prop
stub<{ body: any }>({ body: { name: 'Ada' } });

const storage = stub<Storage>({ getItem: null, other: { a: 1 } });
on(storage).getItem('a').willReturn('b');
on(storage).other(1).willReturn(2);
// @ts-expect-error an index signature hides no named method
on(storage).getItem(1);
// @ts-expect-error nor its answer
on(storage).getItem('a').willReturn(1);

const six = stub<Six>({ f: (a: number) => (a ? 2 : 2) });
on(six).f(Arg.any()).willReturn(4);
on(six).f(Arg.cetera()).willReturn(6);
// @ts-expect-error an annotated predicate still chooses
on(six).f(Arg.that((flag: boolean) => flag)).willReturn(4);

interface Files {
  read(path: string, as: 'bytes'): Uint8Array;
  read(path: string, as: 'text'): string;
  read(handle: number, as: 'size'): number;
}
on(stub<Files>()).read('a', Arg.any()).willReturn('text');
on(stub<Files>()).read('a', Arg.cetera()).willReturn('text');
// @ts-expect-error the first argument rules that overload out
on(stub<Files>()).read('a', Arg.any()).willReturn(1);

spy(Date, { now: 1 });
on(stubFn<(headers: Headers, text: string) => void>())(Arg.withKey('a'), Arg.containing('b'));
on(stubFn<(form: FormData) => void>())(Arg.allOf(Arg.size(1), Arg.withEntry('a', 'b')));

let token = Arg.any();
token = Arg.type('string');
token = Arg.that((text: string) => text);
on(users).request(token);
// @ts-expect-error an empty object is no token
on(six).f({});

on(users).find(1).shouldBeTheOnlyCall().shouldHaveBeenTheOnlyCall();
stubFn(1, { strict: true, failOnUnused: true, selfCalls: true, name: 'wait' });
declare const missing: string | symbol | Function | undefined;
stub(missing, {}, { lenient: 'unstubbed' });
// @ts-expect-error a whole object has no only call
on(users).shouldHaveBeenTheOnlyCall();

// An annotated callback chooses its overload.
type Work = (tx: Store) => Promise<unknown>;
interface Store {
  transaction<P extends Promise<unknown>[]>(steps: [...P]): Promise<unknown[]>;
  transaction<R>(work: (tx: Store) => Promise<R>, options?: { timeout: number }): Promise<R>;
}
const store: Store = stub<Store>({ transaction: (work: Work) => work(store) });
stub<Store>({ transaction: [{ with: '*', return: (work: Work) => work(store) }] });
stub<Store>({ transaction: [{ with: [Arg.any()], resolve: (work: Work) => work(store) }] });
stub<Store>({ transaction: <R>(work: (tx: Store) => Promise<R>) => work(store) });
stubFn<Store['transaction']>((work: Work) => work(store));
on(store).transaction.will((work: Work) => work(store)).shouldBeCalledOnce();
on(store).transaction.willOnce((steps: Promise<unknown>[]) => Promise.all(steps));
on(store).transaction(Arg.any()).will((work: Work) => work(store));
on(store).transaction(Arg.cetera()).will((work: Work) => work(store));
on(store).transaction(Arg.any(), Arg.any()).will((work: Work, _options?: { timeout: number }) => work(store));
on(store).transaction.will((work) => typeof work === 'function' ? work(store) : Promise.all(work.map((step) => step)));
stub<Store>({ transaction: (work) => (Array.isArray(work) ? Promise.all(work) : work(store)) });
// @ts-expect-error no overload takes a string
on(store).transaction.will((sql: string) => Promise.resolve(sql));
// @ts-expect-error no overload takes a string
stub<Store>({ transaction: (sql: string) => Promise.resolve(sql) });
// @ts-expect-error that overload gives a promise
on(store).transaction.will((_work: Work) => 1);
// @ts-expect-error that overload gives a promise
stub<Store>({ transaction: (_work: Work) => 1 });
// @ts-expect-error the answer of another overload
on(six).f.will((_flag: boolean) => 2 as const);
