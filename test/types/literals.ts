// Compiled and never run: async answers that are literals, and doubles in a fixture.
import { fixture, on, spy, stub, stubFn } from '../../mod.ts';
import { ada, typeOf, type Users } from './expect.ts';

interface Door {
  state(): Promise<'x' | 'y'>;
  ask(id: number): Promise<'x'>;
  ask(name: string, loud: boolean): Promise<'y'>;
}
declare const door: Door;

stubFn<Door['state']>(async () => 'x');
stub<Door>({ state: async () => 'x', ask: async () => 'y' });
stub<Door>({ state: [{ with: [], return: async () => 'x' }] });
stub<Door>({ state: [{ with: [], resolve: () => 'x' }] });
spy(door, { state: async () => 'x' });
on(door).state.will(async () => 'x');
on(door)
  .state()
  .willOnce({ execute: async () => 'x' });
on(door)
  .ask(1)
  .will(async (id) => (typeOf(id).is<number>() ? 'x' : 'x'));
on(door).ask.will(async () => 'y');

// @ts-expect-error a wrong literal
stubFn<Door['state']>(async () => 'z');
// @ts-expect-error in a spec
stub<Door>({ state: async () => 'z' });
// @ts-expect-error of an overloaded method
stub<Door>({ ask: async () => 'z' });
// @ts-expect-error in a rule
stub<Door>({ state: [{ with: [], return: async () => 'z' }] });
// @ts-expect-error in will
on(door).state.will(async () => 'z');
// @ts-expect-error in a reusable answer
on(door).state.will({ execute: async () => 'z' });
// @ts-expect-error no promise
on(door).state.will(() => 'x');

typeOf(fixture<Users>({ find: stubFn(), close: stubFn(1) })).is<Users>();
fixture<Users>({ find: stubFn(async (id) => (typeOf(id).is<number>() ? ada : null)) });
fixture<Users>({ find: stubFn([{ with: [1], resolve: ada }]), count: () => 1 });
fixture<{ inner: Users; all: Door[] }>({ inner: { count: stubFn(3) }, all: [{ ask: stubFn() }] });
export const inferred: Users = fixture({ count: stubFn(3) });

// @ts-expect-error a wrong answer
fixture<Users>({ count: stubFn('three') });
// @ts-expect-error a wrong argument
fixture<Users>({ find: stubFn([{ with: ['1'], resolve: null }]) });
// @ts-expect-error a wrong name
fixture<Users>({ fnid: stubFn() });
