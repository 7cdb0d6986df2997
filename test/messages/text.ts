import assert from 'node:assert/strict';
import { stubFn } from '../../mod.ts';
import { assertUnexpected } from '../support.ts';

/** Compares a whole message, apart from the indentation of the template and places in the tests. */
export function assertText(error: Error, expected: string) {
  const indent = /^\n( *)/.exec(expected)?.[1] ?? '';
  const text = error.message.replace(/ at [^\n]*messages\/\w+\.test\.[^\n]*/g, ' at <here>');
  assert.equal(text.trimEnd(), expected.replaceAll(`\n${indent}`, '\n').trim());
}

/** Puts a long call back in the headline, from the paragraph that shows it whole. */
export const unfolded = ({ message }: Error) =>
  message.replace(/^(.+?)…\)(.*)\n\n  (\1.*)/, (_, __, outcome, call) => call + outcome);

export const topFrame = (error) => /^ +at .*/m.exec(error.stack.replace(error.message, ''))![0];

/** How a message shows `value`. */
export function printed(value: unknown) {
  const f = stubFn([{ with: [Symbol()] }]);
  return /^stubFn\((.*)\) matches/.exec(unfolded(assertUnexpected(() => f(value))))![1];
}

/** The line of the explanation for one argument that does not match. */
export function reason(expected: unknown, actual: unknown) {
  const f = stubFn([{ with: [expected] }]);
  return unfolded(assertUnexpected(() => f(actual)))
    .split('\n')[3]!
    .trim();
}
