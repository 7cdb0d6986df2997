// What to write in place of the verbs that people bring from Jest, sinon and chai.
import { Member } from '../double/member.ts';
import { cut, print, printCall } from '../values/print.ts';

/** A telling part of their verb, and our verb. The first that fits counts. */
const OUR_VERBS: [RegExp, string][] = [
  [/(not|never).*Called/i, 'shouldNotHaveBeenCalled'],
  [/OnceWith/, 'shouldHaveBeenTheOnlyCall'],
  [/LastCalled/i, 'shouldHaveBeenTheLastCall'],
  [/NthCalled/i, 'shouldHaveBeenTheNthCall'],
  [/CalledTimes|callCount/i, 'shouldHaveBeenCalledTimes'],
  [/CalledOnce$/i, 'shouldHaveBeenCalledOnce'],
  [/^(?!always).*Called(With(Exactly)?)?$/i, 'shouldHaveBeenCalled'],
  [/^(returns$|thenReturn|mockReturnValue)/, 'willReturn'],
  [/^(resolves$|thenResolve|mockResolved)/, 'willResolve'],
  [/^(rejects|thenReject|mockRejected)/, 'willReject'],
  [/^(throws|thenThrow)/, 'willThrow'],
  [/^(callsFake|thenCall|mockImplementation)/, 'will'],
  [/^callThrough$/, 'willCallThrough'],
];

/** The words that may lead up to their verb, as in `.not.to.have.been.called`. */
const LINKS = /^(not|to|have|been|be)$/;

/** These verbs of sinon's allow further arguments. */
const OPEN_ENDED = /^(neverC|c)alled(Once)?With$/;

/** Returns our form of the call `member(…args)`, if that member's name is another library's verb. */
export function ourFormOf(member: Member, args: readonly unknown[]): string | undefined {
  const name = String(member.parentSlot?.key);
  let verb = OUR_VERBS.find(([theirs]) => theirs.test(name))?.[1];
  if (!verb) return undefined;

  let method = member.parentSlot!.owner;
  for (; LINKS.test(String(method.parentSlot?.key)); method = method.parentSlot!.owner) {
    if (method.parentSlot!.key !== 'not') continue;
    // Only a plain "called" has an opposite among our verbs.
    if (verb !== 'shouldHaveBeenCalled') return undefined;
    verb = 'shouldNotHaveBeenCalled';
  }
  if (!method.isCallable && verb !== 'shouldNotHaveBeenCalled') return undefined;
  if (/^mock.*Once$/.test(name)) verb += 'Once';

  // The arguments of a "with" verb are those of the call, apart from the number of an nth call.
  const isAboutArguments = name.includes('With');
  const ofVerb = isAboutArguments ? args.slice(0, verb.includes('Nth') ? 1 : 0) : args;
  const ofCall = args.slice(ofVerb.length).map((arg) => print(arg));
  if (OPEN_ENDED.test(name)) ofCall.push('Arg.cetera()');
  const start = method.name.replace(/[^.[]*/, 'on($&)');
  return `${start}${isAboutArguments ? `(${cut(ofCall.join(', '))})` : ''}.${printCall(verb, ofVerb)}`;
}
