import { isObject, reveal } from '../values/brand.ts';
import {
  isClass,
  isCount,
  isIterable,
  isKey,
  isPlainObject,
  kindOf,
  type Callable,
} from '../values/kinds.ts';
import { cut } from '../values/print.ts';
import { keysOf, nameOf, type Bag } from '../values/properties.ts';
import { makeEntries } from '../values/stack.ts';
import { ANY, at, CETERA, isScore, Token, type Verdict } from '../values/token.ts';
import { need, needCount, synchronous } from '../values/usage.ts';
import type { ArgTokens } from './argument-types.ts';
import { isSameValue, match } from './compare.ts';
import { countLeaves } from './count-leaves.ts';
import { originalOf } from './snapshot.ts';
import { best, entriesOf, every, negate, scoreEntries } from './token-parts.ts';

const TYPE_NAMES = 'string number boolean bigint symbol undefined function object array null';

/** A token whose operands are themselves expected values, and so may hold tokens. */
function composite(name: string, operands: unknown[], score: Token['score']): Token {
  countLeaves(operands, { name });
  return new Token(name, operands, score);
}

/** Replaces the score of a verdict that accepts. */
function worth(score: number, verdict: Verdict): Verdict {
  return isScore(verdict) ? score : verdict;
}

function listFor(name: string, list: unknown): unknown[] {
  need(isIterable(list), `Arg.${name}`, 'an array or a Set', list);
  return [...list];
}

function hasType(value: unknown, type: unknown): boolean {
  if (isClass(type)) {
    return isObject(value) ? value instanceof type : value?.constructor === type;
  }
  if (type === 'array') return Array.isArray(value);
  return type === (value === null ? 'null' : typeof value);
}

function sizeOf(value: unknown): unknown {
  const kind = isObject(value) ? kindOf(value) : typeof value;
  if (kind === 'Map' || kind === 'Set') return (value as Bag).size;
  return (kind === 'Array' || kind === 'View' || kind === 'string') && (value as Bag).length;
}

const tokens = {
  is(expected: unknown): Token {
    const wanted = reveal(expected);
    const accepts = (value: unknown): boolean =>
      isSameValue(wanted, value) || wanted === originalOf(value);
    return new Token('is', [wanted], (value) => accepts(value) && 11);
  },

  exact: (expected: unknown): Token =>
    composite('exact', [expected], (value) => match(expected, value)),

  approximate(number: unknown, digits: unknown = 0): Token {
    need(Number.isFinite(number), 'Arg.approximate', 'a finite number', number);
    need(isCount(digits) && digits <= 20, 'Arg.approximate', 'from 0 to 20 digits', digits);
    const round = (value: number): number => Math.round(value * 10 ** digits);
    return new Token(
      'approximate',
      [number, digits],
      (value) => typeof value === 'number' && round(value) === round(number as number) && 10,
    );
  },

  partial(shape: unknown): Token {
    need(isPlainObject(shape), 'Arg.partial', 'a plain object', shape);
    const leaves = keysOf(shape).length && countLeaves(shape, { name: 'partial' });
    const score = 9 - 1 / (leaves + 1);
    return new Token('partial', [shape], (value) => worth(score, match(shape, value, 'partial')));
  },

  which(name: unknown, expected: unknown): Token {
    need(isKey(name), 'Arg.which', 'the name of a method or property', name);
    return composite('which', [name, expected], (value) => {
      if (value === null || value === undefined) return false;
      const member = (value as Bag)[name];
      const isMethod = typeof member === 'function' && member !== expected;
      const verdict = match(expected, isMethod ? member.call(value) : member);
      return isScore(verdict) ? 8 : at(name, verdict);
    });
  },

  in(list: unknown): Token {
    const options = listFor('in', list);
    return composite('in', [options], (value) => {
      const verdict = best(options, (option) => match(option, value));
      return verdict !== false && worth(8, verdict);
    });
  },

  notIn(list: unknown): Token {
    const options = listFor('notIn', list);
    return composite('notIn', [options], (value) => negate(8, options, value));
  },

  that(predicate: unknown, description?: unknown): Token {
    need(typeof predicate === 'function', 'Arg.that', 'a function', predicate);
    const text = description ?? cut(String(predicate).replace(/\s+/g, ' '), 80);
    need(typeof text === 'string', 'Arg.that', 'a string as its description', text);
    const label = `that(${text})`;
    const who = `Arg.${label}`;
    return new Token(
      'that',
      [predicate],
      (value) => !!synchronous(predicate(value), who) && 7,
      label,
    );
  },

  containingString(part: unknown): Token {
    need(typeof part === 'string', 'Arg.containingString', 'a string', part);
    return new Token(
      'containingString',
      [part],
      (value) => typeof value === 'string' && value.includes(part) && 6,
    );
  },

  matching(pattern: unknown): Token {
    need(isObject(pattern) && kindOf(pattern) === 'RegExp', 'Arg.matching', 'a RegExp', pattern);
    // Unlike test(), search() keeps no state in a global or sticky pattern.
    return new Token(
      'matching',
      [pattern],
      (value) => typeof value === 'string' && value.search(pattern as RegExp) >= 0 && 6,
    );
  },

  size(size: unknown): Token {
    needCount(size, 'Arg.size');
    return new Token('size', [size], (value) => sizeOf(value) === size && 6);
  },

  type(type: unknown): Token {
    const known = isClass(type) || TYPE_NAMES.split(' ').includes(type as string);
    need(known, 'Arg.type', `a class or one of: ${TYPE_NAMES}`, type);
    const label = isClass(type) ? `type(${nameOf(type)})` : undefined;
    return new Token('type', [type], (value) => hasType(value, type) && 5, label);
  },

  not: (unwanted: unknown): Token =>
    composite('not', [unwanted], (value) => negate(4, [unwanted], value)),

  any: (): Token => ANY,

  cetera: (): Token => CETERA,

  allOf(...parts: unknown[]): Token {
    need(parts.length, 'Arg.allOf', 'at least one part', parts);
    return composite('allOf', parts, (value) =>
      every(
        parts,
        (part) => match(part, value),
        (scores) => Math.max(...scores),
      ),
    );
  },

  anyOf(...parts: unknown[]): Token {
    need(parts.length, 'Arg.anyOf', 'at least one part', parts);
    return composite('anyOf', parts, (value) => best(parts, (part) => match(part, value)));
  },

  withEntry: (key: unknown, item: unknown): Token =>
    composite('withEntry', [key, item], (value) => scoreEntries(key, item, entriesOf(value))),

  withKey: (key: unknown): Token =>
    composite('withKey', [key], (value) => scoreEntries(key, ANY, entriesOf(value))),

  containing: (item: unknown): Token =>
    composite('containing', [item], (value) => scoreEntries(ANY, item, entriesOf(value, true))),

  withEveryEntry: (item: unknown): Token =>
    composite('withEveryEntry', [item], (value) =>
      every(
        entriesOf(value, true),
        ([, found]) => match(item, found),
        (scores) => scores.reduce((sum, score) => sum + score) / scores.length,
      ),
    ),

  custom(description: unknown, scorer: unknown): Token {
    need(typeof description === 'string', 'Arg.custom', 'a description first', description);
    need(typeof scorer === 'function', 'Arg.custom', 'a function', scorer);
    const who = `Arg.custom(${description})`;
    const score = (value: unknown): number | false => {
      const result = (synchronous((scorer as Callable)(value), who) ?? false) as number | false;
      const valid = result === false || (Number.isFinite(result) && result >= 0);
      need(valid, who, 'its function to return a score ≥ 0 or false', result);
      return result;
    };
    return new Token('custom', [scorer], score, description);
  },
} satisfies Record<keyof ArgTokens, unknown>;

/**
 * Argument tokens. Each one scores the argument it faces, and the rule with the highest sum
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
export const Arg = makeEntries(tokens) as ArgTokens;
