// What foresay knows of Node's own modules. A browser must load this file, so it imports none.
const { process } = globalThis as {
  process?: {
    env: object;
    moduleLoadList?: string[];
    getBuiltinModule?(name: string): { syncBuiltinESMExports(): void } | undefined;
  };
};

const sync = process?.getBuiltinModule?.('module')?.syncBuiltinESMExports;
let hasSynced = false;

export function isEnvironment(object: object): boolean {
  return object === process?.env;
}

const modules = new WeakSet<object>();
let entriesRead = 0;

/** Only loaded modules are asked for, since loading some of the others prints a warning. */
function isNodeModule(object: object): boolean {
  const loaded = process!.moduleLoadList ?? [];
  while (entriesRead < loaded.length) {
    const name = /^NativeModule (?!internal)(.*)/.exec(loaded[entriesRead++]!)?.[1];
    const exports = name && process!.getBuiltinModule!(`node:${name}`);
    if (exports) modules.add(exports);
  }
  return modules.has(object);
}

/** This publishes every library's mocks of every module, so it is done only where it is needed. */
export function updateNamedImports(object: object): void {
  if (!sync || !isNodeModule(object)) return;
  sync();
  hasSynced = true;
}

/** Another library may since have removed a mock that was published along with a patch. */
export function updateNamedImportsAgain(): void {
  if (hasSynced) sync!();
  hasSynced = false;
}
