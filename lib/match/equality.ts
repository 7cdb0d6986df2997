// Deep equality. One walk gives the verdict and, when asked, the places that differ.
import { isBranded, reveal } from '../values/brand.ts';
import { prototypeOf } from '../values/built-ins.ts';
import { PARTLY_READABLE, traitsOf } from '../values/classes.ts';
import {
  contentOf,
  hasOwnSymbols,
  hidesState,
  isOpaque,
  isValueObject,
  isWrapperOfDouble,
  jsonOf,
  methodClaimingEquality,
  readStateGetter,
} from '../values/hidden-state.ts';
import { classOf, isPlainObject, kindOf } from '../values/kinds.ts';
import {
  addedFields,
  ELEMENT_PARTS,
  isReactElement,
  libraryValueName,
} from '../values/library-values.ts';
import { ownTextOf, tagOf } from '../values/own-text.ts';
import { hasSymbols, isDense, isEnumerable, keysOf, type Bag } from '../values/properties.ts';
import { isFunction, isObject } from '../values/type-guards.ts';
import { unpatched } from '../values/unpatched.ts';
import type { Report } from '../values/verdict.ts';
import { align } from './alignment.ts';
import { pairUp, type Collection } from './pairing.ts';
import { originalOf } from './snapshot.ts';
import { both, cannotTell, differs, isSameValue, isSettled, Walk, type Fit } from './walk.ts';

const ERROR_PARTS = ['name', 'message', 'cause', 'errors'];

function own(value: object, key: PropertyKey): unknown {
  return isEnumerable(value, key) ? (value as Bag)[key] : undefined;
}

/** A double equals only itself. */
function compareWithDouble(expected: object, actual: unknown, report?: Report): Fit {
  if (expected === actual) return 'equal';
  const isWrapper = isObject(actual) && isWrapperOfDouble(expected, actual);
  return isWrapper
    ? cannotTell(report, expected, actual, 'wrapper')
    : differs(report, expected, actual);
}

/** Takes a second look at two instances whose fields differ. */
function reconsider(expected: object, actual: object, report?: Report): Fit {
  // A Buffer has `equals` and `toJSON` too, but its bytes have said all, and it may be huge.
  if (ArrayBuffer.isView(expected)) return 'differs';
  // An entity may be equal by its id alone, and a field may be a mere cache.
  const method = methodClaimingEquality(expected, actual);
  if (method) return cannotTell(report, expected, actual, 'entity', method);
  if (!report || !isBestShownWhole(expected, actual)) return 'differs';
  report.forget();
  return differs(report, expected, actual);
}

/** Whether the two values' own text says more than the place where their insides differ. */
function isBestShownWhole(expected: object, actual: object): boolean {
  if (tagOf(expected) || libraryValueName(expected) !== undefined) return true;
  // The getters of a Request or an Event have names that people know.
  if (PARTLY_READABLE.includes(kindOf(expected))) return false;
  const text = ownTextOf(expected);
  return !isObject(text) && text !== ownTextOf(actual);
}

/** Compares data with data. A subclass says what tokens and partial shapes mean. */
export abstract class Equality extends Walk {
  /** Returns the fit of a token or a matcher, or `undefined` if `expected` is data. */
  protected abstract token(expected: object, actual: unknown, report?: Report): Fit | undefined;

  /** Returns the fit of a plain object in an `Arg.partial`. */
  protected abstract shape(expected: object, actual: object, report?: Report): Fit;

  protected compareDistinct(
    expected: object,
    actual: unknown,
    report?: Report,
    isPartial?: boolean,
  ): Fit {
    if (isBranded(expected)) return compareWithDouble(reveal(expected) as object, actual, report);
    const fit = this.token(expected, actual, report);
    if (fit) return fit;
    if (isFunction(expected) || !isObject(actual)) {
      return differs(report, expected, actual);
    }

    const type = classOf(expected);
    if (type === 'Object' && isReactElement(expected) && isReactElement(actual)) {
      return this.each(ELEMENT_PARTS, expected, actual, report, isPartial);
    }
    if (isPartial && type === 'Object') return this.shape(expected, actual, report);
    if (isBranded(actual)) return compareWithDouble(expected, actual, report);
    if (type !== classOf(actual)) {
      const reason = report && this.#hasSameFields(expected, actual) ? 'class' : undefined;
      return differs(report, expected, actual, reason);
    }
    if (type === 'Object') return this.#properties(expected, actual, report);
    if (type === 'Array') return this.#array(expected as unknown[], actual as unknown[], report);
    const kind = kindOf(expected);
    // An entity matches each call that it was passed to, however it has changed since the snapshot.
    if (!kind && originalOf(actual) === expected) return 'equal';
    // Members are compared from here, since one more frame at each level of Sets can fill the stack.
    const fitOfMembers =
      (kind === 'Map' || kind === 'Set') &&
      this.#members(expected as Collection, actual as Collection, kind === 'Map', report);
    const fitOfFields = this.#instance(expected, actual, kind, fitOfMembers, report);
    return fitOfFields === 'differs' ? reconsider(expected, actual, report) : fitOfFields;
  }

  /** Compares the values under these keys, inherited ones too. */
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

  /** Whether one is a literal, the other an instance, and `Arg.partial` of the expected fields would match. */
  #hasSameFields(expected: object, actual: object): boolean {
    const other = isPlainObject(expected) ? actual : isPlainObject(actual) && expected;
    if (!other || kindOf(other) || isFunction(other) || !keysOf(expected).length) return false;
    return this.compare({ ...expected }, actual, undefined, true) === 'equal';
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
    this.countSteps(names.length);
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
    this.countSteps(index);
    const hasOnlyItems = (): boolean =>
      ArrayBuffer.isView(expected) || (isDense(expected) && isDense(actual));
    if (index === length && hasOnlyItems()) return fit;
    return both(fit, this.#properties(expected, actual, report, keysOf, index));
  }

  #instance(
    expected: object,
    actual: object,
    kind: string | undefined,
    fitOfMembers: Fit | false,
    report?: Report,
  ): Fit {
    const content = contentOf(expected, kind);
    let fit: Fit = 'equal';
    if (kind === 'View') {
      return this.#array(content as unknown[], contentOf(actual, kind) as unknown[], report);
    } else if (isObject(content)) {
      fit = this.compare(content, contentOf(actual, kind), report);
      if (kind === 'Entries') {
        return both(fit, this.each(addedFields(expected, actual), expected, actual, report));
      }
    } else if (content !== undefined) {
      if (!isSameValue(content, contentOf(actual, kind))) return differs(report, expected, actual);
    } else if (fitOfMembers) {
      fit = fitOfMembers;
    } else if (kind === 'Error' || kind === 'Array') {
      fit = this.each(kind === 'Error' ? ERROR_PARTS : ['length'], expected, actual, report);
    } else if (PARTLY_READABLE.includes(kind)) {
      // Events that were dispatched at different targets are different events.
      if ((expected as Bag)['target']) fit = this.each(['target'], expected, actual, report);
    } else if (isOpaque(expected) && isOpaque(actual)) {
      const json = jsonOf(expected);
      if (json === undefined && !isValueObject(expected))
        return differs(report, expected, actual, 'opaque');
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
    for (const key of traitsOf(prototypeOf(expected)).stateGetters) {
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
    const wanted = unpatched(expected);
    const found = unpatched(actual);
    const sizes = this.compare(wanted.size, found.size, report?.at('size'));
    if (isSettled(sizes, report)) return sizes;
    const { bonus } = this;
    const search = pairUp(expected, actual, isMap, report);
    let step = search.next();
    while (!step.done) {
      const [key, candidate, inner] = step.value;
      let fit = this.compare(key, candidate, inner);
      if (isMap && !isSettled(fit, undefined)) {
        fit = both(fit, this.compare(wanted.get(key), found.get(candidate), inner?.at([key])));
      }
      // A trial's bonus counts only if the pairing keeps it.
      step = search.next([fit, this.bonus - bonus]);
      this.bonus = bonus;
    }
    this.countSteps(wanted.size);
    this.bonus += step.value[1];
    return both(sizes, step.value[0]);
  }
}
