// What foresay knows of Node's own modules. A browser must load this file, so it imports none.
import { warnOfMissingPart } from '../checks/warning.ts';
import { ownProcess } from '../values/built-ins.ts';

const sync = ownProcess?.getBuiltinModule?.('module')?.syncBuiltinESMExports;
let hasSynced = false;

export function isEnvironment(object: object): boolean {
  return object === ownProcess?.env;
}

const modules = new WeakSet<object>();
let entriesRead = 0;

/** Only loaded modules are asked for, since loading some of the others prints a warning. */
function isNodeModule(object: object): boolean {
  const { moduleLoadList: loaded, versions } = ownProcess!;
  if (!loaded && !versions?.bun && !versions?.deno) {
    const loss = "named imports of Node's modules do not follow a patch";
    warnOfMissingPart('Node', 'process.moduleLoadList', loss);
  }
  while (loaded && entriesRead < loaded.length) {
    const name = /^NativeModule (?!internal)(.*)/.exec(loaded[entriesRead++]!)?.[1];
    const exports = name && ownProcess!.getBuiltinModule!(`node:${name}`);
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
