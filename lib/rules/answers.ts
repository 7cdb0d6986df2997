import type { AnyFunction } from '../types/basics.ts';
import { reveal } from '../values/brand.ts';
import { isClass, isIterable, type Callable } from '../values/kinds.ts';
import { isNative, nameOf, type Bag } from '../values/properties.ts';
import { need } from '../values/usage.ts';

/** What a rule does with a call. */
export type Answer = (args: readonly unknown[]) => unknown;

export function returning(value: unknown): Answer {
  const revealed = reveal(value);
  return () => revealed;
}

/** Gives one value to each call, and repeats the last. */
export function returningInTurn(values: readonly unknown[]): Answer {
  if (values.length < 2) return returning(values[0]);
  let turn = 0;
  return () => reveal(values[Math.min(turn++, values.length - 1)]);
}

export function running(fn: AnyFunction, self: unknown): Answer {
  return (args) => reveal(Reflect.apply(fn, self, args));
}

/** Answers with a function of the arguments, or with a reusable `{ execute(args) }`. */
export function computing(given: unknown, self: unknown, who: string): Answer {
  const answer = reveal(given);
  if (typeof answer === 'function') return running(answer, self);
  const execute = (answer as Bag | undefined)?.execute;
  need(
    typeof execute === 'function',
    who,
    'a function or { execute(args) } (willReturn takes a value)',
    answer,
  );
  return (args) => reveal(execute.call(answer, [...args]));
}

export function throwing(error: unknown, who: string): Answer {
  const valid = typeof error === 'function' ? isClass(error) : error !== undefined;
  need(valid, who, 'an error or an error class', error);
  return () => {
    throw isClass(error) ? new error() : reveal(error);
  };
}

/** The promise is made by the call, so a rule that goes unused leaves no rejection behind. */
export function promising(answer: Answer, method: { name: string }): Answer {
  // deno-lint-ignore require-await
  const promiseFor = async (args: readonly unknown[]): Promise<unknown> => answer(args);
  return (args) => {
    const promise = promiseFor(args);
    // An `await` of the double ignores what `then` returns, and waits for a callback.
    const isAwaited = args.length === 2 && args.every(isResolver) && /\bthen$/.test(method.name);
    if (isAwaited) promise.then(...(args as [Callable, Callable]));
    return promise;
  };
}

/** Whether `value` is one of the two functions by which the engine settles a promise. */
function isResolver(value: unknown): boolean {
  return typeof value === 'function' && !nameOf(value) && isNative(value);
}

export function yielding(items: unknown): Answer {
  need(isIterable(items), 'willYield', 'a list of items', items);
  const list = Array.from(items, reveal);
  return () => generate(list);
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
