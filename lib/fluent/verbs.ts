// What each verb takes, and what it is on a whole object.
import { isFromForEach, isHarmless, type Arity } from '../values/arity.ts';
import type { Key } from '../values/properties.ts';
import { isString } from '../values/type-guards.ts';
import type { MethodProphecy } from './prophecy-types.ts';

const TO_THE_METHOD = 'arguments to the method: on(double).method(1, 2)';

const takingOne = (needs: string): Arity => ({ most: 1, needs, excuses: isHarmless });

// Even `undefined` is refused by these two, since it was meant as an argument or as a further value.
const NOTHING: Arity = {
  most: 0,
  needs: `no arguments. Give a count to a …Times(n) verb, and ${TO_THE_METHOD}`,
  excuses: () => false,
};
const oneValue = (verb: string): Arity => ({
  most: 1,
  needs: `one value. Chain another ${verb} for the next call`,
  excuses: isFromForEach,
});

const VALUES: Arity = { ...NOTHING, most: Infinity };
const ERROR = takingOne("one error or error class. For a message, write new TypeError('text')");
const FUNCTION = takingOne(`one function. Give ${TO_THE_METHOD}`);
const NUMBER = takingOne(`one number. Give ${TO_THE_METHOD}`);
const TIMES = takingOne(`one number, or { atLeast, atMost }. Give ${TO_THE_METHOD}`);

/** On a whole object, each of these is taken for a verb, unless the double has such a member. */
const ABOUT_CALLS = {
  shouldBeCalled: NOTHING,
  shouldNotBeCalled: NOTHING,
  shouldBeCalledOnce: NOTHING,
  shouldBeCalledTimes: TIMES,
  shouldBeTheOnlyCall: NOTHING,
  shouldHaveBeenCalled: NOTHING,
  shouldNotHaveBeenCalled: NOTHING,
  shouldHaveBeenCalledOnce: NOTHING,
  shouldHaveBeenCalledTimes: TIMES,
  shouldHaveBeenTheOnlyCall: NOTHING,
  shouldHaveBeenTheNthCall: NUMBER,
  shouldHaveBeenTheLastCall: NOTHING,
  shouldEventuallyBeCalled: NUMBER,
} satisfies Partial<Record<keyof MethodProphecy, Arity>>;

/** The others may well be the names of an object's methods. */
export const VERB_ARITIES: Record<keyof MethodProphecy, Arity> = {
  ...ABOUT_CALLS,
  willReturn: VALUES,
  willResolve: VALUES,
  willReturnArgument: NUMBER,
  willThrow: ERROR,
  willReject: ERROR,
  willYield: takingOne('one list of items'),
  will: FUNCTION,
  willCallThrough: { ...NOTHING, needs: `no arguments. Give ${TO_THE_METHOD}` },
  willReturnOnce: oneValue('willReturnOnce'),
  willResolveOnce: oneValue('willResolveOnce'),
  willThrowOnce: ERROR,
  willRejectOnce: ERROR,
  willOnce: FUNCTION,
  should: FUNCTION,
  shouldHave: FUNCTION,
};

export function isVerbAboutCalls(key: Key): boolean {
  return Object.hasOwn(ABOUT_CALLS, key);
}

/** Only these verbs ignore an index. In `shouldHaveBeenTheNthCall(1, 0)`, the 0 is meant for the method. */
export function takesErrorOrFunction(verb: Key): boolean {
  const arity = VERB_ARITIES[verb as keyof MethodProphecy];
  return arity === ERROR || arity === FUNCTION;
}

/** Whether a name reads like a check, as `shouldNeverBeCalled` does and `shouldRetry` does not. */
export function looksLikeVerb(key: Key): boolean {
  return isString(key) && /[cC]alled|^should(Not|Never|Be|Have)(?![a-z])/.test(key);
}
