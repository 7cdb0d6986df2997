// State that objects keep out of their properties.

/** The state of a built-in that keeps it out of its properties: a primitive, or a list. */
export function contentOf(value: object, kind: unknown): unknown {
  switch (kind) {
    case 'Date':
      return new Date((value as Date).getTime()).toJSON();
    case 'RegExp':
    case 'URL':
    case 'URLSearchParams':
      return String(value);
    case 'Number':
    case 'String':
    case 'Boolean':
      return value.valueOf();
    case 'Headers':
      return [...(value as Iterable<unknown>)];
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return new Uint8Array(value as ArrayBuffer);
    case 'View': {
      const { buffer, byteOffset, byteLength } = value as ArrayBufferView;
      return 'length' in value ? value : new Uint8Array(buffer, byteOffset, byteLength);
    }
  }
  return undefined;
}

/** Has behaviour but shows no state, so two of them may differ in ways that cannot be seen. */
export function isOpaque(value: object): boolean {
  return (
    Object.values(value).every((item) => item === undefined) &&
    hasBehaviour(Object.getPrototypeOf(value))
  );
}

function hasBehaviour(prototype: object): boolean {
  const parent: object | null = Object.getPrototypeOf(prototype);
  // The prototype with no parent is Object's.
  return (
    !!parent &&
    (Reflect.ownKeys(prototype).some((key) => key !== 'constructor') || hasBehaviour(parent))
  );
}

/** What `toJSON()` shows of an opaque instance, if anything. */
export function jsonOf(value: { toJSON?: unknown }): unknown {
  const json: unknown = typeof value.toJSON === 'function' ? value.toJSON() : undefined;
  return json === value ? undefined : json;
}
