// Compiled and never run. Each of these programs was refused by some attempt at better types.
import {
  Arg,
  fixture,
  on,
  prop,
  prophesize,
  spy,
  stub,
  stubFn,
  type Behaviour,
  type MethodProphecy,
} from '../../mod.ts';
import type { User, Users } from './expect.ts';

declare const users: Users;

// One signature for a method.
[1, 2].forEach(on(users).find);
declare const either: { f(a: number, b: string): void } | { f(a: number, b: string): number };
on(either).f(
  1,
  Arg.that((text) => !!text),
);

// A second type parameter or overload on stubFn.
declare const given: { load?: () => { id: number } };
export const load = given.load ?? stubFn({ id: 1 });
export const mine: typeof stubFn = (behaviour, options) => stubFn(behaviour, options);
export const myFixture: typeof fixture = (value) => fixture(value);
export function make<F extends Function>(behaviour?: Behaviour<F>): F {
  return stubFn<F>(behaviour);
}
export function makeNamed<F extends (id: number) => unknown>(): F {
  return stubFn(undefined, { name: 'named' });
}

// Hiding the outline of a spec once its type is known.
declare const real: { format: { date(at: Date): string } };
spy(real, { format: prop(stub()) });

// Narrowing the argument of `will` by Arg.type.
declare const bus: { send(event: Date | RegExp): number };
on(bus)
  .send(Arg.type(Date))
  .will((event) => (event instanceof Date ? event.getTime() : event.lastIndex));

// An answer's context as a bare promise.
const pending = prophesize<Promise<User | null>>();
on(users).find.will(() => pending);
on(users).find.will({ execute: () => pending });
on(users).find.will((id) => (id ? pending : Promise.resolve(null)));
stub<Users>({ find: () => pending });
export function answer<T>(method: MethodProphecy<[], Promise<T>>, value: T): void {
  method.will(async () => value);
  method.will(() => Promise.resolve(value));
}

// Letting the type of a stubFn be nullable.
declare const hooks: { cb?: () => number };
export const cb = hooks.cb ?? stubFn(3);
