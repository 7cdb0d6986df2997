// The reasons for which a check is refused.

export const NEEDS_METHOD = 'to be a method, or to hold a stubFn, for its calls to be seen';

const DECLARE_FIRST = 'Declare a rule on it before the code runs, or pass { deep: true }.';

export function usedTooEarly(name: string, advice: string = DECLARE_FIRST): string {
  return `${name} was used before anything watched it, so calls may have gone unseen. ${advice}`;
}

export function replaced(name: string): string {
  return (
    `${name} was replaced, so calls may have gone unseen. ` +
    'Give it an answer instead, or make the assignment first, with a stubFn or a stub.'
  );
}
