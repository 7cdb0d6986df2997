/** A place in the user's code. */
export interface Site {
  stack?: string;
}

/** The function through which the user's code came into the library. Stacks start below it. */
let entrance: unknown;

/** Marks `fn` as the entrance, and gives the one to restore afterwards. */
export function enter(fn: unknown): unknown {
  const outer = entrance;
  entrance = fn;
  return outer;
}

/** Wraps a public function, so that its errors and predictions point at its caller. */
export function apiFunction<F extends (...args: never) => unknown>(fn: F): F {
  return function foresay(this: unknown, ...args: unknown[]): unknown {
    const outer = enter(foresay);
    try {
      return Reflect.apply(fn, this, args);
    } finally {
      enter(outer);
    }
  } as unknown as F;
}

/** Takes a call out of tail position. Bun drops the frame of an entrance that ends in one. */
export function keepFrame<T>(result: T): T {
  return result;
}

/** Makes each method of `owner` an entry. They must not call each other. */
export function apiMethods(owner: object): unknown {
  const methods = owner as Record<string, (...args: never) => unknown>;
  for (const name of Object.getOwnPropertyNames(owner)) {
    if (name !== 'constructor') methods[name] = apiFunction(methods[name]!);
  }
  return owner;
}

/** Gives `site` the user's stack. It takes microseconds: keep it off the path of a call. */
export function captureSite(site: Site = {}, below: unknown = entrance): Site {
  const engine = Error as { captureStackTrace?(site: Site, below: unknown): void };
  if (engine.captureStackTrace) {
    engine.captureStackTrace(site, below);
  } else {
    // Firefox before 138 and Safari before 17.2. Their frames start with the function's name.
    const frames = new Error().stack?.split('\n') ?? [];
    const top = frames.findIndex((frame) =>
      frame.startsWith(`${(below as Function | undefined)?.name}@`),
    );
    site.stack = frames.slice(top + 1).join('\n');
  }
  return site;
}

/** Writes Firefox's and Safari's frames as V8 does, and leaves out built-ins, which lead nowhere. */
function framesOf({ stack = '', message = '' }: Site & { message?: string }): string[] {
  const frames = stack
    .replace(message, '')
    .replace(
      /^(?! )(.*?)@(.*:\d+:\d+)$/gm,
      (_, name, place) => `    at ${name ? `${name} (${place})` : place}`,
    );
  return frames.match(/^ +at (?!.*\(native:).*:\d+.*/gm) ?? [];
}

/** The top frame, as in `at send (mail.ts:3:9)`. */
export function lineOf(site: Site): string {
  return framesOf(site)[0]?.trim() ?? 'at an unknown line';
}

/** Points `error` at an earlier place, where that says more than the present one. */
export function pointAt<E extends Error>(error: E, site: Site): E {
  error.stack = [error, ...framesOf(site)].join('\n');
  return error;
}
