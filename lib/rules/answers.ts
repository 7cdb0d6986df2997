import type { AnyFunction } from '../types/basics.ts';
import { originalFunction, reveal } from '../values/brand.ts';
import { isClass, isConstructor, isIterable, type Callable } from '../values/kinds.ts';
import { isNative, nameOf, type Bag } from '../values/properties.ts';
import { isFunction } from '../values/type-guards.ts';
import { need } from '../values/usage.ts';
import type { Invocation } from './call-log.ts';
import { constructFor } from './constructing.ts';

/** What a rule does with a call. */
export interface Answer {
  /** What the answer does with its value. */
  readonly kind: 'return' | 'returnInTurn' | 'throw' | 'yield' | 'compute' | 'callThrough';
  /** Set if the result, or the error, comes in a promise. */
  readonly isPromised?: true;
  /** What the user gave for the answer. */
  readonly value: unknown;
  /** `runReal` does what a spy does with a call that no rule answers. */
  run(call: Invocation, runReal?: () => unknown): unknown;
}

/** Returns the value as it is, even if it is a prophecy. */
export function returningLiteral(value: unknown): Answer {
  return { kind: 'return', value, run: () => value };
}

export function returning(value: unknown): Answer {
  return returningLiteral(reveal(value));
}

/** Gives one value to each call, and repeats the last. */
export function returningInTurn(values: readonly unknown[]): Answer {
  if (values.length < 2) return returning(values[0]);
  let turn = 0;
  const run = (): unknown => reveal(values[Math.min(turn++, values.length - 1)]);
  return { kind: 'returnInTurn', value: values, run };
}

/** Returns an answer that is worked out at each call. `value` is what the user wrote for it. */
export function answeringBy(value: unknown, run: Answer['run']): Answer {
  return { kind: 'compute', value, run };
}

/** Passes a call on to the real function. By default, as a spy passes on one that no rule answers. */
export function callingThrough(run: Answer['run'] = (_, runReal) => runReal?.()): Answer {
  return { kind: 'callThrough', value: undefined, run };
}

/** Stands for the `this` of each call. */
export const CALLERS_THIS: unique symbol = Symbol();

/** Runs a function with `self` as its `this`. A class is constructed, if the call was made with `new`. */
export function running(fn: AnyFunction, self: unknown): Answer {
  return answeringBy(fn, (call) => {
    if (call.newTarget && isConstructor(originalFunction(fn))) {
      return constructFor(call.newTarget, fn, call.args);
    }
    return reveal(Reflect.apply(fn, self === CALLERS_THIS ? call.self : self, call.args));
  });
}

/** Answers with a function of the arguments, or with a reusable `{ execute(args) }`. */
export function computing(given: unknown, self: unknown, who: string): Answer {
  const answer = reveal(given);
  if (isFunction(answer)) return running(answer, self);
  const execute = (answer as Bag | undefined)?.['execute'];
  need(
    isFunction(execute),
    who,
    'a function or { execute(args) } (willReturn takes a value)',
    answer,
  );
  return answeringBy(answer, ({ args }) => reveal(execute.call(answer, [...args])));
}

export function throwing(given: unknown, who: string): Answer {
  const error = originalFunction(given);
  const valid = isFunction(error) ? isClass(error) : error !== undefined;
  need(valid, who, 'an error or an error class', error);
  function run(): never {
    throw isClass(error) ? new error() : reveal(error);
  }
  return { kind: 'throw', value: error, run };
}

/** The promise is made by the call, so a rule that goes unused leaves no rejection behind. */
export function promising(answer: Answer, subject: { name: string }): Answer {
  // deno-lint-ignore require-await
  const promiseFor = async (call: Invocation): Promise<unknown> => answer.run(call);
  function run(call: Invocation): Promise<unknown> {
    const { args } = call;
    const promise = promiseFor(call);
    // An `await` of the double ignores what `then` returns, and waits for a callback.
    const isAwaited = args.length === 2 && args.every(isResolver) && /\bthen$/.test(subject.name);
    if (isAwaited) promise.then(...(args as [Callable, Callable]));
    return promise;
  }
  return { ...answer, isPromised: true, run };
}

/** Whether `value` is one of the two functions by which the engine settles a promise. */
function isResolver(value: unknown): boolean {
  return isFunction(value) && !nameOf(value) && isNative(value);
}

export function yielding(items: unknown): Answer {
  need(isIterable(items), 'willYield', 'a list of items', items);
  const list = Array.from(items, reveal);
  return { kind: 'yield', value: list, run: () => generate(list) };
}

/** Returns a generator that is async too, for code that asks for that. Both forms share one position. */
function generate(items: unknown[]): Generator<unknown> {
  const generator = (function* () {
    yield* items;
  })();
  return Object.assign(generator, {
    async *[Symbol.asyncIterator]() {
      for (const item of generator) yield item;
    },
  });
}
