import { SharedState, type Ledger } from '../rules/shared-state.ts';
import { Subject } from '../rules/subject.ts';
import { OwnSet } from '../values/built-ins.ts';
import { warnOnce } from './warning.ts';

/**
 * The warnings about one subject that await a check. They have an entry of their own in the ledger,
 * since the subject's entry would make the check judge the whole double again.
 */
class PendingWarnings extends Subject {
  readonly name = 'warnings';
  readonly userValue = {};
  readonly isCallable = false;
  readonly texts = new OwnSet<() => string>();

  constructor(ledger: Ledger) {
    super(new SharedState({}, ledger));
    this.shared.double = this;
  }

  override startCheck(): Error[] {
    for (const makeText of this.texts) warnOnce(makeText());
    this.texts.clear();
    return super.startCheck();
  }

  blindSpot(): undefined {
    return undefined;
  }

  protected unexpectedCallError(): undefined {
    return undefined;
  }
}

const pendingBySubject = new WeakMap<Subject, PendingWarnings>();

/** Returns the function that withdraws the warning. */
export function addPendingWarning(subject: Subject, makeText: () => string): () => void {
  const pending = pendingBySubject.get(subject) ?? new PendingWarnings(subject.shared.ledger);
  pendingBySubject.set(subject, pending);
  pending.texts.add(makeText);
  pending.awaitCheck();
  return () => pending.texts.delete(makeText);
}

/** A check of the subject itself prints its warnings too. */
export function printPendingWarnings(subject: Subject): void {
  pendingBySubject.get(subject)?.startCheck();
}
