// What to write in place of the verbs that people bring from Jest, sinon and testdouble.
import type { Method } from '../rules/method.ts';
import { print } from '../values/print.ts';
import type { Key } from '../values/properties.ts';

/** Their verb, and our form. `$1` is their first argument, `$2` all that follow it, and `$*` all of them. `$?` is `Once`, if their verb ends in that. */
const FORMS: [RegExp, string][] = [
  [/^(Not|never)CalledWith$/i, '($*).shouldNotHaveBeenCalled()'],
  [/^Called(With(Exactly|Match)?)$/i, '($*).shouldHaveBeenCalled()'],
  [/^Called(OnceWith(Exactly|Match)?|ExactlyOnceWith)$/i, '($*).shouldHaveBeenTheOnlyCall()'],
  [/^LastCalledWith$/i, '($*).shouldHaveBeenTheLastCall()'],
  [/^NthCalledWith$/i, '($2).shouldHaveBeenTheNthCall($1)'],
  [/^Called$/i, '.shouldHaveBeenCalled()'],
  [/^NotCalled$/i, '.shouldNotHaveBeenCalled()'],
  [/^CalledOnce$/i, '.shouldHaveBeenCalledOnce()'],
  [/^CalledTwice$/i, '.shouldHaveBeenCalledTimes(2)'],
  [/^CalledThrice$/i, '.shouldHaveBeenCalledTimes(3)'],
  [/^(CalledTimes|callCount)$/i, '.shouldHaveBeenCalledTimes($1)'],
  [/^withArgs$/, '($*).willReturn(…)'],
  [/^(returns|mockReturnValue(Once)?|thenReturn)$/, '.willReturn$?($*)'],
  [/^(resolves|mockResolvedValue(Once)?|thenResolve)$/, '.willResolve$?($*)'],
  [/^(rejects|mockRejectedValue(Once)?|thenReject)$/, '.willReject$?($*)'],
  [/^(throws|thenThrow)$/, '.willThrow($*)'],
  [/^(callsFake|mockImplementation(Once)?|thenDo|thenCall)$/, '.will$?(fn)'],
  [/^returnsArg$/, '.willReturnArgument($1)'],
];

/** Returns a sentence with our form of another library's verb on `method`, if `name` is such a verb. */
export function ourFormOf(
  name: Key,
  method: Method,
  args?: readonly unknown[],
): string | undefined {
  if (typeof name !== 'string') return undefined;
  const verb = name.replace(/^(?:should|to)(Not)?(?:HaveBeen|Be)/, '$1');
  const form = FORMS.find(([theirs]) => theirs.test(verb))?.[1];
  if (!form) return undefined;

  const given = args?.map((arg) => print(arg, 40)) ?? ['…', '…'];
  const parts: Record<string, string | undefined> = {
    $1: given[0],
    $2: given.slice(1).join(', '),
    '$*': args ? given.join(', ') : '…',
    '$?': name.endsWith('Once') ? 'Once' : '',
  };
  const root = method.shared.double.name;
  const start = method.name.startsWith(root)
    ? `on(${root})${method.name.slice(root.length)}`
    : 'on(…)';
  return `${name} is no verb of foresay's. Write ${start}${form.replace(/\$./g, (part) => parts[part] ?? '…')}.`;
}
