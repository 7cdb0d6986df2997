// The exceptions to two laws. After a matching call through the name, "never" fails or is refused.
// With no such call, it passes. Each exception quotes its line in docs/reference/limits.md.

/** A patch, or a method of an instance that a stubbed class has built. */
export interface Watcher {
  kind: 'spy' | 'stub' | 'stubFn' | 'plain' | 'method';
  object: object;
  key: string;
  double: any;
  hasAnswer?: boolean;
  /** The patch that a spy passes its calls on to. */
  wraps?: Watcher | undefined;
  calls: Sighting[];
}

/** One call that went through a watcher's name. */
export interface Sighting {
  family: number;
  twin: number;
  /** Whether the call came as far as the watcher. */
  isReached: boolean;
  isThroughStub: boolean;
  /** The last patch that the call came to. */
  inTheWay: Watcher | undefined;
  /** All the patches that it came to. */
  takenBy: Watcher[];
  /** The doubles that were cleared or reset after it. */
  hiddenBy: Watcher[];
}

export interface Check {
  watcher: Watcher;
  isDelayed: boolean;
  inForce: Watcher[];
}

interface Limit {
  quote: string;
  /** Whether "never" passes though there was a call, or is refused though there was none. */
  sort: 'passes' | 'refused';
  applies(check: Check, call: Sighting | undefined): boolean;
}

const isSamePlace = (a: Watcher, b: Watcher) => a.object === b.object && a.key === b.key;

/** The doubles in the watcher's own place that took the call instead of it. */
const coversOf = ({ watcher }: Check, call: Sighting) =>
  call.takenBy.filter((one) => one.kind !== 'plain' && isSamePlace(one, watcher));

const passing = (quote: string, applies: (check: Check, call: Sighting) => boolean): Limit => ({
  quote,
  sort: 'passes',
  applies: (check, call) => !call!.isReached && applies(check, call!),
});

export const LIMITS: Limit[] = [
  passing(
    'With no entry, an immediate "never" on a covered double still passes',
    (check, call) => !check.isDelayed && coversOf(check, call).length > 0,
  ),
  passing('Either patch was undone before the check, or the cover was cleared', (check, call) => {
    const covers = coversOf(check, call);
    const isGone = (cover: Watcher) =>
      !check.inForce.includes(cover) || call.hiddenBy.includes(cover);
    return covers.length > 0 && (covers.every(isGone) || !check.inForce.includes(check.watcher));
  }),
  passing(
    'A plain function was patched over the double',
    (_, call) => call.inTheWay?.kind === 'plain',
  ),
  passing(
    "An instance has a patch of its own, which hides its prototype's",
    ({ watcher }, call) => !!call.takenBy[0] && !isSamePlace(call.takenBy[0], watcher),
  ),
  passing(
    'A spy with no answer is on a class that is stubbed',
    ({ watcher }, call) => call.isThroughStub && watcher.kind === 'spy' && !watcher.hasAnswer,
  ),
  {
    quote: 'A delayed "never" takes earlier reads of such a name for probes',
    sort: 'passes',
    applies: ({ watcher, isDelayed }) =>
      isDelayed && watcher.kind === 'method' && watcher.key === 'toJSON',
  },
  {
    quote: 'A name that is no method was read before it was declared',
    sort: 'refused',
    applies: ({ watcher }) =>
      watcher.kind === 'method' && watcher.key !== 'send' && watcher.calls.length > 0,
  },
];
