import { translate, unwrappedMatchers } from './call-matchers.ts';

type Assert = (this: object, ...args: unknown[]) => unknown;

export interface Chai {
  Assertion: { prototype: object };
  util: {
    flag(assertion: object, name: string, ...value: unknown[]): unknown;
    overwriteMethod(owner: object, name: string, wrap: (original: Assert) => Assert): void;
  };
}

interface SoftTest {
  result?: { errors?: { stack?: unknown }[] };
}

/** Vitest shows the source of an error's top frame, which must be the user's. */
function hideOurFrame(error: { stack?: unknown } | undefined): void {
  if (typeof error?.stack !== 'string') return;
  error.stack = error.stack.replace(/\n.*foresayMatcher.*/, '');
}

function takingDoubles(name: string, original: Assert, { flag }: Chai['util']): Assert {
  return function foresayMatcher(...args) {
    const received = flag(this, 'object');
    try {
      const translated = translate(name, received, args, !!flag(this, 'negate'));
      if (!translated) return original.apply(this, args);
      flag(this, 'object', translated.mock);
      return void original.apply(this, translated.args);
    } catch (error) {
      hideOurFrame(error as Error);
      throw error;
    } finally {
      flag(this, 'object', received);
      // A soft assertion stores its error, and throws nothing.
      const softTest = flag(this, 'soft') && flag(this, 'vitest-test');
      hideOurFrame((softTest as SoftTest | undefined)?.result?.errors?.at(-1));
    }
  };
}

/** Makes Vitest's call matchers take doubles. */
export function wrapMatchers({ Assertion: { prototype }, util }: Chai): void {
  for (const name of unwrappedMatchers(prototype)) {
    util.overwriteMethod(prototype, name, (original) => takingDoubles(name, original, util));
  }
}
