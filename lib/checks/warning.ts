// console.warn is taken now, since a test may patch it.
const { warn } = (globalThis as unknown as { console: { warn(text: string): void } }).console;

const warned: Record<string, boolean> = {};

/** Says once that a runner lacks a private part that foresay reads. It would otherwise fail silently. */
export function warnOfMissingPart(runner: string, part: string, loss: string): void {
  if (!warned[part]) warn(`foresay cannot find ${part} in this version of ${runner}, so ${loss}.`);
  warned[part] = true;
}
