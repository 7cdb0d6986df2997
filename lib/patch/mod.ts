/**
 * Replaces a member of a real object for a while. Under a runner's entry, a test's patches are
 * undone after its clean-up.
 *
 * @module
 */
export { patch, type PatchOptions } from './patch.ts';
export { spyOn, stubOn } from './spy-on.ts';
export { unpatch } from './unpatch.ts';
