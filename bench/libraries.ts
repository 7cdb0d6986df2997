// How each library sets up each kind of work. A library lacks the kinds that it cannot do.
import assert from 'node:assert/strict';
import * as foresay from '../mod.ts';

export interface Service {
  f(...args: unknown[]): unknown;
}

export type Trio = Record<'a' | 'b' | 'c', (arg: number) => number>;

/** The three collaborators of `welcome`. */
export interface Collaborators {
  users: { find(id: number): { email: string } };
  clock: { now(): number };
  mailer: { send(mail: object): void; flush(): void; bounce(): void };
}

const USER = { email: 'ada@example.com' };
const mail = (): object => ({ to: USER.email, at: 5 });

/** The code under test in a whole test. It makes four calls. */
function welcome({ users, clock, mailer }: Collaborators): void {
  mailer.send({ to: users.find(1).email, at: clock.now() });
  mailer.flush();
}

/** The part of a whole test that a library with no assertions leaves to `node:assert`. */
function checkLogs(sent: unknown[][], flushed: unknown[], bounced: unknown[]): void {
  assert.deepEqual(sent[0], [mail()]);
  assert.equal(flushed.length, 1);
  assert.equal(bounced.length, 0);
}

/** A whole test for a library that makes single functions, and shows their argument lists. */
function testWithFunctions(fn: (answer?: () => unknown) => any, logOf: (f: any) => unknown[][]) {
  return (): void => {
    const mailer = { send: fn(), flush: fn(), bounce: fn() };
    welcome({ users: { find: fn(() => USER) }, clock: { now: fn(() => 5) }, mailer });
    checkLogs(logOf(mailer.send), logOf(mailer.flush), logOf(mailer.bounce));
  };
}

export interface Library {
  /** Makes three doubles and two answers, runs `welcome`, and checks a call, a count and a "never". */
  wholeTest?(): void;
  /** `f` returns 1, for this many arguments. The default is one. */
  constant(arity?: number): Service;
  /** `f` returns the index of the argument that it matches, or -1 if `fallback` is set. */
  rules?(args: unknown[], fallback?: boolean): Service;
  /** The token for a string in which `pattern` is found. */
  matching?(pattern: RegExp): unknown;
  /** What stands for a deeply equal object, where that is not the object itself. */
  deep?(value: object): unknown;
  /** `a(1)`, `b(2)` and `c(3)` return 10, 20 and 30. */
  trio?(): Trio;
}

/** The name is a variable, so that the type checker needs no peer to be installed. */
export async function load(name: string): Promise<any> {
  const module = await import(name);
  return module.default ?? module;
}

export const libraries: Record<string, () => Promise<Library>> = {
  async foresay() {
    const { Arg, on, stub } = foresay;
    return {
      wholeTest() {
        const users = stub<Collaborators['users']>();
        const clock = stub<Collaborators['clock']>();
        const mailer = stub<Collaborators['mailer']>();
        on(users).find(1).willReturn(USER);
        on(clock).now().willReturn(5);
        welcome({ users, clock, mailer });
        on(mailer).send(mail()).shouldHaveBeenCalled();
        on(mailer).flush.shouldHaveBeenCalledOnce();
        on(mailer).bounce.shouldNotHaveBeenCalled();
      },
      constant: () => stub({ f: 1 }),
      rules(args, fallback) {
        const rules = args.map((arg, index) => ({ with: [arg], return: index }));
        return stub({ f: fallback ? [...rules, { with: [Arg.any()], return: -1 }] : rules });
      },
      matching: Arg.matching,
      trio: () =>
        stub({
          a: [{ with: [1], return: 10 }],
          b: [{ with: [2], return: 20 }],
          c: [{ with: [3], return: 30 }],
        }),
    };
  },

  // The least that a recording Proxy can do.
  async 'bare Proxy'() {
    return {
      constant() {
        const log: unknown[][] = [];
        function f(...args: unknown[]): number {
          log.push(args);
          return 1;
        }
        return new Proxy({ f }, { get: (target, key) => target[key as 'f'] });
      },
    };
  },

  async tinyspy() {
    const { spy } = await load('tinyspy');
    return {
      constant: () => ({ f: spy(() => 1) }),
      wholeTest: testWithFunctions(spy, (f) => f.calls),
    };
  },

  async '@vitest/spy'() {
    const { fn } = await load('@vitest/spy');
    return {
      constant: () => ({ f: fn(() => 1) }),
      wholeTest: testWithFunctions(fn, (f) => f.mock.calls),
    };
  },

  async 'jest-mock'() {
    const { fn } = await load('jest-mock');
    return {
      constant: () => ({ f: fn(() => 1) }),
      wholeTest: testWithFunctions(fn, (f) => f.mock.calls),
    };
  },

  async 'node:test'() {
    const { mock } = await load('node:test');
    const logOf = (f: any): unknown[][] => f.mock.calls.map((call: any) => call.arguments);
    const run = testWithFunctions((answer) => mock.fn(answer), logOf);
    return {
      wholeTest() {
        run();
        mock.reset();
      },
      constant() {
        mock.reset(); // It keeps every mock alive until then.
        return { f: mock.fn(() => 1) };
      },
    };
  },

  async sinon() {
    const sinon = await load('sinon');
    // The default sandbox keeps every stub alive.
    const stub = () => sinon.createSandbox().stub();
    const shared = sinon.createSandbox();
    return {
      wholeTest() {
        const users = { find: shared.stub() };
        const clock = { now: shared.stub() };
        const mailer = { send: shared.stub(), flush: shared.stub(), bounce: shared.stub() };
        users.find.withArgs(1).returns(USER);
        clock.now.returns(5);
        welcome({ users, clock, mailer });
        sinon.assert.calledWithExactly(mailer.send, mail());
        sinon.assert.calledOnce(mailer.flush);
        sinon.assert.notCalled(mailer.bounce);
        shared.restore();
      },
      constant: () => ({ f: stub().returns(1) }),
      rules(args, fallback) {
        const f = stub();
        if (fallback) f.returns(-1);
        args.forEach((arg, index) => f.withArgs(arg).returns(index));
        return { f };
      },
      matching: (pattern) => sinon.match(pattern),
      trio() {
        const sandbox = sinon.createSandbox();
        const trio = { a: sandbox.stub(), b: sandbox.stub(), c: sandbox.stub() };
        trio.a.withArgs(1).returns(10);
        trio.b.withArgs(2).returns(20);
        trio.c.withArgs(3).returns(30);
        return trio;
      },
    };
  },

  async testdouble() {
    const td = await load('testdouble');
    const object = (...names: string[]) => {
      td.reset(); // It keeps every double in one list, which each call searches.
      return td.object(names);
    };
    return {
      wholeTest() {
        const users = object('find');
        const clock = td.object(['now']);
        const mailer = td.object(['send', 'flush', 'bounce']);
        td.when(users.find(1)).thenReturn(USER);
        td.when(clock.now()).thenReturn(5);
        welcome({ users, clock, mailer });
        td.verify(mailer.send(mail()));
        td.verify(mailer.flush(), { times: 1 });
        td.verify(mailer.bounce(), { times: 0, ignoreExtraArgs: true });
      },
      constant() {
        const double = object('f');
        td.when(double.f(), { ignoreExtraArgs: true }).thenReturn(1);
        return double;
      },
      rules(args, fallback) {
        const double = object('f');
        if (fallback) td.when(double.f(td.matchers.anything())).thenReturn(-1);
        args.forEach((arg, index) => td.when(double.f(arg)).thenReturn(index));
        return double;
      },
      matching: (pattern) => td.matchers.contains(pattern),
      trio() {
        const trio = object('a', 'b', 'c');
        td.when(trio.a(1)).thenReturn(10);
        td.when(trio.b(2)).thenReturn(20);
        td.when(trio.c(3)).thenReturn(30);
        return trio;
      },
    };
  },

  async 'ts-mockito'() {
    const { anything, deepEqual, instance, match, mock, verify, when } = await load('ts-mockito');
    return {
      wholeTest() {
        const [users, clock, mailer] = [mock(), mock(), mock()];
        when(users.find(1)).thenReturn(USER);
        when(clock.now()).thenReturn(5);
        welcome({ users: instance(users), clock: instance(clock), mailer: instance(mailer) });
        verify(mailer.send(deepEqual(mail()))).called();
        verify(mailer.flush()).once();
        verify(mailer.bounce()).never();
      },
      constant(arity = 1) {
        const double = mock();
        when(double.f(...Array.from({ length: arity }, anything))).thenReturn(1);
        return instance(double);
      },
      rules(args, fallback) {
        const double = mock();
        if (fallback) when(double.f(anything())).thenReturn(-1);
        args.forEach((arg, index) => when(double.f(arg)).thenReturn(index));
        return instance(double);
      },
      matching: match,
      deep: deepEqual,
      trio() {
        const trio = mock();
        when(trio.a(1)).thenReturn(10);
        when(trio.b(2)).thenReturn(20);
        when(trio.c(3)).thenReturn(30);
        return instance(trio);
      },
    };
  },

  async 'strong-mock'() {
    const { It, mock, verify, when } = await load('strong-mock');
    return {
      // It has only expectations, and any other call throws, which stands for the "never".
      wholeTest() {
        const [users, clock, mailer] = [mock(), mock(), mock()];
        when(() => users.find(1)).thenReturn(USER);
        when(() => clock.now()).thenReturn(5);
        when(() => mailer.send(mail())).thenReturn(undefined);
        when(() => mailer.flush()).thenReturn(undefined);
        welcome({ users, clock, mailer });
        verify(mailer);
      },
      constant(arity = 1) {
        const double = mock();
        when(() => double.f(...Array.from({ length: arity }, It.isAny)))
          .thenReturn(1)
          .anyTimes();
        return double;
      },
      rules(args, fallback) {
        const double = mock();
        args.forEach((arg, index) =>
          when(() => double.f(arg))
            .thenReturn(index)
            .anyTimes(),
        );
        if (fallback)
          when(() => double.f(It.isAny()))
            .thenReturn(-1)
            .anyTimes();
        return double;
      },
      matching: (pattern) => It.isString(pattern),
      trio() {
        const trio = mock();
        when(() => trio.a(1)).thenReturn(10);
        when(() => trio.b(2)).thenReturn(20);
        when(() => trio.c(3)).thenReturn(30);
        return trio;
      },
    };
  },
};
