import { printWarning } from '../values/built-ins.ts';

const warned: Record<string, boolean> = {};

export function warnOnce(text: string): void {
  if (!warned[text]) printWarning(text);
  warned[text] = true;
}

/** Says that a runner lacks a private part that foresay reads. It would otherwise fail silently. */
export function warnOfMissingPart(runner: string, part: string, loss: string): void {
  warnOnce(`foresay cannot find ${part} in this version of ${runner}, so ${loss}.`);
}
