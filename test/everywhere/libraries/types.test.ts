// The shipped declarations, against the types of real SDKs, and in an editor.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { HERE, link, NODE, NODE_24, projectWith, ROOT, run, succeed, tool } from '../support.ts';

const COMPILERS = {
  '5.9': tool('typescript/bin/tsc'),
  '7': join(ROOT, 'node_modules/typescript/bin/tsc'),
};
const OPTIONS = {
  strict: true,
  target: 'es2022',
  module: 'nodenext',
  types: ['node'],
  noEmit: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
};

const project = projectWith({});
link(
  project,
  ...'@aws-sdk @jest @nestjs @prisma @types axios ioredis knex pino prisma stripe typeorm vitest'.split(
    ' ',
  ),
);
cpSync(join(HERE, 'libraries/fixtures/sdks'), join(project, 'sdks'), { recursive: true });
succeed(project, NODE_24, tool('prisma/build/index.js'), 'generate', '--schema=sdks/schema.prisma');

function compile(compiler: string, include: string, options: object = {}) {
  writeFileSync(
    join(project, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, include: [include] }),
  );
  return run(project, NODE, compiler, '--pretty', 'false');
}

const HEAD = `import { on, prop, spy, stub } from 'foresay';
declare class Mailer { host: string; body: any; send(to: string): boolean; close(): void }
`;

for (const [version, compiler] of Object.entries(COMPILERS)) {
  test(`everyday doubles of real SDKs compile on TypeScript ${version}, and wrong ones do not`, () => {
    assert.equal(compile(compiler, 'sdks/*.ts').output, '');
  });

  test(`so do those of a Prisma client, in a project that is not strict, on ${version}`, () => {
    assert.equal(compile(compiler, 'sdks/prisma-client.ts', { strict: false }).output, '');
  });

  test(`a wrong argument or a misspelt name after on gets a short error, on ${version}`, () => {
    const head = `import { on } from 'foresay';
      interface Users { find(id: number): Promise<string | null>; save(user: { address: { city: string } }): void }
      declare const users: Users, find: Users['find'], save: Users['save'];\n`;
    const slips = {
      "on(users).find('1')": /'string' .* 'Expected<number>'/,
      "on(find)('1')": /'string' .* 'Expected<number>'/,
      'on(users).save({ address: { city: 1 } })': /'number' .* '(Expected<)?string/,
      'on(save)({ address: { city: 1 } })': /'number' .* '(Expected<)?string/,
      'on(users).fiind(1)': /Did you mean 'find'/,
      'on(users).find(1).willResolv(null)': /Did you mean 'willResolve'/,
      'on(users).find.willResolv(null)': /Did you mean 'willResolve'/,
      'on(find).willResolv(null)': /Did you mean 'willResolve'/,
    };
    writeFileSync(join(project, 'slips.ts'), head + Object.keys(slips).join(';\n'));
    const errors = compile(compiler, 'slips.ts').output.split(/^(?=slips)/m);
    assert.equal(errors.length, Object.keys(slips).length, errors.join(''));
    Object.values(slips).forEach((cause, index) => {
      assert.match(errors[index]!, cause);
      assert.ok(errors[index]!.length <= 200, errors[index]);
    });
  });

  test(`so does a slip in spyOn or stubOn, on ${version}`, () => {
    const head = `import { on } from 'foresay'; import { spyOn, stubOn } from 'foresay/patch';
      declare const users: { size: number; find(id: number): string; save(): void };\n`;
    const slips = ['spyOn', 'stubOn'].flatMap((name): [string, RegExp][] => [
      [`${name}(users, 'fiind')`, /"fiind".*"find"/],
      [`${name}(users, 'size')`, /"size".*"find"/],
      [`${name}(users, 'find', 1)`, /'1' is not assignable/],
      [`on(${name}(users, 'find'))('1')`, /'string' .* 'Expected<number>'/],
    ]);
    writeFileSync(join(project, 'slips.ts'), head + slips.map(([code]) => code).join(';\n'));
    const errors = compile(compiler, 'slips.ts').output.split(/^(?=slips)/m);
    assert.equal(errors.length, slips.length, errors.join(''));
    slips.forEach(([, cause], index) => {
      assert.match(errors[index]!, cause);
      assert.ok(errors[index]!.length < 350, errors[index]);
    });
  });

  test(`the commonest slips get a short error that names the member, on ${version}`, () => {
    const slips = {
      '{ sned: true }': /'sned'/,
      '{ send: 1 }': /"send"/,
      "{ host: 'a' }": /prop_for<"host"/,
      '{ body: { a: 1 } }': /prop_for<"body"/,
    };
    const forms = [
      'stub(Mailer, $)',
      'stub<Mailer>($)',
      "stub<Mailer>('M', $)",
      'stub<Mailer>($, {})',
      'stub(Mailer, $, {})',
      'spy(new Mailer(), $)',
    ];
    const cases = forms.flatMap((form) =>
      Object.entries(slips).map(([spec, name]) => ({ code: form.replace('$', spec), name })),
    );
    writeFileSync(join(project, 'slips.ts'), HEAD + cases.map(({ code }) => code).join(';\n'));
    const errors = compile(compiler, 'slips.ts').output.split(/^(?=slips)/m);
    assert.equal(errors.length, cases.length, errors.join(''));
    cases.forEach(({ code, name }, index) => {
      assert.match(errors[index]!, name, `${code}: ${errors[index]}`);
      assert.ok(
        errors[index]!.length < 350 && !errors[index]!.includes('typeof'),
        `${code}: ${errors[index]}`,
      );
    });
  });
}

test('200 doubles of a type with 200 methods, ten of them used, take under 50,000 instantiations', (t) => {
  const range = Array.from({ length: 200 }, (_, index) => index);
  const members = range.map(
    (n) => `m${n}(id: number, options?: { a${n}: string }): Promise<{ r${n}: number }>;`,
  );
  const doubles = range.map(
    (n) =>
      `on(stub<Large>({ m${n % 10}: [{ with: [1], resolve: { r${n % 10}: 1 } }] })).m${n % 10}(2).willResolve({ r${n % 10}: 2 });`,
  );
  writeFileSync(
    join(project, 'large.ts'),
    `${HEAD} interface Large { ${members.join('\n')} }\n${doubles.join('\n')}`,
  );
  const { status, output } = compile(COMPILERS['5.9'], 'large.ts', {
    extendedDiagnostics: true,
    types: [],
  });
  const count = Number(/Instantiations: +(\d+)/.exec(output)![1]);
  t.diagnostic(`${count} instantiations`);
  assert.equal(status, 0, output);
  assert.ok(count < 50_000, `${count}`);
});

/** An editor with one file open, in which `|` is the caret. */
function editor(code: string) {
  const file = join(project, 'edited.ts');
  const text = HEAD + code.replace('|', '');
  const read = (name: string) => (name === file ? text : ts.sys.readFile(name));
  const service = ts.createLanguageService({
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ''),
    getCurrentDirectory: () => project,
    getCompilationSettings: () =>
      ts.convertCompilerOptionsFromJson({ ...OPTIONS, types: [], lib: ['es2022'] }, project)
        .options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (name) => read(name) !== undefined,
    readFile: read,
  });
  return { service, file, text, caret: HEAD.length + code.indexOf('|') };
}

test('an editor completes the members in each kind of spec, and after on', () => {
  const places = [
    'stub(Mailer, { | })',
    "stub<Mailer>('M', { | })",
    'stub<Mailer>({ | })',
    'spy(new Mailer(), { | })',
    'stub(Mailer, { | }, {})',
    'stub<{ m: Mailer }>({ m: prop(stub({ | })) })',
    'on(stub(Mailer)).|',
  ];
  for (const code of places) {
    const { service, file, caret } = editor(code);
    const names = service
      .getCompletionsAtPosition(file, caret, {})
      ?.entries.map(({ name }) => name);
    assert.ok(names?.includes('send') && names.includes('close'), `${code}: ${names}`);
  }
});

test('an editor completes the methods in a list, and no field', () => {
  for (const code of [
    "stub(Mailer, ['|'])",
    "stub<Mailer>(['|'])",
    "stub<Mailer>('M', ['close', '|'])",
  ]) {
    const { service, file, caret } = editor(code);
    const names = service
      .getCompletionsAtPosition(file, caret, {})!
      .entries.map(({ name }) => name);
    assert.ok(names.includes('send') && !names.includes('host'), `${code}: ${names}`);
  }
});

test('an editor follows and renames a method through on', () => {
  const { service, file, text, caret } = editor(
    "on(stub(Mailer)).se|nd('a'); on(stub<{ m: Mailer }>()).m.send.willReturn(true); stub<Mailer>({ send: true });",
  );
  const everywhere = [...text.matchAll(/send/g)].map(({ index }) => index);
  const starts = (places) => places.map(({ textSpan }) => textSpan.start).toSorted((a, b) => a - b);
  assert.deepEqual(starts(service.getDefinitionAtPosition(file, caret)), [everywhere[0]]);
  assert.deepEqual(
    starts(service.findRenameLocations(file, everywhere[0]!, false, false, {})),
    everywhere,
  );
});

/** The signatures that an editor lists at the caret, as their text and their doc. */
function signaturesAt(code: string) {
  const { service, file, caret } = editor(code);
  return service.getSignatureHelpItems(file, caret, {})!.items.map((item) => ({
    text: ts.displayPartsToString([
      ...item.prefixDisplayParts,
      ...item.parameters.flatMap(({ displayParts }) => displayParts),
      ...item.suffixDisplayParts,
    ]),
    doc: ts.displayPartsToString(item.documentation),
  }));
}

function assertPresentable(code: string, most: number) {
  const signatures = signaturesAt(code);
  assert.ok(signatures.length <= most, `${code} lists ${signatures.length}`);
  for (const { text, doc } of signatures) {
    assert.doesNotMatch(text, /Unfit|its options are wrong|\w_\d/);
    assert.ok(doc, `${text} has no doc`);
  }
}

test('signature help for stub has a doc for each overload, and shows no internals', () => {
  for (const code of [
    'stub(|)',
    'stub<Mailer>(|)',
    "stub<Mailer>('M', |)",
    'stub(Mailer, {}, |)',
  ]) {
    assertPresentable(code, 6);
  }
});

test('a method with one signature lists five at most, and so does its verb', () => {
  const many = 'on(stub<{ f(a: number, b: string, c?: Date): string }>()).f';
  for (const code of [
    'on(stub(Mailer)).send(|)',
    'on(stub(Mailer)).close(|)',
    `${many}(1, |)`,
    `${many}.willReturn(|)`,
  ]) {
    assertPresentable(code, 5);
  }
});

test('the hover of every token speaks of its score', () => {
  const head = "import { Arg } from 'foresay'; ";
  const { service, file, caret } = editor(`${head}Arg.|`);
  const names = service.getCompletionsAtPosition(file, caret, {})!.entries.map(({ name }) => name);
  const hovers = editor(`${head}|${names.map((name) => `Arg.${name};`).join('')}`);
  assert.ok(names.length > 20);
  for (const name of names) {
    const at = hovers.text.indexOf(`Arg.${name};`) + 5;
    const doc = ts.displayPartsToString(
      hovers.service.getQuickInfoAtPosition(file, at)!.documentation,
    );
    assert.match(doc, /\bscores?\b/, name);
  }
});

test('one slip gives one error, which says what to write', () => {
  const head = `|import { stubFn } from 'foresay'; import { stubOn } from 'foresay/patch';
    interface User { id: number; name: string }
    interface Users { owner: User; find(id: number): Promise<User>; load(): Promise<string | null> }
    declare const users: Users, ada: User;`;
  const slips = {
    "on(users).find('1').willResolve(ada)": /'string' .* 'Expected<number>'/,
    'stub<Users>({ load: null })': /async \(\) => value/,
    "stub<Users>('Users', { load: null })": /async \(\) => value/,
    "stubOn(users, 'load', 'x')": /async \(\) => value/,
    "stubFn<Users['load']>('x')": /async \(\) => value/,
    'stub<Users>({ owner: prop({ id: 1 }) })': /prop\(fixture\(…\)\)/,
  };
  for (const [code, advice] of Object.entries(slips)) {
    const { service, file } = editor(head + code);
    const errors = service
      .getSemanticDiagnostics(file)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
    assert.equal(errors.length, 1, `${code}: ${errors}`);
    assert.match(errors[0]!, advice);
  }
});

test('the suite has no cast', () => {
  for (const name of ts.sys.readDirectory(join(HERE, 'libraries/fixtures/sdks'), ['.ts'])) {
    const visit = (node: ts.Node) => {
      const isCast = ts.isAssertionExpression(node) || node.kind === ts.SyntaxKind.AnyKeyword;
      assert.ok(!isCast, `${name}, at ${node.pos}`);
      node.forEachChild(visit);
    };
    visit(ts.createSourceFile(name, readFileSync(name, 'utf8'), ts.ScriptTarget.Latest));
  }
});
