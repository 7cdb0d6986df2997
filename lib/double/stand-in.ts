import { isRunning, type Call } from '../rules/call-log.ts';
import type { Listener } from '../rules/subject.ts';
import type { Member } from './member.ts';
import type { Slot } from './slot.ts';

/** A function double that has taken a method's place. Its calls are forwarded to the method's log. */
export class StandIn implements Listener {
  declare readonly double: Member;
  readonly #slot: Slot;
  #stopListening: (() => void) | undefined;
  /** Whether the double was cleared or reset since the slot last gave it out. */
  #wasCleared = false;

  constructor(double: Member, slot: Slot) {
    this.double = double;
    this.#slot = slot;
  }

  attach(): void {
    this.#wasCleared = false;
    this.#stopListening ??= this.double.listen(this);
  }

  detach(): void {
    this.#stopListening?.();
    this.#stopListening = undefined;
  }

  onCall(call: Call, args: readonly unknown[]): void {
    const { member, answerer, isDisplaced } = this.#slot;
    // A spy's method calls the double itself, and has logged that call already.
    const last = member.calls.all().at(-1);
    const isFromSpy = last && !last.isForwarded && isRunning(last);
    const isCallOfMethod = isDisplaced ? answerer === this.double : !isFromSpy;
    // Two methods that have swapped places would forward one call back and forth.
    if (isCallOfMethod && !call.isForwarded) member.logForwarded(this.double, call, args);
  }

  onClear(): void {
    this.#wasCleared = true;
  }

  onReset(): void {
    this.#wasCleared = true;
  }

  /** A double that several tests share must not go on feeding the doubles of the earlier ones. */
  onAssign(): void {
    const { member } = this.#slot;
    const isStillInUse = member.awaitsCheck && !member.calls.length;
    if (this.#wasCleared && !isStillInUse) this.detach();
  }
}
