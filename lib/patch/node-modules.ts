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

/** Only loaded modules are asked for, since loading some of the others prints a warning. */
function isNodeModule(object: object): boolean {
  return !!process!.moduleLoadList?.some((entry) => {
    const name = /^NativeModule (?!internal)(.*)/.exec(entry)?.[1];
    return name && process!.getBuiltinModule!(`node:${name}`) === object;
  });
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
