import { cut, isIdentifier, print } from '../values/print.ts';
import type { Difference, Step } from '../values/verdict.ts';

const STRING_CONTEXT = 40;

/** One line on how an argument differs, as in `argument 2, at .id: expected…`. */
export function explain(difference: Difference): string {
  const [index, ...steps] = difference.path;
  const path = steps.map(printStep).join('');
  return `argument ${Number(index) + 1}${path ? `, at ${cut(path)}` : ''}: ${describe(difference)}`;
}

function printStep(step: Step): string {
  if (Array.isArray(step)) return `.get(${print(step[0])})`;
  return isIdentifier(step) ? `.${step}` : `[${print(step)}]`;
}

function describe({ expected, actual, reason, detail }: Difference): string {
  const wanted = print(expected);
  const got = print(actual);
  const both = `expected ${wanted}, got ${got}`;
  switch (reason) {
    case 'surplus':
      return `expected no argument, got ${got} (Arg.cetera() allows more)`;
    case 'missing':
      return `${print(detail)} is missing from ${got}`;
    case 'threw':
      return `${both}; comparing them threw ${print(detail)}`;
    case 'unreadable':
      return `${both}; cannot tell, since reading it threw ${print(detail)}. Predict it before the call, pass { snapshot: true }, or use Arg.is or Arg.that`;
    case 'hidden':
      return `${both}; cannot tell, since they agree only as far as they can be read. Use Arg.is, Arg.partial or Arg.that`;
    case 'entity':
      return `${both}; cannot tell, since their fields differ but equals() and toJSON() agree. Use Arg.that((it) => it.equals(…)) or Arg.is`;
    case 'entry':
      return `${both}; cannot tell, since it holds entries, not properties. Use Arg.withEntry`;
    case 'opaque':
      return `${both}; it shows no state, so it equals only itself. Use Arg.which or Arg.type`;
  }
  if (typeof expected === 'string' && typeof actual === 'string') {
    let index = 0;
    while (index < expected.length && expected[index] === actual[index]) index++;
    if (index > 2 * STRING_CONTEXT) {
      const near = (text: string): string =>
        print(`…${cut(text.slice(index - STRING_CONTEXT), 2 * STRING_CONTEXT)}`);
      return `expected ${near(expected)}, got ${near(actual)}, which differ at index ${index}`;
    }
  }
  return wanted === got ? `${both}, which looks the same but is another one` : both;
}
