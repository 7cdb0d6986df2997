// Lets Jest's and Vitest's own call matchers judge a double, by showing it to them as their mock.
import { registry, type LoadedLibrary } from '../../checks/registry.ts';
import { OwnSet } from '../../values/built-ins.ts';
import { kindOf, plainKindOf } from '../../values/kinds.ts';
import { dataAt, keysOf, type Bag } from '../../values/properties.ts';
import { isMatcher } from '../../values/token.ts';
import { isObject } from '../../values/type-guards.ts';
import { isScore } from '../../values/verdict.ts';
import { markOnce } from './once.ts';

const CALL_MATCHER =
  /^(toHaveBeen(Last|Nth)?Called(Times|Once|With|ExactlyOnceWith)?|to(BeCalled|Return|Have(Last|Nth)?Returned)(Times|With)?|(last|nth)(Called|Returned)With)$/;

/** The call matchers of a runner, but none the second time: a set-up file may run for each file. */
export function unwrappedMatchers(matchers: object): string[] {
  if (!markOnce(matchers)) return [];
  return Object.getOwnPropertyNames(matchers).filter((name) => CALL_MATCHER.test(name));
}

/** The mock and the arguments to give the matcher `name` instead, if it has received a double. */
export function translate(
  name: string,
  received: unknown,
  given: unknown[],
  isNot: boolean,
): { mock: object; args: unknown[] } | undefined {
  if (typeof received !== 'function') return undefined;
  const library = registry.copies.find(({ methodOf }) => methodOf(received));
  if (!library) return undefined;
  // A spy over one of the runner's mocks is that mock, as it is with no entry.
  if ((received as { _isMockFunction?: unknown })._isMockFunction === true) return undefined;

  const subject = library.methodOf(received)!;
  const isNever = isNot || (name.endsWith('Times') && given[0] === 0);
  const blindSpot = subject.blindSpot(isNever);
  if (blindSpot) throw new Error(blindSpot);
  library.toPattern(given, subject); // It refuses what could never match.

  const isOpen = given.at(-1) === library.cetera;
  const args = (isOpen ? given.slice(0, -1) : given).map((arg) => forRunner(arg, library, isNot));
  const length = args.length - (/nth/i.test(name) ? 1 : 0);
  // The runner's own equality says whether a call that a later patch took is a matching one.
  const keptAway = (isNever && subject.callsKeptAway?.()) || [];
  const log = [...subject.calls.all(), ...keptAway];
  const calls = log.map((call) =>
    isOpen ? Array.from({ length }, (_, at) => call.args[at]) : [...call.args],
  );
  const results = log.map((call) => {
    const outcome = library.outcomeOf(call.outcome);
    const type = 'returned' in outcome ? 'return' : 'threw' in outcome ? 'throw' : 'incomplete';
    return { type, value: Object.values(outcome)[0] };
  });
  // A double of an earlier release has no notes but its log's.
  const note = subject.notes?.join(' ') ?? subject.calls.note;
  const mock = Object.assign(() => {}, {
    _isMockFunction: true,
    getMockName: () => (note ? `${subject.name} (${note})` : subject.name),
    mock: { calls, results },
  });
  return { mock, args };
}

/** Leaves a value to the runner's equality, apart from the parts that only foresay understands. */
function forRunner(
  expected: unknown,
  library: LoadedLibrary,
  isNot: boolean,
  parents: unknown[] = [],
): unknown {
  if (!isObject(expected) || !holdsOurs(expected, library, new OwnSet())) return expected;
  if (
    !library.needsForesay(expected) &&
    plainKindOf(expected) &&
    !isMatcher(expected) &&
    !parents.includes(expected)
  ) {
    const entries = keysOf(expected).map((key) => [
      key,
      forRunner((expected as Bag)[key], library, isNot, [...parents, expected]),
    ]);
    return Object.assign(Array.isArray(expected) ? [] : {}, Object.fromEntries(entries));
  }
  let doubt = '';
  return {
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    asymmetricMatch(actual: unknown): boolean {
      const verdict = library.match(expected, actual);
      if (isScore(verdict) || verdict === 'differs') return isScore(verdict);
      // A doubt fails the assertion, whichever way round that is.
      doubt = ' (cannot tell: use Arg.is, Arg.partial or Arg.that)';
      return isNot;
    },
    toString: () => 'foresay',
    toAsymmetricMatcher: () => library.print(expected) + doubt,
  };
}

function holdsOurs(value: unknown, library: LoadedLibrary, seen: Set<unknown>): boolean {
  if (!isObject(value) || seen.has(value)) return false;
  if (library.needsForesay(value)) return true;
  seen.add(value);
  const kind = kindOf(value);
  if (typeof value === 'function' || kind === 'View' || kind === 'Platform') return false;
  const parts =
    kind === 'Map' || kind === 'Set'
      ? [...(value as Set<unknown>)]
      : keysOf(value).map((key) => dataAt(value, key));
  return parts.some((part) => holdsOurs(part, library, seen));
}
