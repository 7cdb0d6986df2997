import { readdirSync } from 'node:fs';

/** The paths of the files in a folder, at any depth. */
export const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.includes('.'))
    .map((name) => `${folder}/${name}`);

export interface Example {
  code: string;
  /** The error that it is to end in, where a `text` block follows it directly. */
  failure: string | undefined;
  /** What it is to print, where the page says "That prints:". */
  output: string | undefined;
  /** Whether it needs a DOM, or imports more than foresay and Node's modules. */
  needsPackages: boolean;
}

/** The code blocks of a Markdown page, or of the doc comments in a source file. */
export function examplesIn(text: string): Example[] {
  const blocks = text
    .replaceAll(/^ *\* ?(?!\*)/gm, '')
    .matchAll(/^```[jt]sx?\n(.*?)^```(?:\n\n(That prints:\n\n)?```text\n(.*?)^```)?/gms);
  return [...blocks].map(([, code, prints, shown]) => ({
    code: code!,
    failure: prints ? undefined : shown,
    output: prints && shown,
    needsPackages: /from '(?!foresay(\/patch)?'|node:)|\bdocument\./.test(code!),
  }));
}
