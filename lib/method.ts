import type { Answer } from './answers.ts';
import { brand, labelOf, subjectOf, type Subject } from './brand.ts';
import { CallLog, NoResult, type Call } from './call-log.ts';
import type { Double } from './double.ts';
import { UnexpectedCallError } from './errors.ts';
import { unexpectedMessage } from './messages.ts';
import type { Key } from './objects.ts';
import type { Pattern } from './pattern.ts';
import { Ranking } from './ranking.ts';
import type { Rule, RuleOwner } from './rule.ts';
import { snapshot } from './snapshot.ts';
import { keepFrame, locate, relocate } from './stack.ts';
import { CETERA } from './token.ts';

/** Lets `String(fn)` name a function double, at less cost than a property on each. */
const FUNCTION_DOUBLE: object = Object.create(Function.prototype, {
  toString: {
    writable: true,
    value(this: unknown): string {
      const subject = subjectOf(this);
      return subject ? labelOf(subject) : Function.prototype.toString.call(this);
    },
  },
});

function functionFor(method: Method): object {
  // Not an arrow, so that it can stand in for a constructor.
  function double(...args: unknown[]): unknown {
    return keepFrame(method.call(args));
  }
  return brand(Object.setPrototypeOf(double, FUNCTION_DOUBLE), method);
}

/** One method of an object double, or the whole of a function double: its rules and its calls. */
export class Method implements Subject, RuleOwner {
  readonly double: Double;
  /** A function double has no key. */
  readonly key: Key | undefined;
  face: object;
  /** The function that callers come in by. Stacks start below it. */
  entrance: object;
  calls: CallLog = new CallLog();
  /** Whether its name is known to read as this method. */
  exposed = false;
  #ranking: Ranking | undefined;
  /** Set while one rule answers every call and counts none, so there is nothing to rank. */
  #soleAnswer: Answer | undefined;
  #unreported: Error[] | undefined;
  #awaitsCheck = false;

  constructor(double: Double, key: Key | undefined) {
    this.double = double;
    this.key = key;
    this.face = this.entrance = functionFor(this);
  }

  get name(): string {
    const { double, key } = this;
    if (key === undefined) return double.name;
    return typeof key === 'string' ? `${double.name}.${key}` : `${double.name}[${String(key)}]`;
  }

  /** The rules that have an answer or a prediction. */
  get rules(): Rule[] {
    return this.#ranking?.all.filter((rule) => rule.order) ?? [];
  }

  ruleFor(pattern: Pattern): Rule {
    return (this.#ranking ??= new Ranking()).ruleFor(this, pattern);
  }

  /** Logs a call and answers it. A spy gives `real`, for when no rule does. */
  call(args: unknown[], real?: Answer): unknown {
    const call = this.calls.add(this.double.options.snapshot ? snapshot(args) : args);
    try {
      const answer = this.#soleAnswer ?? this.#choose(call, args) ?? real;
      return (call.outcome = answer?.(args));
    } catch (error) {
      call.outcome = new NoResult({ threw: error });
      throw error;
    }
  }

  /** Throws into the code under test, which may swallow it, and so keeps it for the next check. */
  fail(error: Error): never {
    relocate(error, locate({}, this.entrance));
    (this.#unreported ??= []).push(error);
    this.awaitCheck();
    throw error;
  }

  ruleChanged(rule: Rule): void {
    const isSole = rule.pattern[0] === CETERA && this.#ranking!.all.length === 1;
    this.#soleAnswer = isSole && !rule.predictions ? rule.answer : undefined;
    this.double.declare(this, rule.answer !== undefined);
  }

  awaitCheck(): void {
    if (this.#awaitsCheck) return;
    this.#awaitsCheck = true;
    this.double.ledger.add(this);
  }

  /** Notes that a check has come, and hands it the errors that no check has seen. */
  markChecked(): Error[] {
    const errors = this.#unreported ?? [];
    this.#unreported = undefined;
    this.#awaitsCheck = false;
    this.double.ledger.delete(this);
    return errors;
  }

  forgetCalls(): void {
    this.calls = new CallLog();
    for (const rule of this.rules) rule.predictions?.recount();
  }

  #choose(call: Call, args: unknown[]): Answer | undefined {
    let rule: Rule | undefined;
    try {
      rule = this.#ranking?.winner(call, args);
    } catch (misuse) {
      this.fail(misuse as Error);
    }
    if (!rule && this.double.isStrict) this.#refuse(args);
    return rule?.answer;
  }

  #refuse(args: unknown[]): never {
    const patterns = this.rules.map((rule) => rule.pattern);
    const ruled = this.double.methods.filter((method) => method.rules.length);
    const names = ruled.map((method) => String(method.key));
    this.fail(new UnexpectedCallError(unexpectedMessage(this.name, args, patterns, names)));
  }
}
