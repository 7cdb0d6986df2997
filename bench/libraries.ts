// How each library sets up each kind of work. A library lacks the kinds that it cannot do.
import * as foresay from '../mod.ts';

export interface Service {
  f(arg: unknown): unknown;
}

export type Trio = Record<'a' | 'b' | 'c', (arg: number) => number>;

export interface Library {
  /** `f` returns 1. */
  constant(): Service;
  /** `f` returns the index of the argument that it matches, or -1 if `fallback` is set. */
  rules?(args: unknown[], fallback?: boolean): Service;
  /** The token for a string in which `pattern` is found. */
  matching?(pattern: RegExp): unknown;
  /** What stands for a deeply equal object, where that is not the object itself. */
  deep?(value: object): unknown;
  /** `a(1)`, `b(2)` and `c(3)` return 10, 20 and 30. */
  trio?(): Trio;
}

/** The name is a variable, so that compiling the guard needs no peer to be installed. */
export async function load(name: string): Promise<any> {
  const module = await import(name);
  return module.default ?? module;
}

export const libraries: Record<string, () => Promise<Library>> = {
  async foresay() {
    const { Arg, stub } = foresay;
    return {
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
    return { constant: () => ({ f: spy(() => 1) }) };
  },

  async '@vitest/spy'() {
    const { fn } = await load('@vitest/spy');
    return { constant: () => ({ f: fn(() => 1) }) };
  },

  async 'jest-mock'() {
    const { fn } = await load('jest-mock');
    return { constant: () => ({ f: fn(() => 1) }) };
  },

  async 'node:test'() {
    const { mock } = await load('node:test');
    return {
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
    return {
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
    const { anything, deepEqual, instance, match, mock, when } = await load('ts-mockito');
    return {
      constant() {
        const double = mock();
        when(double.f(anything())).thenReturn(1);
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
    const { It, mock, when } = await load('strong-mock');
    return {
      constant() {
        const double = mock();
        when(() => double.f(It.isAny()))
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
