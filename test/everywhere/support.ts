import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { after } from 'node:test';

export const HERE = import.meta.dirname;
export const ROOT = resolve(HERE, '../..');
export const otherVersion = (path: string) => join(HERE, 'versions/node_modules', path);
export const tool = (path: string) => join(HERE, 'node_modules', path);

/** The Node that runs npm. These tests themselves run on Node 24, which needs no build. */
export const NODE = process.env.npm_node_execpath ?? 'node';
export const nodeAt = (version: string) => otherVersion(`node-${version}/bin/node`);
export const NODE_24 = nodeAt('24');
export const DENO = tool('.bin/deno');
export const BUN = tool('.bin/bun');

/** The script `run` packs this, and installs it beside itself. */
export const TARBALL = join(HERE, '.build/foresay.tgz');

export const MAIN_JOB = readFileSync(join(HERE, 'packaging/fixtures/main-job.ts'), 'utf8');
export const MAIN_JOB_OUTPUT = '[3,["Ada",null],2,1,true,7,true]\n';

const env = {
  ...process.env,
  NODE_TEST_CONTEXT: undefined,
  // Jest, Vitest and Bun write no new snapshot under CI.
  CI: undefined,
  NO_COLOR: '1',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  CHECKPOINT_DISABLE: '1',
  // Generating a Prisma client needs no engine, and this keeps one from being downloaded.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

export function run(cwd: string, command: string, ...args: string[]) {
  const result = spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: 1e8 });
  if (result.error) throw result.error;
  return { status: result.status, stdout: result.stdout, output: result.stdout + result.stderr };
}

/** Node 20 takes three times as long to start if it has extra certificates to parse. */
const offline = { ...env, NODE_EXTRA_CA_CERTS: undefined };

/** Like `run`, for commands that need no network and may run side by side. */
export async function start(cwd: string, [command, ...args]: string[], more: object = {}) {
  const child = spawn(command!, args, { cwd, env: { ...offline, ...more } });
  const [stdout, stderr, [status]] = await Promise.all([
    textOf(child.stdout),
    textOf(child.stderr),
    once(child, 'close'),
  ]);
  return { status, output: stdout + stderr };
}

export function succeed(cwd: string, command: string, ...args: string[]) {
  const result = run(cwd, command, ...args);
  assert.equal(result.status, 0, `${command} ${args.join(' ')}\n${result.output}`);
  return result;
}

/** A new folder outside the checkout, which goes when the tests end. */
export function folderWith(files: Record<string, string>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'foresay-')));
  after(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** A project in which the tarball is installed. */
export function projectWith(files: Record<string, string>) {
  const project = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  cpSync(join(HERE, '.build/node_modules'), join(project, 'node_modules'), { recursive: true });
  return project;
}

/** Lends a project some of the packages that are installed here. */
export function link(project: string, ...names: string[]) {
  for (const name of names) symlinkSync(tool(name), join(project, 'node_modules', name));
}
