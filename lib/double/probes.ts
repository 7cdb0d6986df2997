import { descriptorOf, type Key } from '../values/properties.ts';

/** Names that runtimes, runners and frameworks look for on any object, and call if they find. */
const PROBES = new Set([
  'then',
  'toJSON',
  'inspect',
  'asymmetricMatch',
  'jasmineToString',
  'nodeType',
  'tagName',
  'hasAttribute',
  // Nest
  'onModuleInit',
  'onModuleDestroy',
  'onApplicationBootstrap',
  'onApplicationShutdown',
  'beforeApplicationShutdown',
  // Angular
  'ngOnChanges',
  'ngOnInit',
  'ngOnDestroy',
  'ngDoCheck',
  'ngAfterContentInit',
  'ngAfterContentChecked',
  'ngAfterViewInit',
  'ngAfterViewChecked',
]);

export function isProbe(key: Key): boolean {
  return typeof key === 'symbol' || PROBES.has(key);
}

/** Whether a name that nobody declared is a method, or else reads `undefined`. */
export function readsAsMethod(key: Key, prototype: object): boolean {
  if (isProbe(key) || key in Object.prototype) return false;
  // Runners look for these on a function, to tell their own mocks.
  if (prototype === Function.prototype && (key === 'mock' || key === 'calls')) return false;
  const member = descriptorOf(prototype, key);
  if (member && !('value' in member)) return false;
  return typeof member?.value === 'function' || !/^(_|\$\$|@@)/.test(key as string);
}
