import type { ArgTokens } from '../types/arguments.ts';
import type { AnyFunction } from '../types/basics.ts';
import { isHarmless, refuseSurplus, type Arity } from '../values/arity.ts';
import { originalFunction, reveal } from '../values/brand.ts';
import { entriesOf, sizeOf } from '../values/collections.ts';
import { isClass, isInstance, isIterable, isPlainObject, kindOf } from '../values/kinds.ts';
import { cut, withEscapes } from '../values/print.ts';
import { keysOf, nameOf, sourceOf, type Bag } from '../values/properties.ts';
import { apiMethods } from '../values/stack.ts';
import { ANY, CETERA, Token, type TokenTraits } from '../values/token.ts';
import { isCount, isFunction, isKey, isObject, isString } from '../values/type-guards.ts';
import { unpatched } from '../values/unpatched.ts';
import { need, needCount, requireSynchronous } from '../values/usage.ts';
import { isScore, type Verdict } from '../values/verdict.ts';
import { matchInAnyOrder } from './any-order.ts';
import { match } from './compare.ts';
import { countLeaves } from './count-leaves.ts';
import { originalOf } from './snapshot.ts';
import { atEntry, every, matchAny, matchEntry, matchNone } from './token-parts.ts';
import { tokenFunctions, vetExpected } from './vet.ts';
import { isSameValue } from './walk.ts';

const TYPE_NAMES = 'string number boolean bigint symbol undefined function object array null';

/** Returns a token whose operands are themselves expected values, and so may hold tokens. */
function composite(
  name: string,
  operands: unknown[],
  score: Token['score'],
  traits?: TokenTraits,
): Token {
  vetExpected(operands, { name });
  return new Token(name, operands, score, traits);
}

/** Returns a token with one score, for whatever it accepts. */
function simple(
  name: string,
  operands: unknown[],
  score: number,
  accepts: (value: unknown) => unknown,
  traits?: TokenTraits,
): Token {
  return new Token(name, operands, (value) => (accepts(value) ? score : 'differs'), traits);
}

/** Replaces the score of a verdict that accepts. */
function withScore(score: number, verdict: Verdict): Verdict {
  return isScore(verdict) ? score : verdict;
}

/** Returns a token that gives each value to a function of the user's, and judges the result. */
function asking(
  name: string,
  fn: AnyFunction,
  label: string,
  who: string,
  judge: (result: unknown) => Verdict,
): Token {
  function score(value: unknown): Verdict {
    const result: unknown = requireSynchronous(fn(value), who);
    // A function that can only return nothing has not refused the value.
    if (result === undefined && lacksReturn(fn)) {
      throw new Error('The function has no return. End it with one, as in: return true');
    }
    return judge(result);
  }
  return new Token(name, [fn], score, { label, runsUserCode: true });
}

/** Whether a function is a block with no `return`, or a bare assertion. */
function lacksReturn(fn: AnyFunction): boolean {
  const source = sourceOf(fn);
  return (
    /}$|\b(assert\.\w+|assert|expect)\)?\(/.test(source) &&
    !/\breturn\b|\[native code]/.test(source)
  );
}

function listFor(name: string, list: unknown): unknown[] {
  need(isIterable(list), `Arg.${name}`, 'an array or a Set', list);
  return [...unpatched(list)];
}

function hasType(value: unknown, type: unknown): boolean {
  if (isClass(type)) {
    return isObject(value) ? isInstance(value, type) : value?.constructor === type;
  }
  if (type === 'array') return Array.isArray(value);
  return type === (value === null ? 'null' : typeof value);
}

const tokens = {
  is(expected: unknown): Token {
    const wanted = reveal(expected);
    const accepts = (value: unknown): boolean =>
      isSameValue(wanted, value) || wanted === originalOf(value);
    return simple('is', [wanted], 11, accepts, { isByIdentity: true });
  },

  exact(expected: unknown): Token {
    const score: Token['score'] = (value, report) => match(expected, value, report);
    return composite('exact', [expected], score, { isTransparent: true });
  },

  approximate(number: unknown, digits: unknown = 0): Token {
    need(Number.isFinite(number), 'Arg.approximate', 'a finite number', number);
    need(isCount(digits) && digits <= 20, 'Arg.approximate', 'from 0 to 20 digits', digits);
    const round = (value: number): number => Math.round(value * 10 ** digits);
    return simple(
      'approximate',
      [number, digits],
      10,
      (value) => typeof value === 'number' && round(value) === round(number as number),
    );
  },

  partial(shape: unknown): Token {
    need(isPlainObject(shape), 'Arg.partial', 'a plain object', shape);
    vetExpected(shape, { name: 'partial' });
    const leaves = keysOf(shape).length && countLeaves(shape);
    const score: Token['score'] = (value, report) =>
      withScore(9 - 1 / (leaves + 1), match(shape, value, report, true));
    return new Token('partial', [shape], score, { holdsShape: true });
  },

  inAnyOrder(list: unknown): Token {
    const items = listFor('inAnyOrder', list);
    return composite('inAnyOrder', [items], (value, report) =>
      matchInAnyOrder(items, value, report),
    );
  },

  which(name: unknown, expected: unknown): Token {
    need(isKey(name), 'Arg.which', 'the name of a method or property', name);
    const score: Token['score'] = (value, report) => {
      if (value === null || value === undefined) return 'differs';
      const member = (value as Bag)[name];
      const isMethod = isFunction(member) && member !== expected;
      return withScore(
        8,
        match(expected, isMethod ? member.call(value) : member, report?.at(name)),
      );
    };
    return composite('which', [name, expected], score, { runsUserCode: true });
  },

  in(list: unknown): Token {
    const options = listFor('in', list);
    return composite('in', [options], (value, report) =>
      withScore(8, matchAny(options, value, report)),
    );
  },

  notIn(list: unknown): Token {
    const options = listFor('notIn', list);
    return composite('notIn', [options], (value, report) => matchNone(8, options, value, report));
  },

  that(predicate: unknown, description?: unknown): Token {
    need(isFunction(predicate), 'Arg.that', 'a function', predicate);
    const text = description ?? cut(String(predicate).replace(/\s+/g, ' '), 80);
    need(isString(text), 'Arg.that', 'a string as its description', text);
    const label = `that(${text})`;
    return asking('that', predicate, label, `Arg.${withEscapes(label)}`, (result) =>
      result ? 7 : 'differs',
    );
  },

  containingString(part: unknown): Token {
    need(isString(part), 'Arg.containingString', 'a string', part);
    return simple(
      'containingString',
      [part],
      6,
      (value) => isString(value) && value.includes(part),
    );
  },

  matching(pattern: unknown): Token {
    need(kindOf(pattern) === 'RegExp', 'Arg.matching', 'a RegExp', pattern);
    // Unlike test(), search() keeps no state in a global or sticky pattern.
    return simple(
      'matching',
      [pattern],
      6,
      (value) => isString(value) && value.search(pattern as RegExp) >= 0,
    );
  },

  size(size: unknown): Token {
    needCount(size, 'Arg.size');
    return simple('size', [size], 6, (value) => sizeOf(value) === size);
  },

  type(given: unknown): Token {
    const type = originalFunction(given);
    const known = isClass(type) || TYPE_NAMES.split(' ').includes(type as string);
    need(known, 'Arg.type', `a class or one of: ${TYPE_NAMES}`, type);
    const label = isClass(type) ? `type(${nameOf(type)})` : undefined;
    return simple('type', [type], 5, (value) => hasType(value, type), { label });
  },

  not: (unwanted: unknown): Token =>
    composite('not', [unwanted], (value, report) => matchNone(4, [unwanted], value, report)),

  any: (): Token => ANY,

  cetera: (): Token => CETERA,

  allOf(...parts: unknown[]): Token {
    need(parts.length, 'Arg.allOf', 'at least one part', parts);
    return composite('allOf', parts, (value, report) =>
      every(
        parts,
        (part, inner) => match(part, value, inner),
        (scores) => Math.max(...scores),
        report,
      ),
    );
  },

  anyOf(...parts: unknown[]): Token {
    need(parts.length, 'Arg.anyOf', 'at least one part', parts);
    return composite('anyOf', parts, (value, report) => matchAny(parts, value, report));
  },

  withEntry: (key: unknown, item: unknown): Token =>
    composite('withEntry', [key, item], (value, report) => matchEntry(key, item, value, report)),

  withKey: (key: unknown): Token =>
    composite('withKey', [key], (value, report) => matchEntry(key, ANY, value, report)),

  containing: (item: unknown): Token =>
    composite('containing', [item], (value, report) => {
      const isText = isString(value) && isString(item);
      if (!isText) return matchEntry(ANY, item, value, report, true);
      return value.includes(item) ? 6 : 'differs';
    }),

  withEveryEntry: (item: unknown): Token =>
    composite('withEveryEntry', [item], (value, report) =>
      every(
        entriesOf(value, true),
        ([key, found], inner) => match(item, found, atEntry(inner, value, key)),
        (scores) => scores.reduce((sum, score) => sum + score) / scores.length,
        report,
      ),
    ),

  custom(description: unknown, scorer: unknown): Token {
    need(isString(description), 'Arg.custom', 'a description first', description);
    need(isFunction(scorer), 'Arg.custom', 'a function', scorer);
    const who = `Arg.custom(${withEscapes(description)})`;
    return asking('custom', scorer, description, who, (given) => {
      const result = (given ?? false) as number | false;
      const valid = result === false || (Number.isFinite(result) && result >= 0);
      need(valid, who, 'its function to return a score ≥ 0 or false', result);
      return result === false ? 'differs' : result;
    });
  },
} satisfies Record<keyof ArgTokens, unknown>;

/** `Array.from(list, Arg.not)` gives a token each item and its index. */
function isHarmlessToToken(args: readonly unknown[], most: number): boolean {
  return isHarmless(args, most) || (args.length === 2 && isCount(args[1]));
}

function taking(most: number, needs: string): Arity {
  return { most, needs, excuses: isHarmlessToToken };
}

const ONE = taking(1, 'one argument. Combine tokens with Arg.allOf or Arg.anyOf');
const TWO = taking(2, 'two arguments at most');
const LIST = taking(1, 'an array or a Set as its one argument');
const PARTS = taking(Infinity, 'any number of parts');

refuseSurplus(tokens, 'Arg.', {
  is: ONE,
  exact: ONE,
  approximate: TWO,
  partial: ONE,
  inAnyOrder: LIST,
  which: TWO,
  in: LIST,
  notIn: LIST,
  that: TWO,
  containingString: ONE,
  matching: ONE,
  size: ONE,
  type: ONE,
  not: ONE,
  any: taking(0, 'no arguments. For a type, write Arg.type(…)'),
  cetera: taking(0, 'no arguments. Write each token before it'),
  allOf: PARTS,
  anyOf: PARTS,
  withEntry: TWO,
  withKey: ONE,
  containing: ONE,
  withEveryEntry: ONE,
  custom: TWO,
} satisfies Record<keyof ArgTokens, Arity>);

/**
 * Argument tokens. Each one scores its argument, and the rule with the highest sum
 * answers, in whatever order the rules were declared.
 *
 * @example
 * ```ts
 * const prices = stub({
 *   of: [
 *     { with: [Arg.any()], return: 1 },
 *     { with: [Arg.containingString('tea')], return: 3 },
 *   ],
 * });
 * assert.equal(prices.of('green tea'), 3);
 * ```
 */
export const Arg = apiMethods(tokens) as ArgTokens;

for (const [name, maker] of Object.entries(tokens)) tokenFunctions.set(maker, name);
