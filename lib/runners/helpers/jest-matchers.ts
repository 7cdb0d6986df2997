import { translate, unwrappedMatchers } from './call-matchers.ts';

type Assert = (this: { isNot?: boolean }, received: unknown, ...args: unknown[]) => unknown;

/** Makes Jest's call matchers take doubles. */
export function wrapMatchers(): void {
  const matchers: Record<string, Assert> = Reflect.get(
    globalThis,
    Symbol.for('$$jest-matchers-object'),
  ).matchers;
  for (const name of unwrappedMatchers(matchers)) {
    const original = matchers[name]!;
    const wrapped: Assert = function (received, ...args) {
      const translated = translate(name, received, args, !!this.isNot);
      return original.call(
        this,
        translated ? translated.mock : received,
        ...(translated?.args ?? args),
      );
    };
    // With this mark, Jest points a failure at the user's line.
    matchers[name] = Object.assign(wrapped, { [Symbol.for('$$jest-internal-matcher')]: true });
  }
}
