import { printWarning } from '../values/built-ins.ts';

const warned: Record<string, boolean> = {};

/** Says once that a runner lacks a private part that foresay reads. It would otherwise fail silently. */
export function warnOfMissingPart(runner: string, part: string, loss: string): void {
  if (!warned[part])
    printWarning(`foresay cannot find ${part} in this version of ${runner}, so ${loss}.`);
  warned[part] = true;
}
