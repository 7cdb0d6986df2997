// Decides which undeclared names of a double are methods.
import { OwnSet } from '../values/built-ins.ts';
import { descriptorOf, type Key } from '../values/properties.ts';

/** Runtimes, runners and frameworks look for these names on any object, and call what they find. */
const PROBED_NAMES: ReadonlySet<Key> = new OwnSet([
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

/** Fastify takes a value with either method for an accessor. To other code they are ordinary names. */
export function isProbeByFastify(key: Key): boolean {
  const isAccessorName = key === 'getter' || key === 'setter';
  return isAccessorName && /fastify.lib.decorate\.js/.test(new Error().stack!);
}

/** By these names Jest, Jasmine and sinon-chai take a function for their own mock, and trust it. */
const MOCK_MARKERS: readonly Key[] = ['mock', 'calls', 'calledWithExactly'];

/** sinon's spies have these flags. As members they would be truthy, and so pass any assertion. */
export const SINON_FLAGS: RegExp = /^(notCalled|called(Once|Twice|Thrice)?)$/;

/** Node's `promisify` calls this member of a function in place of the function. */
export const PROMISIFY_CUSTOM: symbol = Symbol.for('nodejs.util.promisify.custom');

/** Whether libraries look for this name on objects that they know nothing about. */
export function isProbe(key: Key): boolean {
  return typeof key === 'symbol' || PROBED_NAMES.has(key);
}

/** Whether a name that nobody declared is a method. Otherwise it reads `undefined`. */
export function readsAsMethod(key: Key, prototype: object): boolean {
  if (isProbe(key) || key in Object.prototype) return false;
  if (prototype === Function.prototype && MOCK_MARKERS.includes(key)) return false;
  const ofClass = key in prototype ? descriptorOf(prototype, key) : undefined;
  if (ofClass ? !('value' in ofClass) : isProbeByFastify(key)) return false;
  const looksPrivate = /^(_|\$\$|@@)/.test(key as string);
  return !looksPrivate || typeof ofClass?.value === 'function';
}
