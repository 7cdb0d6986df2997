import { snapshot } from '../match/snapshot.ts';
import type { Answer } from '../rules/answers.ts';
import { CallLog, NoResult, type Call } from '../rules/call-log.ts';
import { unexpectedMessage } from '../rules/messages.ts';
import type { Pattern } from '../rules/pattern.ts';
import { Ranking } from '../rules/ranking.ts';
import { Rule, type RuleOwner } from '../rules/rule.ts';
import { brand, labelOf, subjectOf, type Subject } from '../values/brand.ts';
import { UnexpectedCallError } from '../values/errors.ts';
import type { Key } from '../values/properties.ts';
import { keepFrame, locate, relocate } from '../values/stack.ts';
import { CETERA } from '../values/token.ts';
import type { Options } from './options.ts';

/** Where a method signs up for its prophet's next check. */
export interface Ledger {
  add(method: Method): void;
  delete(method: Method): void;
}

/** What a method needs of its double. */
export interface Owner extends Subject {
  readonly options: Options;
  readonly ledger: Ledger;
  readonly isStrict: boolean;
  readonly methods: Method[];
  prophecy: object | undefined;
  declare(method: Method, hasAnswer: boolean): void;
}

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
  readonly double: Owner;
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

  constructor(double: Owner, key: Key | undefined) {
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
