// Deep equality. One walk gives the verdict and, when asked, the places that differ.
import { isObject, reveal, subjectOf } from '../values/brand.ts';
import { PARTLY_READABLE, traitsOf } from '../values/classes.ts';
import {
  claimsEqual,
  contentOf,
  hasOwnSymbols,
  hidesState,
  isOpaque,
  jsonOf,
  readStateGetter,
} from '../values/hidden-state.ts';
import { classOf, kindOf } from '../values/kinds.ts';
import { hasSymbols, isDense, isEnumerable, keysOf, type Bag } from '../values/properties.ts';
import { Report } from '../values/verdict.ts';
import { align } from './alignment.ts';
import { pairUp, type Collection } from './pairing.ts';
import { both, cannotTell, differs, isSameValue, isSettled, Walk, type Fit } from './walk.ts';

const ERROR_PARTS = ['name', 'message', 'cause', 'errors'];

function own(value: object, key: PropertyKey): unknown {
  return isEnumerable(value, key) ? (value as Bag)[key] : undefined;
}

/** Compares data with data. A subclass says what tokens and partial shapes mean. */
export abstract class Equality extends Walk {
  /** The fit of a token or a matcher, or nothing if `expected` is to be compared as data. */
  protected abstract token(expected: object, actual: unknown, report?: Report): Fit | undefined;

  /** The fit of a plain object in an `Arg.partial`. */
  protected abstract shape(expected: object, actual: object, report?: Report): Fit;

  protected look(expected: object, actual: unknown, report?: Report, isPartial?: boolean): Fit {
    if (subjectOf(expected)) {
      return reveal(expected) === actual ? 'equal' : differs(report, expected, actual);
    }
    const fit = this.token(expected, actual, report);
    if (fit) return fit;
    if (typeof expected === 'function' || !isObject(actual))
      return differs(report, expected, actual);

    const type = classOf(expected);
    if (isPartial && type === 'Object') return this.shape(expected, actual, report);
    if (type !== classOf(actual)) return differs(report, expected, actual);
    if (type === 'Object') return this.#properties(expected, actual, report);
    if (type === 'Array') return this.#array(expected as unknown[], actual as unknown[], report);
    const whole = this.#instance(expected, actual, report);
    // An entity may be equal by its id alone, and a field may be a mere cache.
    const isDisputed = whole === 'differs' && claimsEqual(expected, actual);
    return isDisputed ? cannotTell(report, expected, actual, 'entity') : whole;
  }

  /** Compares what these keys read, be it inherited or not. */
  protected each(
    keys: readonly PropertyKey[],
    expected: object,
    actual: object,
    report?: Report,
    isPartial?: boolean,
  ): Fit {
    let fit: Fit = 'equal';
    for (let index = 0; index < keys.length && !isSettled(fit, report); index++) {
      const key = keys[index]!;
      fit = both(
        fit,
        this.compare((expected as Bag)[key], (actual as Bag)[key], report?.at(key), isPartial),
      );
    }
    return fit;
  }

  /** Compares the own enumerable properties, after the first `skipped`. */
  #properties(expected: object, actual: object, report?: Report, list = keysOf, skipped = 0): Fit {
    const names = Object.keys(expected);
    const actualNames = Object.keys(actual);
    let isAligned = names.length === actualNames.length;
    let fit: Fit = 'equal';
    for (let index = skipped; index < names.length; index++) {
      const key = names[index]!;
      // Alike objects list their keys alike, which saves asking whether each is there.
      const isListed = key === actualNames[index];
      isAligned &&= isListed;
      const found = isListed ? (actual as Bag)[key] : own(actual, key);
      fit = both(fit, this.compare((expected as Bag)[key], found, report?.at(key)));
      if (isSettled(fit, report)) return fit;
    }
    this.spend(names.length);
    // Most mismatches have shown by now, before the slow search for symbols.
    if (isAligned && !hasSymbols(expected) && !hasSymbols(actual)) return fit;
    const extras = list(actual).filter((key) => !isEnumerable(expected, key));
    for (const key of [...list(expected).slice(names.length), ...extras]) {
      fit = both(fit, this.compare(own(expected, key), own(actual, key), report?.at(key)));
      if (isSettled(fit, report)) break;
    }
    return fit;
  }

  #array(expected: unknown[], actual: unknown[], report?: Report): Fit {
    const { length } = expected;
    if (length !== actual.length) {
      differs(report?.at('length'), length, actual.length);
      if (report) align(expected, actual, (a, b, inner) => this.compare(a, b, inner), report);
      return 'differs';
    }
    let fit: Fit = 'equal';
    let index = 0;
    // Naming each index is slow, but must take over at a hole: there may be billions.
    for (; index < length && index in expected; index++) {
      if (expected[index] === actual[index]) continue;
      fit = both(fit, this.compare(expected[index], actual[index], report?.at(index)));
      if (isSettled(fit, report)) return fit;
    }
    this.spend(index);
    const isDone =
      index === length && (ArrayBuffer.isView(expected) || (isDense(expected) && isDense(actual)));
    return isDone ? fit : both(fit, this.#properties(expected, actual, report, keysOf, index));
  }

  #instance(expected: object, actual: object, report?: Report): Fit {
    const kind = kindOf(expected);
    const content = contentOf(expected, kind);
    let fit: Fit = 'equal';
    if (kind === 'View') {
      return this.#array(content as unknown[], contentOf(actual, kind) as unknown[], report);
    } else if (isObject(content)) {
      fit = this.compare(content, contentOf(actual, kind), report);
      if (kind === 'Immutable') return fit; // Its fields tell how it was built.
    } else if (content !== undefined) {
      if (!isSameValue(content, contentOf(actual, kind))) return differs(report, expected, actual);
    } else if (kind === 'Map' || kind === 'Set') {
      fit = this.#members(expected as Collection, actual as Collection, kind === 'Map', report);
    } else if (kind === 'Error' || kind === 'Array') {
      fit = this.each(kind === 'Error' ? ERROR_PARTS : ['length'], expected, actual, report);
    } else if (PARTLY_READABLE.includes(kind)) {
      // An event that has been dispatched is one of its target's.
      if ((expected as Bag).target) fit = this.each(['target'], expected, actual, report);
    } else if (isOpaque(expected) && isOpaque(actual)) {
      const json = jsonOf(expected);
      if (json === undefined) return differs(report, expected, actual, 'opaque');
      fit = this.compare(json, jsonOf(actual), report);
      return fit === 'equal' ? this.#stateGetters(fit, expected, actual, report) : fit;
    }
    const list =
      hasOwnSymbols(expected, kind) && hasOwnSymbols(actual, kind) ? keysOf : Object.keys;
    if (!isSettled(fit, report)) fit = both(fit, this.#properties(expected, actual, report, list));
    fit = this.#stateGetters(fit, expected, actual, report);
    return fit === 'equal' && hidesState(expected, kind)
      ? cannotTell(report, expected, actual, 'hidden')
      : fit;
  }

  #stateGetters(fit: Fit, expected: object, actual: object, report?: Report): Fit {
    for (const key of traitsOf(Object.getPrototypeOf(expected)).stateGetters) {
      // After a difference, toJSON would only say again what the fields and getters have said.
      if (isSettled(fit, key === 'toJSON' ? undefined : report)) break;
      const inner = report?.at(key === 'toJSON' ? 'toJSON()' : key);
      fit = both(
        fit,
        this.compare(readStateGetter(expected, key), readStateGetter(actual, key), inner),
      );
    }
    return fit;
  }

  #members(expected: Collection, actual: Collection, isMap: boolean, report?: Report): Fit {
    const sizes = this.compare(expected.size, actual.size, report?.at('size'));
    if (isSettled(sizes, report)) return sizes;
    const { bonus } = this;
    const search = pairUp(expected, actual, isMap, report);
    let step = search.next();
    while (!step.done) {
      const [key, candidate, inner] = step.value;
      let fit = this.compare(key, candidate, inner);
      if (isMap && !isSettled(fit, undefined)) {
        fit = both(fit, this.compare(expected.get(key), actual.get(candidate), inner?.at([key])));
      }
      // A trial's bonus counts only if the pairing keeps it.
      step = search.next([fit, this.bonus - bonus]);
      this.bonus = bonus;
    }
    this.spend(expected.size);
    this.bonus += step.value[1];
    return both(sizes, step.value[0]);
  }
}
