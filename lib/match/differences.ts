import { OwnSet } from '../values/built-ins.ts';
import { contentOf } from '../values/hidden-state.ts';
import { isRevoked, kindOf } from '../values/kinds.ts';
import {
  cut,
  isIdentifier,
  print,
  printCall,
  printKey,
  printList,
  VALUE_ROOM,
} from '../values/print.ts';
import { dataAt } from '../values/properties.ts';
import { Token } from '../values/token.ts';
import { isObject, isString } from '../values/type-guards.ts';
import type { Difference, Step } from '../values/verdict.ts';

const STRING_CONTEXT = 40;
/** Two strings that agree for longer than this are hard to tell apart by eye. */
const EASY_TO_SCAN = 16;

/** Returns one line on how an argument differs, as in `argument 2, at .id: expected…`. */
export function describeDifference(difference: Difference): string {
  const [index, ...steps] = difference.path;
  const path = steps.map(printStep).join('');
  return `argument ${Number(index) + 1}${path ? `, at ${cut(path)}` : ''}: ${describe(difference)}`;
}

function printStep(step: Step): string {
  if (Array.isArray(step)) return `.get(${print(step[0])})`;
  return step === 'toJSON()' || isIdentifier(step) ? `.${step}` : `[${print(step)}]`;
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
    case 'absent':
      return `${wanted} is missing`;
    case 'extra':
      return `${got} is extra`;
    case 'threw':
      return `${both}; comparing them threw ${print(detail)}`;
    case 'unreadable':
      return `${both}; cannot tell, since reading it threw ${print(detail)}. Predict it before the call, pass { snapshot: true }, or use Arg.is or Arg.that`;
    case 'hidden':
      return `${both}; cannot tell, since they agree only as far as they can be read. Use Arg.is, Arg.partial or Arg.that`;
    case 'entity':
      return `${both}; cannot tell, since their fields differ but ${detail}() and toJSON() agree. Use Arg.that((it) => it.${detail}(…)) or Arg.is`;
    case 'entry':
      return `${both}; cannot tell, since it holds entries, not properties. Use Arg.withEntry`;
    case 'wrapper':
      return `${both}; cannot tell, since one wraps the other. Use Arg.that, and unwrap it there`;
    case 'class':
      return `${both}, which has these fields, but another class. Use Arg.partial`;
    case 'opaque':
      return `${both}, which is a different instance; it shows no state, so it equals only itself. Use Arg.which or Arg.type`;
  }
  const a = textOf(expected);
  const b = textOf(actual);
  if (a !== undefined && b !== undefined && a !== b) {
    const isLong = Math.max(a.length, b.length) > STRING_CONTEXT;
    return isLong && (a + b).includes('\n') ? describeLines(a, b) : describeTexts(a, b, both);
  }
  const looksTheSame = wanted === got && !got.includes('…');
  return looksTheSame ? `${both}, which looks the same but is another one` : both;
}

/** Names the first line on which two texts differ, and shows it. */
function describeLines(a: string, b: string): string {
  const wanted = a.split('\n');
  const got = b.split('\n');
  const at = sharedStart(wanted, got);
  const show = (line: string | undefined): string =>
    line === undefined ? 'the end of the text' : print(line);
  const both = `expected ${show(wanted[at])}, got ${show(got[at])}`;
  return `line ${at + 1} differs: ${wanted[at] && got[at] ? describeTexts(wanted[at], got[at], both) : both}`;
}

/** Adds to `both` where two texts first differ, if that is hard to see. */
function describeTexts(a: string, b: string, both: string): string {
  const index = sharedStart(a, b);
  const letters = a.charAt(index) + b.charAt(index);
  const codeOf = (text: string): string =>
    `U+${text.codePointAt(index)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const mayLookAlike = letters.length === 2 && /[^\0-~]/.test(letters);
  const codes = mayLookAlike ? ` (${codeOf(a)} and ${codeOf(b)})` : '';
  const place = `, which differ at index ${index}${codes}`;

  const near = (text: string): string =>
    print(`…${cut(text.slice(index - STRING_CONTEXT), 2 * STRING_CONTEXT)}`);
  if (index > 2 * STRING_CONTEXT) return `expected ${near(a)}, got ${near(b)}${place}`;
  const isHardToSee = index > EASY_TO_SCAN || /[^!-~]/.test(letters);
  return isHardToSee ? both + place : both;
}

/** Returns a string as it is, and the text of a built-in such as a URL. */
function textOf(value: unknown): string | undefined {
  if (isString(value)) return value;
  try {
    const kind = kindOf(value) ?? '';
    return /^(URL|RegExp|String)/.test(kind) ? String(contentOf(value as object, kind)) : undefined;
  } catch {
    return undefined; // The value cannot be read.
  }
}

function sharedStart(a: ArrayLike<string>, b: ArrayLike<string>): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return index;
}

/** Returns the share of two values' text that is the same at the start or the end. A typo scores high. */
export function likeness({ expected, actual }: Difference): number {
  const [a, b] = [expected, actual].map((value) => (isString(value) ? value : print(value))) as [
    string,
    string,
  ];
  let end = 0;
  while (end < a.length && a.at(-1 - end) === b.at(-1 - end)) end++;
  return (sharedStart(a, b) + end) / (Math.max(a.length, b.length) + 1);
}

/** Prints a call. A call that is too long keeps only the parts that lead to a difference. */
export function printCallAround(
  name: string,
  args: readonly unknown[],
  found: readonly Difference[],
): string {
  const paths = found.map(({ path }) => path);
  const whole = printCall(name, args);
  if (!whole.includes('…') || !found.length) return whole;
  const printArgument = (index: number, room: number): string => {
    const inside = pathsInside(paths, index);
    return inside.some((path) => path.length)
      ? printAround(args[index], inside)
      : print(args[index], room);
  };
  return `${name}(${printList(args.keys(), args.length, 2 * VALUE_ROOM, printArgument)})`;
}

function pathsInside(paths: (readonly Step[])[], step: Step): Step[][] {
  return paths.flatMap(([first, ...rest]) => (first === step ? [rest] : []));
}

function printAround(value: unknown, paths: Step[][]): string {
  const whole = print(value, 100);
  if (!whole.includes('…') || isRevoked(value)) return whole;
  if (Token.is(value) && value.traits.holdsShape) {
    return `${value.name}(${printAround(value.operands[0], paths)})`;
  }
  const keys = [...new OwnSet(paths.map(([first]) => first as PropertyKey))].filter(
    (key) => !isObject(key) && key !== 'length' && dataAt(value, key) !== undefined,
  );
  if (!keys.length) return whole;
  const parts = keys.map(
    (key) => `${printKey(key)}: ${printAround(dataAt(value, key), pathsInside(paths, key))}`,
  );
  const body = ` …, ${cut(parts.join(', '), 400)}, … `;
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}
