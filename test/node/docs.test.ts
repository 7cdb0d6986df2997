import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import * as patching from '../../lib/patch/mod.ts';
import * as foresay from '../../mod.ts';
import { LIMITS } from '../random/limits.ts';
import { node } from './child.ts';
import { examplesIn, filesIn } from './examples.ts';

const FOLDER = '.build/examples';
const PRELUDE = `import assert from 'node:assert/strict'; import { ${Object.keys(foresay)} } from 'foresay';\n`;
const PATCH_PRELUDE = `import { ${Object.keys(patching)} } from 'foresay/patch';\n`;

const read = (path: string) => readFileSync(path, 'utf8');
const pages = ['README.md', ...filesIn('docs')];

// test:everywhere runs the examples that need other packages.
const examples = [...pages, 'mod.ts', ...filesIn('lib')].flatMap((path) =>
  examplesIn(read(path))
    .filter(({ needsPackages }) => !needsPackages)
    .map((example, index) => ({
      ...example,
      name: `${path.replaceAll(/\W/g, '-')}-${index + 1}`,
    })),
);

test('the examples compile', () => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  for (const { name, code } of examples) {
    const imports = PRELUDE + (code.includes("from 'foresay/patch'") ? '' : PATCH_PRELUDE);
    const whole = code.includes("from 'foresay'") ? code : imports + code;
    writeFileSync(
      `${FOLDER}/${name}.ts`,
      whole
        .replace("'foresay'", "'../../mod.ts'")
        .replace('foresay/patch', '../../lib/patch/mod.ts'),
    );
  }
  const compilerOptions = {
    noImplicitAny: true,
    noUnusedLocals: false,
    sourceMap: false,
    rootDir: '../..',
    outDir: 'out',
  };
  writeFileSync(
    `${FOLDER}/tsconfig.json`,
    JSON.stringify({
      extends: '../../test/tsconfig.json',
      compilerOptions,
      include: ['*.ts'],
      exclude: [],
    }),
  );
  const { status, stdout } = node('node_modules/typescript/bin/tsc', '-p', FOLDER);
  assert.equal(status, 0, stdout);
});

for (const { name, failure, output } of examples) {
  test(`the example ${name} ${failure ? 'fails as shown' : 'runs'}`, () => {
    const { status, stdout, stderr } = node(`${FOLDER}/out/${FOLDER}/${name}.js`);
    assert.equal(status, failure ? 1 : 0, stdout + stderr);
    const withoutPlaces = (text: string) => text.replaceAll(/ at \S.*:\d+:\d+\)?$/gm, ' at');
    if (failure) assert.ok(withoutPlaces(stderr).includes(withoutPlaces(failure)), stderr);
    if (output) assert.equal(stdout, output);
  });
}

test('every export has a doc comment with an example', () => {
  const source = filesIn('lib').map(read).join('\n');
  for (const name of Object.keys(foresay)) {
    assert.match(
      source,
      new RegExp(`\\* \`\`\`\\n \\*/\\nexport (const|class|function) ${name}\\b`),
      name,
    );
  }
});

test('the API page names every export, token, verb and option', () => {
  const { Arg, on, stub } = foresay;
  const verbs = Object.getOwnPropertyNames(Object.getPrototypeOf(on(stub()).method()));
  const types = (read('mod.ts') + read('lib/patch/mod.ts')).match(/\b[A-Z]\w+(?=,| })/g)!;
  const options = read('lib/rules/options.ts').match(/\w+(?=\?: )/g)!;
  const names = [foresay, patching, Arg].flatMap(Object.keys).concat(verbs, types, options);
  const code = read('docs/api.md')
    .match(/`[^`]+`/g)!
    .join();
  assert.deepEqual(
    names.filter((name) => !RegExp(`\\b${name}\\b`).test(code)),
    ['constructor'],
  );
});

test('the short path is 28 kB at most, without the padding of its tables', () => {
  const text = ['README.md', 'docs/guide.md', 'docs/patching.md', 'docs/api.md'].map(read).join('');
  const bytes = Buffer.byteLength(
    text.replaceAll(/^\|.*/gm, (row) => row.replaceAll(/([ -])\1+/g, '$1')),
  );
  assert.ok(bytes <= 28_000, `It has ${bytes} bytes.`);
});

test('links lead to a page, and to a heading on it', () => {
  const anchorsOf = (page: string) =>
    (read(page).match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
      heading
        .toLowerCase()
        .replaceAll(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const page of pages) {
    for (const [link, path, anchor] of read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(target), `${page} links to ${link}`);
      assert.ok(!anchor || anchorsOf(target).includes(anchor), `${page} links to ${link}`);
    }
  }
});

test("the guide's common errors quote the library", () => {
  const source = filesIn('lib').map(read).join('\n');
  const list = read('docs/guide.md').split('## Common errors')[1]!;
  const quotes = list.match(/(?<=^- `)[^`]+/gm)!;
  assert.deepEqual(
    quotes.filter((quote) => !source.includes(quote)),
    [],
  );
});

test('each exception that the random programs allow is in the limits', () => {
  const page = read('docs/reference/limits.md').replaceAll(/\s+/g, ' ');
  assert.deepEqual(
    LIMITS.map(({ quote }) => quote).filter((quote) => !page.includes(quote)),
    [],
  );
});
