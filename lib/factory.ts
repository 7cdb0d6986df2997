import { isObject } from './brand.ts';
import { DoubleCache } from './cache.ts';
import { Double, type Ledger } from './double.ts';
import { isClass, nameOf, type Constructor } from './objects.ts';
import { readOptions, type Options } from './options.ts';
import type { Prophesize } from './prophecy-types.ts';
import { prophesy } from './prophecy.ts';
import type { Spy, Stub, StubFn } from './spec-types.ts';
import { withSpec } from './spec.ts';
import { SpyDouble, watch } from './spy-double.ts';
import { makeEntries } from './stack.ts';
import { StubDouble } from './stub-double.ts';
import { need } from './usage.ts';

export interface Factory {
  stub: Stub;
  stubFn: StubFn;
  spy: Spy;
  prophesize: Prophesize;
}

/** The functions that make one prophet's doubles out of the user's arguments. */
export function factoryFor(defaults: Options, ledger: Ledger): Factory {
  const cache = new DoubleCache();
  return makeEntries({
    stub(first: unknown, second: unknown, third: unknown): object {
      const source = isSource(first) ? first : undefined;
      const spec = source === undefined ? first : second;
      const options = readOptions(source === undefined ? second : third, defaults);
      const build = (): Double => withSpec(stubDouble(source, options, ledger), spec);
      return (options.cache && source ? cache.find(source, options, spec, build) : build()).face;
    },

    stubFn(behaviour: unknown, options: unknown): object {
      return withSpec(new Double('stubFn', readOptions(options, defaults), ledger), behaviour).face;
    },

    spy(real: unknown, spec: unknown, given: unknown): object {
      need(isObject(real), 'spy', 'a real object or function', real);
      const options = { ...readOptions(given, defaults), lenient: true };
      if (typeof real !== 'function')
        return withSpec(new SpyDouble(real, options, ledger), spec).face;
      const double = withSpec(new Double(nameOf(real) || 'spy', options, ledger), spec);
      return watch(double.method(undefined), real);
    },

    prophesize(first: unknown, second: unknown): object {
      const [source, options] = isSource(first) ? [first, second] : [undefined, first ?? second];
      return prophesy(stubDouble(source, readOptions(options, defaults), ledger));
    },
  }) as Factory;
}

/** Whether the first argument says what to double, rather than how. */
function isSource(value: unknown): value is string | Function {
  return typeof value === 'string' || typeof value === 'function';
}

function stubDouble(given: unknown, options: Options, ledger: Ledger): StubDouble {
  const { transformClass } = options;
  const source = typeof given === 'string' && transformClass ? transformClass(given) : given;
  need(
    typeof source === 'string' || isClass(source) || given === undefined,
    source === given ? 'A double' : 'A double from transformClass',
    'a class or a name (stubFn doubles a function)',
    source,
  );
  return new StubDouble(source as Constructor | string | undefined, options, ledger);
}
