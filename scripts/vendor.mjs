// npm run vendor -- DIR [RUNNER…]: writes a copy of foresay that needs no build and no install.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { BUNDLE_OPTIONS } from './bundling.mjs';
import { declarationsOf } from './declarations.mjs';

const ENTRIES = ['mod', 'lib/patch/mod'];

/** For each runner, the line that loads its entry. */
const CONFIGURATION = {
  node: (path) => `node --import ${path} --test`,
  vitest: (path) => `setupFiles: ['${path}']`,
  jest: (path) => `setupFilesAfterEnv: ['${path}']`,
  mocha: (path) => `mocha --require ${path}`,
  bun: (path) => `preload = ["${path}"]`,
  deno: (path) => `deno test --preload ${path}`,
};

/** The start of a file that this command has written. */
const OUR_MARK = /^\/\*! foresay \S+, commit [\da-f]+/;

function stop(message) {
  console.error(message);
  process.exit(1);
}

function git(...args) {
  try {
    return execFileSync('git', args, { encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch {
    return stop('A copy names its commit, so run this in a git clone of foresay.');
  }
}

function header() {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const changes = git('status', '--porcelain', 'mod.ts', 'lib') ? ', with local changes' : '';
  const licence = readFileSync('LICENSE', 'utf8')
    .trim()
    .replaceAll(/^/gm, ' * ')
    .replaceAll(/ +$/gm, '');
  return `/*! foresay ${version}, commit ${git('rev-parse', 'HEAD')}${changes}, MIT licence
 * Written by \`npm run vendor\`, which will overwrite any edit.
 *
${licence}
 */
// deno-lint-ignore-file
/* eslint-disable */
/* oxlint-disable */
`;
}

async function bundle(modules, format) {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    ...BUNDLE_OPTIONS,
    stdin: {
      contents: modules.map((path) => `export * from './${path}.ts';`).join(''),
      resolveDir: '.',
    },
    format,
    write: false,
  });
  return outputFiles[0].text;
}

async function filesFor(runners) {
  const types = declarationsOf(ENTRIES);
  // Deno does not look for declarations beside a module.
  const files = {
    'foresay.mjs': `// @ts-self-types="./foresay.d.mts"\n${await bundle(ENTRIES, 'esm')}`,
    'foresay.d.mts': types,
  };
  for (const runner of runners) {
    files[`foresay-${runner}.mjs`] = await bundle([`lib/runners/${runner}`], 'esm');
  }
  if (!runners.includes('jest')) return files;
  return {
    ...files,
    'foresay.cjs': await bundle(ENTRIES, 'cjs'),
    'foresay.d.cts': types,
    'foresay-jest.cjs': await bundle(['lib/runners/jest'], 'cjs'),
  };
}

function mayWrite(file) {
  const found = lstatSync(file, { throwIfNoEntry: false });
  return !found || (found.isFile() && OUR_MARK.test(readFileSync(file, 'utf8')));
}

/** Returns the root of the project that holds a folder, if a file marks one. */
function projectOf(folder) {
  if (['package.json', 'deno.json', '.git'].some((name) => existsSync(join(folder, name))))
    return folder;
  return dirname(folder) === folder ? undefined : projectOf(dirname(folder));
}

/** Returns the folder from which a runner will read its paths. It is never this clone, unless that holds the copy. */
function rootFor(folder, typedIn) {
  const isUnderTypedIn = !relative(typedIn, folder).startsWith('..');
  return projectOf(folder) ?? (isUnderTypedIn ? typedIn : dirname(folder));
}

const [given, ...named] = process.argv.slice(2);
const known = Object.keys(CONFIGURATION);
const usage = `Write npm run vendor -- DIR [RUNNER…]. The runners are ${known.join(', ')}.`;
const unknown = named.find((name) => !known.includes(name));
if (!given || given.startsWith('-')) stop(`Name the folder to write to. ${usage}`);
if (unknown) stop(`There is no runner called ${unknown}. ${usage}`);
if (!existsSync('node_modules/esbuild')) stop('Run npm ci in the clone first.');

// npm runs a script in the clone, and tells where the user was.
const typedIn = process.env.INIT_CWD ?? process.cwd();
const folder = resolve(typedIn, given);
if (existsSync(folder) && !existsSync(`${folder}/.`)) stop(`${folder} is a file. Name a folder.`);

const runners = named.length ? [...new Set(named)] : ['node'];
const [top, files] = [header(), await filesFor(runners)];
const paths = Object.keys(files).map((name) => join(folder, name));
const others = paths.filter((path) => !mayWrite(path));
if (others.length) {
  stop(
    `Nothing was written, since this command did not write ${others.join(', ')}. Move that away, or name another folder.`,
  );
}

mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(files)) {
  writeFileSync(join(folder, name), top + text);
  console.log(`Wrote ${join(folder, name)}`);
}
const root = rootFor(folder, typedIn);
for (const runner of runners) {
  const entry = join(folder, `foresay-${runner}.${runner === 'jest' ? 'cjs' : 'mjs'}`);
  const path = relative(root, entry).replaceAll('\\', '/');
  console.log(
    `\nFor ${runner}, add this line in ${root}:\n  ${CONFIGURATION[runner](`./${path}`)}`,
  );
}
