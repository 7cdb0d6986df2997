import { Method } from '../rules/method.ts';
import { subjectOf } from '../values/brand.ts';
import { need } from '../values/usage.ts';
import { Member, membersUnder, NOT_A_METHOD } from './member.ts';

/** What stands behind an argument that has to be a double, a method or a prophecy. */
export function requireDouble(value: unknown, who: string): Method {
  const subject = subjectOf(value);
  need(subject, who, 'a double, from stub, stubFn, spy or prophesize', value);
  return subject as Method;
}

/** These doubles or methods and all below them, each once. */
export function requireMethods(
  values: readonly unknown[],
  who: string,
  withHeld?: boolean,
): Method[] {
  const given = (values.length ? values : [undefined]).map((value) => requireDouble(value, who));
  return methodsUnder(given, withHeld);
}

/** The getters and setters of watched properties are among them. */
export function methodsUnder(methods: readonly Method[], withHeld?: boolean): Method[] {
  const members = membersUnder(
    methods.filter((method) => method instanceof Member),
    withHeld,
  );
  const found = new Set([...methods, ...members]);
  for (const { properties } of members) {
    for (const { get, set } of properties?.values() ?? []) found.add(get).add(set);
  }
  return [...found];
}

/** A path may end at an object double that another holds, and that has no calls of its own. */
export function requireCallable(method: Method): void {
  const isObjectDouble = method instanceof Member && !method.parent && !method.isCallable;
  if (isObjectDouble) need(false, method.name, NOT_A_METHOD, method.userValue);
}
