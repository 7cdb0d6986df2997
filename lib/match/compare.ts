// Deep equality, tokens included. One walk gives either the score or the place that differs.
import { isObject, reveal, subjectOf } from '../values/brand.ts';
import { UsageError } from '../values/errors.ts';
import { contentOf, isOpaque, jsonOf } from '../values/hidden-state.ts';
import { kindOf, MAX_DEPTH, plainKindOf } from '../values/kinds.ts';
import { isDense, isVisible, keysOf, type Bag } from '../values/properties.ts';
import {
  at,
  EXACT,
  isMatcher,
  isScore,
  Token,
  type Difference,
  type Verdict,
} from '../values/token.ts';
import { Trie } from '../values/trie.ts';
import { synchronous } from '../values/usage.ts';
import { countLeaves } from './count-leaves.ts';
import { pairUp, type Collection } from './pairing.ts';

/**
 * - `whole`: tokens score what they face.
 * - `partial`: likewise, but a plain object asks only for the properties that it has.
 * - `same`: tokens are compared with tokens, to tell whether two rules have the same arguments.
 * - `verbatim`: likewise, for the shape of `Arg.partial`, where `undefined` is not absent.
 */
type Mode = 'whole' | 'partial' | 'same' | 'verbatim';

const MATCHER_SCORE = 7;
const ABSENT = Symbol();
const ERROR_PARTS = ['name', 'message', 'cause', 'errors'];

/** Shared by all walks, since a token starts a walk inside another. */
let depth = 0;

export function match(expected: unknown, actual: unknown, mode: Mode = 'whole'): Verdict {
  if (mode === 'whole' && Token.is(expected)) return scoreWith(expected, actual);
  if (isSameValue(expected, actual)) return EXACT;
  if (!isObject(expected)) return { expected, actual };
  const excess = new Walk().compare(expected, actual, mode);
  if (!isScore(excess)) return excess;
  return excess ? EXACT + excess / countLeaves(expected) : EXACT;
}

export function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

function scoreWith(token: Token, actual: unknown): Verdict {
  try {
    const verdict = token.score(actual);
    return verdict === false ? { expected: token, actual } : verdict;
  } catch (error) {
    return refusal(token, actual, error);
  }
}

/** A predicate or getter that throws refuses the value. Misuse is not hidden that way. */
function refusal(expected: unknown, actual: unknown, error: unknown): Difference {
  if (error instanceof UsageError) throw error;
  return { expected, actual, reason: 'threw', detail: error };
}

/** Here a number is the sum of what the tokens scored above `EXACT`, so plain equality is 0. */
class Walk {
  readonly #verdicts = new Trie<Verdict>();
  /** The pairs found equal so far. They may rest on a pair that is still being compared. */
  readonly #trail: Trie<Verdict>[] = [];

  /** Compares each pair once. A cycle ends because a pair counts as equal while it is open. */
  compare(expected: unknown, actual: unknown, mode: Mode): Verdict {
    if (isSameValue(expected, actual)) return 0;
    if (!isObject(expected)) return { expected, actual };
    const pair = this.#verdicts.step(mode).step(expected).step(actual);
    if (pair.value !== undefined) return pair.value;

    const mark = this.#trail.length;
    pair.value = 0;
    try {
      if (++depth > MAX_DEPTH) {
        throw new UsageError(
          `Cannot compare values nested over ${MAX_DEPTH} levels deep. Use Arg.is or Arg.that.`,
        );
      }
      const verdict =
        this.#leaf(expected, actual, mode) ?? this.#objects(expected, actual as object, mode);
      pair.value = verdict === false ? { expected, actual } : verdict;
    } catch (error) {
      pair.value = refusal(expected, actual, error);
    } finally {
      depth--;
    }
    if (isScore(pair.value)) this.#trail.push(pair);
    else while (this.#trail.length > mark) this.#trail.pop()!.value = undefined;
    return pair.value;
  }

  /** The verdict, unless both sides are objects to be looked into. */
  #leaf(expected: object, actual: unknown, mode: Mode): Verdict | false | undefined {
    if (subjectOf(expected)) return reveal(expected) === actual && 0;
    if (mode === 'whole' || mode === 'partial') {
      if (Token.is(expected)) {
        const verdict = scoreWith(expected, actual);
        return isScore(verdict) ? verdict - EXACT : verdict;
      }
      if (isMatcher(expected)) {
        const accepts = synchronous(expected.asymmetricMatch(actual), 'asymmetricMatch');
        return !!accepts && MATCHER_SCORE - EXACT;
      }
    } else if (Token.is(expected)) {
      const { name, operands } = expected;
      if (!Token.is(actual) || actual.name !== name) return false;
      if (name === 'is') return isSameValue(operands[0], actual.operands[0]) && 0;
      return this.compare(operands, actual.operands, name === 'partial' ? 'verbatim' : mode);
    }
    return typeof expected === 'object' && isObject(actual) ? undefined : false;
  }

  #objects(expected: object, actual: object, mode: Mode): Verdict | false {
    const plainKind = plainKindOf(expected);
    if (mode === 'partial') {
      if (plainKind === 'Object') return this.#each(keysOf(expected), expected, actual, mode);
      mode = 'whole';
    }
    if (plainKind !== plainKindOf(actual) || subjectOf(actual)) return false;
    if (!plainKind && Object.getPrototypeOf(expected) !== Object.getPrototypeOf(actual))
      return false;

    const kind = plainKind ?? kindOf(expected);
    const content = contentOf(expected, kind);
    let inside: Verdict = 0;
    if (kind === 'View') {
      return this.#list(content as unknown[], contentOf(actual, kind) as unknown[], mode);
    } else if (content !== undefined) {
      if (!isScore(this.compare(content, contentOf(actual, kind), mode))) return false;
    } else if (kind === 'Array') {
      if (isDense(expected) && isDense(actual)) return this.#list(expected, actual, mode);
      inside = this.#each(['length'], expected, actual, mode);
    } else if (kind === 'Map' || kind === 'Set') {
      inside = this.#members(expected as Collection, actual as Collection, kind === 'Map', mode);
    } else if (kind === 'Error') {
      inside = this.#each(ERROR_PARTS, expected, actual, mode);
    } else if (!plainKind && isOpaque(expected) && isOpaque(actual)) {
      const json = jsonOf(expected);
      return json === undefined
        ? { expected, actual, reason: 'opaque' }
        : this.compare(json, jsonOf(actual), mode);
    }
    if (!isScore(inside)) return inside;
    // Runtimes keep caches under symbols on built-ins such as Headers.
    return this.#properties(
      expected,
      actual,
      mode,
      content === undefined ? keysOf : Object.keys,
      inside,
    );
  }

  #list(expected: unknown[], actual: unknown[], mode: Mode): Verdict {
    const keys = expected.length === actual.length ? expected.keys() : ['length'];
    return this.#each(keys, expected, actual, mode);
  }

  #properties(
    expected: object,
    actual: object,
    mode: Mode,
    list: typeof keysOf,
    sum: number,
  ): Verdict {
    const own = (value: object, key: PropertyKey): unknown =>
      isVisible(value, key) ? (value as Bag)[key] : mode === 'verbatim' ? ABSENT : undefined;
    // Most mismatches show among the named properties, before the slow search for symbols.
    const names = Object.keys(expected);
    const named = this.#each(names, expected, actual, mode, own);
    if (!isScore(named)) return named;
    const others = [
      ...list(expected).slice(names.length),
      ...list(actual).filter((key) => !isVisible(expected, key)),
    ];
    const rest = this.#each(others, expected, actual, mode, own);
    return isScore(rest) ? sum + named + rest : rest;
  }

  #each(
    keys: Iterable<PropertyKey>,
    expected: object,
    actual: object,
    mode: Mode,
    read = readProperty,
  ): Verdict {
    let sum = 0;
    for (const key of keys) {
      const verdict = this.compare(read(expected, key), read(actual, key), mode);
      if (!isScore(verdict)) return at(key, verdict);
      sum += verdict;
    }
    return sum;
  }

  #members(expected: Collection, actual: Collection, isMap: boolean, mode: Mode): Verdict {
    if (expected.size !== actual.size) return this.#each(['size'], expected, actual, mode);
    const search = pairUp(expected, actual, isMap);
    let step = search.next();
    while (!step.done) {
      const [key, candidate] = step.value;
      let verdict = this.compare(key, candidate, mode);
      if (isMap && isScore(verdict)) {
        const value = this.compare(expected.get(key), actual.get(candidate), mode);
        verdict = isScore(value) ? verdict + value : at([key], value);
      }
      step = search.next(verdict);
    }
    return step.value;
  }
}

function readProperty(value: object, key: PropertyKey): unknown {
  return (value as Bag)[key];
}
