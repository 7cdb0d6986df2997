const MARK = Symbol.for('foresay.wrapped');

/** Returns true only the first time for each object, however often an entry is loaded. */
export function markOnce(object: object): boolean {
  if (Object.hasOwn(object, MARK)) return false;
  Object.defineProperty(object, MARK, {});
  return true;
}
