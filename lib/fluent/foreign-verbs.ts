// What to write in place of the verbs that people bring from Jest and sinon.
import type { Method } from '../rules/method.ts';
import { printCall } from '../values/print.ts';

/** A telling part of their verb, and our verb. The first that fits counts. */
const OUR_VERBS: [RegExp, string][] = [
  [/(not|never).*Called/i, 'shouldNotHaveBeenCalled'],
  [/OnceWith/, 'shouldHaveBeenTheOnlyCall'],
  [/LastCalled/i, 'shouldHaveBeenTheLastCall'],
  [/NthCalled/i, 'shouldHaveBeenTheNthCall'],
  [/CalledTimes|callCount/i, 'shouldHaveBeenCalledTimes'],
  [/CalledOnce/i, 'shouldHaveBeenCalledOnce'],
  [/Called/i, 'shouldHaveBeenCalled'],
  [/^(returns$|withArgs|mockReturnValue)/, 'willReturn'],
  [/^(resolves|mockResolved)/, 'willResolve'],
  [/^(rejects|mockRejected)/, 'willReject'],
  [/^throws/, 'willThrow'],
  [/^(callsFake|mockImplementation)/, 'will'],
];

/** Returns a line with our form of another library's verb on `method`, if `name` is such a verb. */
export function ourFormOf(
  name: string,
  method: Method,
  args: readonly unknown[],
): string | undefined {
  let verb = OUR_VERBS.find(([theirs]) => theirs.test(name))?.[1];
  if (!verb) return undefined;
  if (/^mock.*Once$/.test(name)) verb += 'Once';

  // The arguments of a "with" verb are those of the call, apart from the number of an nth call.
  const isAboutArguments = /with/i.test(name);
  const ofVerb = isAboutArguments ? args.slice(0, verb.includes('Nth') ? 1 : 0) : args;
  const ofCall = isAboutArguments ? printCall('', args.slice(ofVerb.length)) : '';
  const start = method.name.replace(/[^.[]*/, 'on($&)');
  return `${name} is no verb of foresay's. Write ${start}${ofCall}.${printCall(verb, ofVerb)}.\n`;
}
