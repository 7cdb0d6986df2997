// What a random program really did, and which verdicts the manual allows on that.
import assert from 'node:assert/strict';

/** A check for exactly `times` calls. With no name it is about the whole double. */
export interface Question {
  name?: string;
  arg?: number;
  times: number;
  /** Set if `times` is only this bound. */
  bound?: 'atLeast' | 'atMost';
  /** The method may have no other call. */
  isOnly?: boolean;
}

interface RealCall {
  arg: number;
  fn?: unknown;
  /** A held double that may have logged the call too. */
  receiver?: unknown;
  /** It went to a plain function. A count above zero need not see it, but "never" and `atMost` must. */
  isUnlogged?: boolean;
  /** It went to a held double that has since been replaced, or that `clearCalls` does not reach. */
  isOptional?: boolean;
}

/** The record of one name. The reads and the writes of the property are named `get` and `set`. */
class NameRecord {
  calls: RealCall[] = [];
  /** Whether the code got something from this name whose calls are not logged. */
  hasExcuse = false;
  wasGivenPlain = false;
  wasPutBack = false;
  /** Whether a held double was replaced, or replaced something. */
  wasRerouted = false;
  #current: unknown;
  #standIns = new Set<unknown>();

  add(arg: number, details: Partial<RealCall> = {}) {
    const isFormer = this.#standIns.has(details.fn) && details.fn !== this.#current;
    const isBypassed = this.#standIns.has(this.#current) && details.fn !== this.#current;
    this.calls.push({
      arg,
      ...details,
      isOptional: isFormer || (isBypassed && !!details.isUnlogged),
    });
  }

  /** A double that is assigned over an earlier value, or that is replaced, may start the count afresh. */
  noteChange(standIns: Set<unknown>, value?: unknown) {
    this.#standIns = standIns;
    this.wasRerouted ||= standIns.has(this.#current) || standIns.has(value);
    for (const call of this.calls) {
      call.isOptional ||= standIns.has(call.fn) || (standIns.has(value) && !!call.isUnlogged);
    }
    this.#current = value;
  }
}

export class Truth {
  readonly #records = new Map<string, NameRecord>();

  of(name: string) {
    if (!this.#records.has(name)) this.#records.set(name, new NameRecord());
    return this.#records.get(name)!;
  }

  clear(standIns: Set<unknown>) {
    for (const record of this.#records.values()) {
      record.calls = record.calls
        .filter(({ fn, receiver }) => standIns.has(fn) || receiver)
        .map((call) => ({ ...call, isOptional: true }));
    }
  }

  /** Whether the manual gives a reason for this refusal. */
  excuses(name: string | undefined, message: string) {
    // A property may have been used, or deleted, before it was watched.
    if (name === 'get' || name === 'set') return /while nothing watched it/.test(message);
    return this.#recordsFor(name).some(
      ({ hasExcuse, wasGivenPlain, wasRerouted }) =>
        hasExcuse ||
        (wasGivenPlain && /to be a method/.test(message)) ||
        (wasRerouted && /was replaced/.test(message)),
    );
  }

  judge(
    { name, arg, times, isOnly, bound }: Question,
    outcome: string,
    {
      isDelayed = false,
      hasPassed = false,
    }: { isDelayed?: boolean; hasPassed?: boolean | undefined } = {},
  ) {
    const records = this.#recordsFor(name);
    const all = records.flatMap((record) => record.calls);
    const calls = all.filter((call) => arg === undefined || call.arg === arg);
    const [least, most] = [bound === 'atMost' ? 0 : times, bound === 'atLeast' ? Infinity : times];
    const isCertain = (call: RealCall) => !call.isOptional && !(least && call.isUnlogged);
    const certain = calls.filter(isCertain);
    const others = isOnly ? all.filter((call) => !calls.includes(call)) : [];
    // A delayed count stays with the held double that it was declared on.
    if (isDelayed && (times || hasPassed) && records.some((record) => record.wasRerouted)) return;

    if (outcome === 'passed') {
      assert.ok(!others.some(isCertain), 'a check passed, though there was another call');
      assert.ok(certain.length <= most, 'a check passed, though there were too many calls');
      assert.ok(
        hasPassed || calls.length >= least,
        'a check passed, though there were too few calls',
      );
    } else if (outcome === 'failed') {
      const isTrue = certain.length >= least && calls.length <= most && !others.length;
      assert.ok(!isTrue, 'a true check failed');
    }
  }

  /** Judges a check that the call at `index` had `arg`. Where a call is optional, no place is certain. */
  judgePlace(name: string, arg: number, index: number, outcome: string) {
    const { calls } = this.of(name);
    if (outcome === 'refused' || calls.some((call) => call.isOptional)) return;
    assert.equal(
      outcome,
      calls.at(index)?.arg === arg ? 'passed' : 'failed',
      'a check by place erred',
    );
  }

  #recordsFor(name: string | undefined) {
    return (name ? [name] : ['a', 'b', 'size']).map((one) => this.of(one));
  }
}
