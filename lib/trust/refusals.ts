// The reasons for which a check is refused.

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
