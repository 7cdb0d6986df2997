// Joins the declarations that some entries need into one file.
// It relies on the compiler's layout, in which each statement starts a line. Its other lines are indented,
// unless they close it, or a doc comment follows its `=`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const STATEMENT =
  /^(?:\/\*\*(?:(?!\*\/)[^])*\*\/\n)?(?:import|export|declare|type|interface) .*(?:(?<== )\n\/\*\*.*\n.*|\n[ }\])].*)*/gm;
const DECLARED_NAME =
  /^(?:export )?(?:declare )?(?:abstract )?(?:type|interface|const|function|class) (\w+)/m;
const LINK = /^(import|export) (?:type )?\{([^}]*)\} from '(.*)\.ts';/m;

/** Reads one module: what it declares under each name, and where its other names come from. */
function parse(file) {
  const module = { declared: new Map(), linked: new Map(), reexported: [] };
  for (const [statement] of readFileSync(file, 'utf8').matchAll(STATEMENT)) {
    const [, keyword, list, path] = LINK.exec(statement) ?? [];
    for (const name of list?.replaceAll('type ', '').match(/\w+/g) ?? []) {
      module.linked.set(name, join(dirname(file), `${path}.d.ts`));
      if (keyword === 'export') module.reexported.push(name);
    }
    const name = DECLARED_NAME.exec(statement)?.[1];
    // A function has a statement for each overload.
    if (name) module.declared.set(name, [...(module.declared.get(name) ?? []), statement]);
  }
  return module;
}

function joined(entries) {
  const homes = new Map();
  const statements = [];
  const modules = new Map();

  function moduleAt(file) {
    if (!modules.has(file)) modules.set(file, parse(file));
    return modules.get(file);
  }

  function include(name, file) {
    const { declared, linked } = moduleAt(file);
    if (linked.has(name)) return include(name, linked.get(name));
    if (homes.get(name) === file) return;
    if (homes.has(name)) throw new Error(`Rename ${name} in ${file} or in ${homes.get(name)}.`);
    homes.set(name, file);

    const text = declared.get(name).join('\n');
    statements.push(text.replaceAll(/^export /gm, ''));
    const code = text.replaceAll(/\/\*\*[^]*?\*\/|'.*?'/g, '');
    for (const word of new Set(code.match(/\b\w+\b(?!\??[:(])/g))) {
      if (declared.has(word) || linked.has(word)) include(word, file);
    }
  }

  const names = entries.flatMap((file) => {
    const { reexported } = moduleAt(file);
    for (const name of reexported) include(name, file);
    return reexported;
  });
  return [
    '/// <reference lib="esnext.disposable" />',
    `export {\n${names.map((name) => `    ${name},\n`).join('')}};`,
    ...statements,
  ].join('\n\n');
}

/** `entries` are paths from the root, with no ending. An entry may hold nothing but re-exports. */
export function declarationsOf(entries) {
  const folder = mkdtempSync(join(tmpdir(), 'foresay-'));
  try {
    const command = [
      'node_modules/typescript/bin/tsc',
      '--emitDeclarationOnly',
      '--outDir',
      folder,
    ];
    execFileSync(process.execPath, command, { stdio: 'inherit' });
    return `${joined(entries.map((entry) => join(folder, `${entry}.d.ts`)))}\n`;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
