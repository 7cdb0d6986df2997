// The reasons for which a check is refused.
import { print, printCall } from '../values/print.ts';
import type { Key } from '../values/properties.ts';

export const NEEDS_METHOD = 'to be a method, or to hold a stubFn, for its calls to be seen';

export function usedTooEarly(name: string, libraryLine: string | undefined): string {
  // A rule or `deep` would give the library a function where it found none, and change what it does.
  const advice = libraryLine
    ? `A library read it, ${libraryLine}.`
    : 'Declare a rule on it before the code runs, or pass { deep: true }.';
  return `${name} was used before anything watched it, so calls may have gone unseen. ${advice}`;
}

export function replaced(name: string): string {
  return (
    `${name} was replaced, so calls may have gone unseen. ` +
    'Give it an answer instead, or make the assignment first, with a stubFn or a stub.'
  );
}

export function holdsPlainFunction(name: string): string {
  return `${name} holds a plain function, but needs ${NEEDS_METHOD}.`;
}

export function unwatched(name: string, key: Key): string {
  return (
    `${name} was used or redefined while nothing watched it. ` +
    `Write on(double, ${print(key)}) before the code runs.`
  );
}

export function missingMethod(name: string): string {
  return (
    `${name} is no method of the real object, so it could never be called. ` +
    'Correct the name, or watch a property with on(double, name).'
  );
}

export function ofInstances(name: string): string {
  return (
    `${name} belongs to the instances of the class, so the class's double never sees it. ` +
    'Make an instance with stub(Class), give that as the answer, and write on(instance).'
  );
}

export function undeclared(name: string): string {
  return (
    `${name} is no method until it is declared, and was read before that, so a call may have gone unseen. ` +
    'Declare it first, with an answer or a delayed prediction.'
  );
}

export function keptAway(name: string, args: readonly unknown[]): string {
  return (
    `A later patch covers ${name}, and its double took the call ${printCall(name, args)}. ` +
    'Check that double, or give this one the answer with on(double) and do not patch again.'
  );
}
