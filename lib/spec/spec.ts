// Turns a spec into rules.
import { Double } from '../double/double.ts';
import { Method } from '../double/method.ts';
import { ObjectDouble } from '../double/object-double.ts';
import { promising, returning, running, throwing, type Answer } from '../rules/answers.ts';
import { ANY_ARGUMENTS, toPattern, type Pattern } from '../rules/pattern.ts';
import { reveal } from '../values/brand.ts';
import { UsageError } from '../values/errors.ts';
import { isCount, isPlainObject, plainKindOf } from '../values/kinds.ts';
import { Marker } from '../values/markers.ts';
import { print } from '../values/print.ts';
import { itemsOf, keysOf, type Bag } from '../values/properties.ts';
import { ANY } from '../values/token.ts';
import { need } from '../values/usage.ts';
import { answerForString } from './directives.ts';

const ANSWER_KEYS = ['return', 'resolve', 'reject', 'throw'];
const TELLING_KEYS = ['with', 'expect', ...ANSWER_KEYS];

/** Gives a new double its rules. A function double's spec is one value. */
export function withSpec(double: Double, spec: unknown): Double {
  if (spec === undefined) return double;
  try {
    if (double instanceof ObjectDouble) applyMembers(double, spec);
    else applyBehaviour(double.method(undefined), spec);
    return double;
  } catch (error) {
    // The user never gets this double, so its predictions could never be met.
    for (const method of double.methods) method.markChecked();
    throw error;
  }
}

function applyMembers(double: ObjectDouble, spec: unknown): void {
  need(isPlainObject(spec), double.name, 'a plain object as its spec (spy wraps a real one)', spec);
  for (const key of keysOf(spec)) {
    const value = spec[key];
    if (Marker.is(value) && value.kind === 'prop') double.setProperty(key, reveal(value.value));
    else applyBehaviour(double.method(key), value);
  }
}

function applyBehaviour(method: Method, value: unknown): void {
  if (value === '~neverCalled') {
    method.ruleFor(ANY_ARGUMENTS).predict({ times: 0 });
  } else if (isRuleList(value)) {
    for (const rule of value) applyRule(method, rule);
  } else if (looksLikeRule(value) && !faultOf(value)) {
    throw new UsageError(
      `${method.name} has a rule outside a list: ${print(value)}. ` +
        'Write [rule], or literal(value) to return it as data.',
    );
  } else {
    method.ruleFor(ANY_ARGUMENTS).setAnswer(answerFor(value, method));
  }
}

function looksLikeRule(value: unknown): value is Bag {
  return isPlainObject(value) && TELLING_KEYS.some((key) => Object.hasOwn(value, key));
}

function isRuleList(value: unknown): value is unknown[] {
  return plainKindOf(value) === 'Array' && itemsOf(value as unknown[]).some(looksLikeRule);
}

/** What to do about a rule, if it is not a valid one. */
function faultOf(rule: unknown): string | undefined {
  if (!isPlainObject(rule)) return 'Make each element a rule';
  let matchers = 0;
  let answers = 0;
  for (const key of Object.keys(rule)) {
    if (key === 'with' || key === 'expect') matchers++;
    else if (ANSWER_KEYS.includes(key)) answers++;
    else if (key !== 'times')
      return `Change ${print(key)} to one of ${TELLING_KEYS.join(', ')}, times`;
  }
  if (matchers !== 1) return "Give either with or expect ('*' is any arguments)";
  if (answers > 1) return `Give only one of ${ANSWER_KEYS.join(', ')}`;
  if (!('times' in rule)) return undefined;
  if (!('expect' in rule)) return 'Change with to expect, or drop times';
  return isCount(rule.times) ? undefined : 'Make times a whole number ≥ 0';
}

function applyRule(method: Method, element: unknown): void {
  const fault = faultOf(element);
  if (fault) {
    throw new UsageError(
      `${method.name} has a bad rule: ${print(element)}. ${fault}. If the list is data, write literal(list).`,
    );
  }
  const given = element as Bag;
  const predicts = 'expect' in given;
  const rule = method.ruleFor(patternFor(predicts ? given.expect : given.with, method));
  const answer = answerIn(given, method) ?? (predicts ? undefined : returning(undefined));
  if (answer && !rule.answer) rule.setAnswer(answer);
  if (predicts) rule.predict({ times: given.times as number | undefined });
}

function patternFor(given: unknown, method: Method): Pattern {
  const args = Array.isArray(given) ? given : [given];
  if (args.length === 1 && args[0] === '*') return ANY_ARGUMENTS;
  return toPattern(
    args.map((arg) => (arg === '*' ? ANY : Marker.is(arg) ? arg.value : arg)),
    method,
  );
}

function answerIn(rule: Bag, method: Method): Answer | undefined {
  if ('return' in rule) return answerFor(rule.return, method);
  if ('resolve' in rule) return promising(answerFor(rule.resolve, method));
  if ('reject' in rule) return promising(throwing(rule.reject, `reject in ${method.name}`));
  return 'throw' in rule ? throwing(rule.throw, `throw in ${method.name}`) : undefined;
}

function answerFor(given: unknown, method: Method): Answer {
  const value = reveal(given);
  if (typeof value === 'string') return answerForString(value, method);
  if (typeof value === 'function') return running(value, method.double.options.context);
  if (!Marker.is(value)) return returning(value);
  if (value.kind === 'literal') return () => value.value;
  throw new UsageError(`${method.name} cannot answer with prop(value). Write the value alone.`);
}
