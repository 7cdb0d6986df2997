// The text by which people know a value whose fields say little, such as a Decimal or a Request.
import { prototypeOf } from './built-ins.ts';
import { doublePrototypes, PARTLY_READABLE, traitsOf } from './classes.ts';
import { kindOf, plainKindOf, type Callable } from './kinds.ts';
import { libraryValueName } from './library-values.ts';
import { dataAt, descriptorOf, isNative } from './properties.ts';

/** What tells one Request, Response, File, Blob or Event from another. */
const IDENTIFYING_GETTERS = ['method', 'status', 'url', 'name', 'type'];

/** Returns the tag of a DOM node, as in `<button>`, or `undefined` for any other value. */
export function tagOf(value: object): string | undefined {
  const name = kindOf(value) === 'Platform' && readPlatformGetter(value, 'nodeName');
  return name ? `<${String(name).toLowerCase()}>` : undefined;
}

/** Returns the one value that stands for an instance in a message, if there is one. */
export function ownTextOf(value: object): unknown {
  try {
    if (plainKindOf(value) || doublePrototypes.has(prototypeOf(value)!)) return undefined;
    const kind = kindOf(value);
    if (PARTLY_READABLE.includes(kind)) {
      const parts = IDENTIFYING_GETTERS.map((key) => readPlatformGetter(value, key));
      return parts.filter((part) => part && part !== 'default').join(' ') || undefined;
    }
    // The toString of a library's date drops the milliseconds.
    if (libraryValueName(value) !== undefined) {
      return ask(value, 'toJSON') ?? ask(value, 'toString');
    }
    // A user's toString may hide fields or fill a cache, so it is asked only if there are no fields.
    if (Object.keys(value).length || (kind && kind !== 'Platform')) return undefined;
    return ask(value, 'toString') ?? ask(value, 'toJSON');
  } catch {
    return undefined;
  }
}

/** Calls a method of the value's class. */
function ask(value: object, key: string): unknown {
  const method = dataAt(value, key) as Callable | undefined;
  // A native toString may be the one that all objects share, which would run a getter of the user's.
  const answer = key === 'toString' && isNative(method) ? undefined : method?.call(value);
  return answer === value ? undefined : answer;
}

/** Runs the platform's getter, and not one of a user's subclass. */
function readPlatformGetter(value: object, key: string): unknown {
  let prototype = prototypeOf(value);
  while (typeof traitsOf(prototype).type !== 'string') prototype = prototypeOf(prototype!);
  return descriptorOf(prototype, key)?.get?.call(value);
}
