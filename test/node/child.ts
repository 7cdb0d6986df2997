import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MOD = new URL('../../mod.js', import.meta.url);

export function node(...args: string[]) {
  const env = {
    ...process.env,
    // With this variable set, the child would take itself for a part of the present test run.
    NODE_TEST_CONTEXT: undefined,
    // No child uses the network, and parsing certificates triples the time that Node takes to start.
    NODE_EXTRA_CA_CERTS: undefined,
  };
  return spawnSync(process.execPath, args, { env, encoding: 'utf8' });
}

/** Runs a script in a real Node process, with the library and `test` in scope. */
export function runNode(flags: string[], body: string) {
  const folder = mkdtempSync(join(tmpdir(), 'foresay-'));
  const file = join(folder, 'case.test.mjs');
  const head = `import { Arg, calls, clearCalls, inOrder, on, Prophet, spy, stub, stubFn, verify } from '${MOD}';`;
  writeFileSync(
    file,
    `${head} ${flags.includes('--test') ? "import { describe, test } from 'node:test';" : ''}\n${body}`,
  );
  try {
    const { status, stdout, stderr } = node(...flags, file);
    return { status, output: stdout + stderr };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
