// What the types cost the compiler. The peers and the SDKs are those that test/everywhere installs.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { range } from './batches.ts';
import { sourceAt, sourceOfToday } from './drift.ts';
import { newFolder } from './measure.ts';
import { MOST_INSTANTIATIONS, LAST_RELEASE } from './targets.ts';
import { OUR_DOUBLES, SDK_RULES, THEIR_DOUBLES } from './type-programs.ts';

const PACKAGES = resolve('test/everywhere/node_modules');
const LINKED = [
  '@aws-sdk',
  '@jest',
  '@types',
  'ioredis',
  'jest-mock-extended',
  'stripe',
  'typeorm',
];
const COMPILERS = {
  '5.9': join(PACKAGES, 'typescript/bin/tsc'),
  '7': resolve('node_modules/typescript/bin/tsc'),
};

/** Returns a project in which a source's declarations are installed as foresay. */
function projectFor(source: string): string {
  execFileSync('test/everywhere/install', { stdio: 'inherit' });
  const project = newFolder();
  const installed = join(project, 'node_modules/foresay');
  mkdirSync(installed, { recursive: true });
  for (const name of LINKED) symlinkSync(join(PACKAGES, name), join(project, 'node_modules', name));
  writeFileSync(join(installed, 'package.json'), '{ "type": "module", "types": "mod.d.ts" }');
  for (const folder of [project, source])
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  cpSync('tsconfig.json', join(source, 'tsconfig.json'));
  execFileSync(process.execPath, [
    COMPILERS[7],
    '-p',
    source,
    '--emitDeclarationOnly',
    '--outDir',
    installed,
  ]);
  return project;
}

function compile(project: string, code: string, version: keyof typeof COMPILERS = '5.9') {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'nodenext',
    types: ['node'],
    noEmit: true,
    skipLibCheck: true,
  };
  writeFileSync(join(project, 'program.ts'), code);
  writeFileSync(
    join(project, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, files: ['program.ts'] }),
  );
  const { status, stdout } = spawnSync(
    process.execPath,
    [COMPILERS[version], '-p', project, '--extendedDiagnostics'],
    { encoding: 'utf8' },
  );
  assert.equal(status, 0, stdout);
  const figure = (name: string): number => Number(RegExp(`${name}: +([\\d.]+)`).exec(stdout)![1]);
  return { instantiations: figure('Instantiations'), seconds: figure('Check time') };
}

/** The guard. A count has no noise, so it is held to the target itself. */
export function checkInstantiations(): void {
  const project = projectFor(sourceOfToday());
  const [ours, theirs] = [OUR_DOUBLES, THEIR_DOUBLES].map(
    (code) => compile(project, code).instantiations,
  ) as [number, number];
  const most = MOST_INSTANTIATIONS;
  console.log(
    `Instantiations ÷ jest-mock-extended: ${ours} ÷ ${theirs} = ${(ours / theirs).toFixed(2)}, limit ${most}`,
  );
  assert.ok(ours / theirs <= most, 'The types have become too costly.');
}

/** Returns a row for each program: its instantiations on 5.9, and its best check time on each compiler. */
export function measureTypes(): string[][] {
  const [today, before] = [sourceOfToday(), sourceAt(LAST_RELEASE)].map(projectFor) as [
    string,
    string,
  ];
  const programs: [name: string, project: string, code: string][] = [
    ['200 doubles', today, OUR_DOUBLES],
    ['The same, with jest-mock-extended', today, THEIR_DOUBLES],
    ['The same, with 0.4.0', before, OUR_DOUBLES],
    ['Rules on four SDKs', today, SDK_RULES],
    ['The same, with 0.4.0', before, SDK_RULES],
  ];
  return programs.map(([name, project, code]) => {
    const runs = (['5.9', '7'] as const).map((version) =>
      range(3).map(() => compile(project, code, version)),
    );
    const times = runs.map((all) => Math.min(...all.map(({ seconds }) => seconds)).toFixed(2));
    return [name, runs[0]![0]!.instantiations.toLocaleString('en'), ...times];
  });
}
