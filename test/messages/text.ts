import assert from 'node:assert/strict';

/** Compares a whole message, apart from the indentation of the template and places in the tests. */
export function assertText(error: Error, expected: string) {
  const indent = /^\n( *)/.exec(expected)?.[1] ?? '';
  const text = error.message.replace(/ at [^\n]*messages\/\w+\.test\.[^\n]*/g, ' at <here>');
  assert.equal(text.trimEnd(), expected.replaceAll(`\n${indent}`, '\n').trim());
}

export const topFrame = (error) => /^ +at .*/m.exec(error.stack.replace(error.message, ''))![0];
