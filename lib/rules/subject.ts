import { snapshot } from '../match/snapshot.ts';
import type { AnyFunction } from '../types/basics.ts';
import type { Brand } from '../values/brand.ts';
import { listOf, OwnSet } from '../values/built-ins.ts';
import { UsageError } from '../values/errors.ts';
import { captureSite, pointAt, type Site } from '../values/stack.ts';
import { CETERA } from '../values/token.ts';
import type { Answer } from './answers.ts';
import { CallLog, countCalls, noResult, type Call } from './call-log.ts';
import type { DeclaredAnswer } from './declared-answer.ts';
import type { Pattern } from './pattern.ts';
import { Ranking } from './ranking.ts';
import type { Rule } from './rule.ts';
import type { SharedState } from './shared-state.ts';

/** Hears what happens to a subject. */
export interface Listener {
  /** Runs before the call is answered. `args` are the originals, even under `snapshot`. */
  onCall(call: Call, args: readonly unknown[]): void;
  /** The subject has a new log or a new member, or one of its names holds something else. */
  onChange?(): void;
  /** The subject's calls were forgotten. */
  onClear?(): void;
  /** `reset` was called on the subject, even if that had nothing to undo. */
  onReset?(): void;
  /** The subject, which is a function double, was assigned over a method. */
  onAssign?(): void;
}

/**
 * What a rule or a check is about: a method, a whole double, or the reads or writes of a property.
 * It logs its calls, and keeps its failures for the next check.
 */
export abstract class Subject implements Brand {
  declare readonly shared: SharedState;
  declare calls: CallLog;
  /** Whether anything but a call has happened to the subject since it was made or reset. */
  declare isTouched: boolean;
  /** When the subject got its first standing answer, since it was made or reset. */
  declare momentOfFirstAnswer?: number | undefined;
  /** The steps that gave the subject its spec's rules. A reset takes them again. */
  declare private specSteps: (() => void)[] | undefined;
  declare private ranking: Ranking | undefined;
  /** Set while one rule answers every call and nothing counts them, so there is nothing to rank. */
  declare private soleAnswer: DeclaredAnswer | undefined;
  declare private listeners: Set<Listener> | undefined;
  declare private pendingFailures: Set<() => Error> | undefined;
  /** The function by which the latest call came in. Setting the shared boundary would slow each call. */
  declare private boundary: unknown;

  constructor(shared: SharedState) {
    this.shared = shared;
    this.calls = new CallLog();
    this.isTouched = false;
    this.specSteps = undefined;
    this.ranking = undefined;
    this.soleAnswer = undefined;
    this.listeners = undefined;
    this.pendingFailures = undefined;
    this.boundary = undefined;
  }

  abstract readonly name: string;
  abstract readonly userValue: object;
  /** Whether `userValue` is a function. */
  abstract readonly isCallable: boolean;

  /** Says why the log may lack calls, and what to do about that. `trust/` decides it. */
  abstract blindSpot(isNever: boolean): string | undefined;

  /** Returns the calls that a later patch has taken, and that must keep an immediate "never" from passing. */
  callsKeptAway?(): Call[];

  /** Returns the answer that passes a call on to the real function, if there is one. */
  realAnswer?(): Answer | undefined;

  /** Sets what messages call a double that has no name. Doubles of earlier releases lack this. */
  nameByDefault?(name: string): void;

  /** Returns the error for a call that matches no rule, unless such a call is allowed. */
  protected abstract unexpectedCallError(args: readonly unknown[]): Error | undefined;

  /** Answers an allowed call that no rule does, where the caller gave no `fallBack`. */
  protected answerWithNoRule?(args: unknown[], self: unknown): unknown;

  /** The rules that have an answer or a prediction. */
  get rules(): Rule[] {
    // A patch of `filter` must not hide the predictions from their check.
    return listOf(this.allRules).filter((rule) => rule.isActive);
  }

  /** All rules, including those with no answer or prediction. */
  protected get allRules(): Rule[] {
    return this.ranking?.all ?? [];
  }

  /** Whether any rule has an answer. A one-time answer counts even after it has been used. */
  get hasAnswer(): boolean {
    return this.allRules.some((rule) => rule.hasAnswer);
  }

  get isFromSpec(): boolean {
    return !!this.specSteps;
  }

  get awaitsCheck(): boolean {
    return this.shared.ledger.has(this);
  }

  /** What a failure adds about calls that the log lacks. */
  get notes(): string[] {
    return this.calls.note ? [this.calls.note] : [];
  }

  /** Refuses to judge by a log that may lack calls. */
  requireCompleteLog(isNever: boolean): void {
    const blindSpot = this.blindSpot(isNever);
    if (blindSpot) throw new UsageError(blindSpot);
  }

  ruleFor(pattern: Pattern): Rule {
    return (this.ranking ??= new Ranking()).ruleFor(this, pattern);
  }

  /** Takes a step of the spec, and keeps it for resets. */
  addSpecStep(step: () => void): void {
    step();
    if (this.specSteps) this.specSteps.push(step);
    else this.specSteps = [step];
    this.isTouched = false;
  }

  /** A rule calls this when it gains an answer or a prediction. */
  ruleChanged(rule: Rule): void {
    const isSoleRule = rule.pattern[0] === CETERA && this.ranking!.all.length === 1;
    const onlyAnswers = !rule.predictions && !rule.oneTimeAnswers && !this.listeners;
    this.soleAnswer = isSoleRule && onlyAnswers ? rule.answer : undefined;
    this.isTouched = true;
    this.shared.isCached = false;
  }

  /**
   * Logs a call and answers it. `boundary` is the function that the user's code called, and
   * `fallBack` answers if no rule does.
   */
  call(
    args: unknown[],
    boundary: unknown,
    self: unknown,
    newTarget?: AnyFunction,
    fallBack?: () => unknown,
  ): unknown {
    const { options, ledger } = this.shared;
    const call = this.calls.add(this.toLog(args), self, newTarget);
    ledger.runner.onCall?.(this, call.order);
    this.boundary = boundary;
    try {
      const declared = (call.answer = this.soleAnswer ?? this.chooseAnswer(call, args));
      if (!declared)
        return (call.outcome = fallBack ? fallBack() : this.answerWithNoRule?.(args, self));
      if (!declared.isUsed) {
        declared.isUsed = true;
        declared.withdrawReport?.();
      }
      // An answer sees the original arguments, and not the log's copies.
      const invocation = options.snapshot ? { ...call, args } : call;
      return (call.outcome = declared.answer.run(invocation, fallBack));
    } catch (error) {
      call.outcome = noResult({ threw: error });
      throw error;
    }
  }

  /** Logs and counts a call that no rule may answer, and throws `error`. */
  refuseCall(args: unknown[], boundary: unknown, self: unknown, error: Error): never {
    const call = this.calls.add(this.toLog(args), self);
    call.outcome = noResult({ threw: error });
    call.fault = 'refused';
    this.count(call, args, boundary);
    throw pointAt(error, this.callSite());
  }

  /** Logs and counts a call that went to this method's stand-in. The stand-in answers it. */
  logForwarded(standIn: Subject, original: Call, args: readonly unknown[]): void {
    this.count(this.calls.addForwarded(original), args, standIn.boundary);
  }

  /** Returns the place of the call that is being answered. */
  callSite(): Site {
    return captureSite({}, this.boundary);
  }

  /** Returns the function that removes the listener. */
  listen(listener: Listener): () => void {
    this.soleAnswer = undefined;
    (this.listeners ??= new OwnSet()).add(listener);
    return () => this.listeners!.delete(listener);
  }

  /** Tells the listeners of anything but a call. */
  emit(event: Exclude<keyof Listener, 'onCall'>): void {
    if (!this.listeners) return;
    for (const listener of this.listeners) listener[event]?.();
  }

  /** Throws into the code under test. That may swallow the error, so the next check fails too. */
  fail(error: Error): never {
    this.shared.ledger.withHint(pointAt(error, this.callSite()), this);
    this.failAtNextCheck(() => error);
    throw error;
  }

  /** Makes the next check fail, once. Returns the function that withdraws the failure. */
  failAtNextCheck(makeError: () => Error): () => void {
    const pending = (this.pendingFailures ??= new OwnSet()).add(makeError);
    this.isTouched = true;
    this.awaitCheck();
    return () => pending.delete(makeError);
  }

  awaitCheck(): void {
    this.shared.ledger.add(this);
  }

  /** Notes that a check has begun, and returns the failures that were kept for it. */
  startCheck(): Error[] {
    const failures = Array.from(this.pendingFailures ?? [], (makeError) => makeError());
    this.isTouched ||= this.awaitsCheck;
    this.cancelCheck();
    return failures;
  }

  /** Stops awaiting a check, and drops the failures that were kept for it. */
  cancelCheck(): void {
    this.pendingFailures = undefined;
    this.shared.ledger.delete(this);
  }

  /** Moves the predictions on to the present log, if they still count in an earlier one. */
  recount(): void {
    for (const { predictions } of this.allRules) {
      if (predictions && predictions.tally.calls !== this.calls) predictions.recount();
    }
  }

  forgetCalls(): void {
    if (!this.shared.ledger.isCleaningUp()) return this.keepCalls(() => false);
    // During clean-up the predictions keep the old log until they have been judged. So a
    // `clearCalls` there neither hides a call too many nor undoes a met prediction.
    this.startLog();
    if (!this.awaitsCheck) this.recount();
  }

  /** Forgets the calls that `isKept` refuses, and counts afresh. */
  keepCalls(isKept: (call: Call) => boolean): void {
    this.startLog(isKept);
    this.recount();
  }

  /** Goes back to the spec's rules, with no calls. The next check is to report `failures`. */
  reset(failures: readonly Error[]): void {
    for (const rule of this.allRules) rule.isDropped = true;
    this.ranking = this.soleAnswer = this.momentOfFirstAnswer = undefined;
    this.startLog();
    for (const error of failures) this.failAtNextCheck(() => error);
    for (const step of this.specSteps ?? []) step();
    this.isTouched = false;
  }

  /** With no `isKept`, the old log stays whole for the predictions that hold it. */
  private startLog(isKept?: (call: Call) => boolean): void {
    this.isTouched ||= this.calls.length > 0;
    this.calls = isKept ? this.calls.moveOut(isKept) : new CallLog();
    this.calls.since = countCalls();
    this.ranking?.dropIdle();
    if (!this.calls.length) for (const rule of this.allRules) rule.forgetLosses();
    this.emit('onClear');
    this.emit('onChange');
  }

  private toLog(args: readonly unknown[]): readonly unknown[] {
    const setting = this.shared.options.snapshot;
    return setting ? snapshot(args, setting) : args;
  }

  private emitCall(call: Call, args: readonly unknown[]): void {
    if (!this.listeners) return;
    for (const listener of this.listeners) listener.onCall(call, args);
  }

  /** Shows a call to the listeners and the predictions, and takes no answer for it. */
  private count(call: Call, args: readonly unknown[], boundary: unknown): void {
    this.boundary = boundary;
    this.shared.ledger.runner.onCall?.(this, call.order);
    this.emitCall(call, args);
    this.ranking?.winner(call, args);
  }

  private chooseAnswer(call: Call, args: unknown[]): DeclaredAnswer | undefined {
    let rule: Rule | undefined;
    try {
      if (this.listeners && !call.passedOnFor) this.emitCall(call, args);
      rule = this.ranking?.winner(call, args);
    } catch (misuse) {
      call.fault = 'refused';
      this.fail(misuse as Error);
    }
    if (rule) return rule.takeAnswer(this.ranking!.rivals);
    const error = this.unexpectedCallError(args);
    if (!error) return undefined;
    call.fault = 'unexpected';
    return this.fail(error);
  }
}
