// Makes errors and predictions point at the user's code, and not at the library's.
import type { Callable } from './kinds.ts';
import type { Bag } from './properties.ts';
import { isString } from './type-guards.ts';

/** A place in the user's code. */
export interface Site {
  stack?: string;
}

/** The function by which the user's code came into the library. A stack starts at its caller. */
let stackBoundary: unknown;

/** Runs `action` on behalf of `boundary`, a function or a class that the user's code has called. */
export function withBoundary<T>(boundary: unknown, action: () => T): T {
  const outer = stackBoundary;
  stackBoundary = boundary;
  try {
    return action();
  } finally {
    stackBoundary = outer;
  }
}

/** Wraps a function that users call, so that its errors and predictions point at their line. */
export function apiFunction<F extends (...args: never) => unknown>(fn: F): F {
  // This repeats `withBoundary`, which would cost each call a closure.
  return function foresay(this: unknown, ...args: unknown[]): unknown {
    const outer = stackBoundary;
    stackBoundary = foresay;
    try {
      return Reflect.apply(fn, this, args);
    } finally {
      stackBoundary = outer;
    }
  } as unknown as F;
}

/** Applies `apiFunction` to each method of `owner`. Those methods must not call each other. */
export function apiMethods(owner: object): unknown {
  for (const [name, method] of methodsOf(owner)) (owner as Bag)[name] = apiFunction(method);
  return owner;
}

/** Lists the methods of a prototype or a literal, each with its name. */
export function methodsOf(owner: object): [string, Callable][] {
  return Object.getOwnPropertyNames(owner)
    .filter((name) => name !== 'constructor')
    .map((name) => [name, (owner as Bag)[name] as Callable]);
}

/** Takes a call out of tail position, where Bun would drop the frame of a stack boundary. */
export function keepFrame<T>(result: T): T {
  return result;
}

/** Gives `site` the user's stack. That takes microseconds, so a call that succeeds must avoid it. */
export function captureSite(site: Site = {}, boundary: unknown = stackBoundary): Site {
  const engine = Error as { captureStackTrace?(site: Site, boundary: unknown): void };
  if (engine.captureStackTrace) {
    engine.captureStackTrace(site, boundary);
  } else {
    // Firefox before 138 and Safari before 17.2. Their frames start with the function's name.
    const frames = stackOf(new Error()).split('\n');
    const prefix = `${(boundary as { name: string } | undefined)?.name}@`;
    site.stack = frames.slice(frames.findIndex((frame) => frame.startsWith(prefix)) + 1).join('\n');
  }
  return site;
}

/** A user's `Error.prepareStackTrace` may make a stack of anything. */
export function stackOf({ stack }: Site): string {
  return isString(stack) ? stack : '';
}

/** Returns the frames in V8's format, whatever the engine. Built-ins have no line, and are left out. */
export function framesOf(site: Site & { message?: string }): string[] {
  const frames = stackOf(site)
    .replace(site.message ?? '', '')
    .replace(
      /^(?! )(.*?)@(.*:\d+:\d+)$/gm,
      (_, name, place) => `    at ${name ? `${name} (${place})` : place}`,
    );
  return frames.match(/^ +at (?!.*\(native:).*:\d+.*/gm) ?? [];
}

/** Returns the top frame, as in `at send (mail.ts:3:9)`. */
export function lineOf(site: Site): string {
  return framesOf(site)[0]?.trim() ?? 'at an unknown line';
}

/** Whether a frame is in a package or in the runtime. A read by foresay itself is the user's. */
export function isInLibrary(line: string): boolean {
  return /[ (](node|ext):|node_modules[\\/](?!.*foresay[\\/](dist|lib)\b)/.test(line);
}

/** Gives `error` the stack of an earlier place, which says more than the present one. */
export function pointAt<E extends Error>(error: E, site: Site): E {
  // Deno prints the message, and then all but the first line of a stack that was assigned.
  const head = 'Deno' in globalThis ? String(error).split('\n', 1)[0] : error;
  error.stack = [head, ...framesOf(site)].join('\n');
  return error;
}

/** Adds to an error's message, and to the copy of that in its stack. */
export function addParagraph(error: Error, text: string): Error {
  const [{ message }, stack] = [error, stackOf(error)];
  error.message = `${message.trimEnd()}\n\n${text}`;
  error.stack = stack.replace(message, () => error.message);
  return error;
}
