// Reads the source of a class for its #private members, which nothing else shows at run time.
import { OwnRegExp } from './built-ins.ts';
import { sourceOf } from './properties.ts';

/** A slash starts a regular expression only where no value has just ended. */
const REGEXP = /\/(?<=(?:[(,=:[!&|?{};>]|\breturn)\s*\/)(?:\\.|\[(?:\\.|[^\]\\\n])*]|[^/\\\n[])+\//;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const STRING = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/;
/** The text of a template, from its start or from the end of a `${…}`, to its end or the next `${`. */
const TEMPLATE_TEXT = /[`}](?:\\[^]|\$(?!{)|[^`\\$])*(?:`|\${)/;

const NAME = '[\\w$\\u0080-\\uffff]+';

/** Returns a function's source without its comments, and with `""` for each piece of text in it. */
export function codeOf(fn: unknown): string {
  const source = sourceOf(fn);
  const next = new OwnRegExp(`${COMMENT.source}|${STRING.source}|${REGEXP.source}|[\`{}]`, 'g');
  const templateText = new OwnRegExp(TEMPLATE_TEXT.source, 'y');
  /** For each open brace, whether it is that of a `${`. */
  const braces: boolean[] = [];
  let code = '';
  let end = 0;
  for (let found; (found = next.exec(source)); next.lastIndex = end) {
    const [piece] = found;
    code += source.slice(end, found.index);
    end = next.lastIndex;
    if (piece === '{') braces.push(false);
    if (piece === '`' || (piece === '}' && braces.pop())) {
      templateText.lastIndex = found.index;
      const text = templateText.exec(source)?.[0] ?? piece;
      end = found.index + text.length;
      if (text.endsWith('${')) braces.push(true);
      code += `${piece === '}' ? ')' : ''}""${text.endsWith('${') ? '(' : ''}`;
    } else if (piece.length === 1) {
      code += piece;
    } else {
      code += /^\/[/*]/.test(piece) ? ' ' : '""';
    }
  }
  return code + source.slice(end);
}

/** Returns a class's code with spaces for all that lies inside its members' brackets. */
function outlineOf(code: string): string {
  let depth = 0;
  return code.replace(/[^]/g, (letter) => {
    if ('})]'.includes(letter)) depth--;
    const isInside = depth > 1;
    if ('{(['.includes(letter)) depth++;
    return isInside ? ' ' : letter;
  });
}

export interface PrivateMember {
  /** The name, with its `#`. */
  readonly name: string;
  readonly isStatic: boolean;
  readonly isField: boolean;
}

/** Lists the private members that a class itself declares. */
export function privateMembersOf(type: unknown): PrivateMember[] {
  if (!/^class\b[^]*#/.test(sourceOf(type))) return [];
  const modifiers = String.raw`(\bstatic\s*)?(?:(?:async|[gs]et|accessor|\*)\s*)*`;
  const declaration = new OwnRegExp(String.raw`${modifiers}(?<!\.)(#${NAME})\s*(\(|in\b)?`, 'g');
  return [...outlineOf(codeOf(type)).matchAll(declaration)]
    .filter((found) => found[3] !== 'in')
    .map(([, isStatic, name, after]) => ({ name: name!, isStatic: !!isStatic, isField: !after }));
}

/** Whether a function's code reads or writes a private member. */
export function touchesPrivate(fn: unknown): boolean {
  return sourceOf(fn).includes('.#') && codeOf(fn).includes('.#');
}

/** Returns the field that a getter gives as it is. Statements may come first, as a coverage tool's do. */
export function fieldShownBy(getter: unknown): string | undefined {
  const [, result, ...others] = codeOf(getter).split(/\breturn\b/);
  return others.length ? undefined : /^\s*this\.(#[^\s;.?([}]+)[\s;]*}$/.exec(result ?? '')?.[1];
}

/** Whether the constructor gives a field its one value, and no code of the class changes that. */
export function isSetOnce(type: unknown, name: string): boolean {
  const code = codeOf(type);
  const outline = outlineOf(code);
  const field = `${name.replaceAll('$', '\\$')}(?!${NAME})`;
  const find = (text: string, pattern: string): RegExpMatchArray[] => [
    ...text.matchAll(new OwnRegExp(pattern, 'g')),
  ];

  const assigns = String.raw`\s*(?:(?:\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^])?=(?!=)|\+\+|--)`;
  const changesList = String.raw`\.(?:push|pop|shift|unshift|splice|clear)\(`;
  // A start that owes nothing to the arguments, such as `true` or `[]`, is there to be changed.
  const fixedStart = String.raw`\s*=\s*(?:true|false|null|![01]|\d+|""|\[]|{}|new ${NAME}(?:\(\))?)\s*[;,}\n]`;
  const inside = String.raw`(?:\.${NAME}|\[[^\]]*])*`;
  const changes = find(
    code,
    String.raw`\.${field}${inside}(?:${assigns}|${changesList})|(?:\+\+|--)\s*${NAME}\.${field}`,
  );
  const hasInitializer = find(outline, String.raw`(?<!\.)${field}\s*=`).length > 0;
  if (changes.length !== 1 || hasInitializer || find(code, field + fixedStart).length) return false;

  const [constructor] = find(outline, String.raw`\bconstructor\s*\(\s*\)\s*{\s*}`);
  const at = changes[0]!.index! - (constructor?.index ?? Infinity);
  return at > 0 && at < constructor![0].length;
}
