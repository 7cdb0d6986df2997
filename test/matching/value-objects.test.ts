import assert from 'node:assert/strict';
import { on, spy, stubFn } from '../../mod.ts';
import { assertFails, assertMisuse, test } from '../support.ts';
import { check } from '../verdict.ts';

/** No compiler or formatter may touch these classes, since their source is what is tested. */
// oxlint-disable-next-line no-new-func
const classFrom = (source: string): any => new Function(`const seen = [0]; return ${source}`)();

class Money {
  #cents: number;
  #currency: string;

  constructor(cents: number, currency = 'EUR') {
    this.#cents = cents;
    this.#currency = currency;
  }

  get cents() {
    return this.#cents;
  }

  get currency() {
    return this.#currency;
  }

  plus(other: Money) {
    return new Money(this.#cents + other.#cents, this.#currency);
  }
}

test('twins of a value class with # fields are equal, at any depth', () => {
  check(new Money(5), new Money(5), 'equal');
  check({ total: [new Money(5)] }, { total: [new Money(2).plus(new Money(3))] }, 'equal');
  check(new Money(5), new Money(6), 'differs');
  check(new Money(5), new Money(5, 'USD'), 'differs');
});

test('a miss names the getter', () => {
  const pay = stubFn();
  pay(new Money(5));
  assertFails(() => on(pay)(new Money(6)).shouldHaveBeenCalled(), /at \.cents: expected 6, got 5/);
});

test('a subclass is a value too, unless it hides something', () => {
  class Price extends Money {}
  class Rounded extends Money {
    override get cents() {
      return 0;
    }
  }
  class Tagged extends Money {
    #tag = Math.random();
    hasTag = undefined;
    matches(tag: number) {
      return this.#tag === tag;
    }
  }
  check(new Price(5), new Price(5), 'equal');
  check(new Rounded(5), new Rounded(6), 'differs');
  check(new Tagged(5), new Tagged(5), 'differs');
});

const GETTER = 'get a() { return this.#a; }';
const SETS = 'constructor(a) { this.#a = a; }';

const VALUES = {
  minified: 'class{#$;constructor(t){this.#$=t}get a(){return this.#$}}',
  'counted for coverage': `class { #a; constructor(a) { seen[0]++; this.#a = a; } get a() { seen[0]++; return this.#a; } }`,
  'with no semicolons':
    'class {\n#a\nconstructor(a) {\nthis.#a = a\n}\nget a() {\nreturn this.#a\n}\n}',
  'with a private method and a static field': `class { static #made = 0; #a; ${SETS} ${GETTER} #check() {} }`,
  'with a check of its brand': `class { #a; ${SETS} ${GETTER} static is(it) { return #a in it && it.#a === 1; } }`,
  'with texts that look like code': `class { #a; ${SETS} ${GETTER} /* #b; */ // this.#a = 1
    text() { return ['this.#a = 2', /[}'"]/, \`; #c \${\`}\${this.#a / 2}\`} this.#a++\`]; } }`,
};

const HANDLES = {
  'a connection': `class { #a = true; ${GETTER} }`,
  'a connection that its constructor opens': `class { #a; constructor() { this.#a = true; } ${GETTER} }`,
  'a connection that opens later': `class { #a; open(a) { this.#a = a; } ${GETTER} }`,
  'a lock': `class { #a; ${SETS} ${GETTER} take() { this.#a ||= true; } }`,
  'a counter': `class { #a; ${SETS} ${GETTER} next() { return ++this.#a; } }`,
  'a queue': `class { #a; constructor() { this.#a = []; } ${GETTER} }`,
  'a queue over a given list': `class { #a; ${SETS} ${GETTER} add(item) { this.#a.push(item); } }`,
  'a store': `class { #a; ${SETS} ${GETTER} put(key) { this.#a[key] = 1; } }`,
  'a class with a field that no getter shows': `class { #a; #b; constructor(a) { this.#a = a; this.#b = a; } ${GETTER} }`,
  'a class whose getter shows only part': `class { #a; ${SETS} get a() { return this.#a > 0; } }`,
};

for (const [name, source] of Object.entries(VALUES)) {
  test(`a value class is known when it is ${name}`, () => {
    const Value = classFrom(source);
    check(new Value(1), new Value(1), 'equal');
    check(new Value(1), new Value(2), 'differs');
  });
}

for (const [name, source] of Object.entries(HANDLES)) {
  test(`${name} equals only itself`, () => {
    const Handle = classFrom(source);
    const handle = new Handle(1);
    check(handle, handle, 'equal');
    check(handle, new Handle(1), 'differs');
  });
}

test('selfCalls takes no text for a private member', () => {
  const Page = classFrom(
    'class { css() { return `\n#header { color: red }`; } all() { return this.css(); } }',
  );
  const page = spy(new Page(), undefined, { selfCalls: true });
  assert.match(page.all(), /#header/);
  on(page).css.shouldHaveBeenCalledOnce();
});

test('selfCalls sees every form of private member', () => {
  const refused = (real: object) =>
    assertMisuse(
      () => spy(real, undefined, { selfCalls: true }),
      /#private members need the real this/,
    );
  for (const member of ['*#gen() {}', 'async *#gen() {}', '#$x', '#é = 1', 'get#a(){}']) {
    refused(new (classFrom(`class{${member}}`))());
    spy(classFrom(`class{${member}}`), undefined, { selfCalls: true });
  }
  for (const member of ['static#c', 'static async*#c(){}', 'static\n#c = 1']) {
    refused(classFrom(`class{${member}}`));
    spy(new (classFrom(`class{${member}}`))(), undefined, { selfCalls: true });
  }
});
