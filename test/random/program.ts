// Runs one random program on a double, beside a record of what the program really did.
import assert from 'node:assert/strict';
import {
  clearCalls,
  on,
  prop,
  Prophet,
  reset,
  UnexpectedCallError,
  type Options,
} from '../../mod.ts';
import { outcomeOf } from './outcome.ts';
import { Truth, type Question } from './truth.ts';

export interface Step {
  action: string;
  name: string;
  arg: number;
  /** Chooses among the saved functions, or among the forms of a check. */
  choice: number;
}

export interface Program {
  kind: string;
  options: Options;
  steps: Step[];
}

export const KINDS = 'stub spec list class stubFn spy instanceSpy functionSpy'.split(' ');

const ANSWER = 'answer';

class Service {
  a() {}
  b() {}
  /** Reads `a` from inside. Under `selfCalls`, that must give the spy's method. */
  get inside() {
    return { a: this.a };
  }
}

/** The world of one program. Each public method is an action, and returns what the user would see. */
export class Run {
  readonly #prophet = new Prophet();
  readonly #kind: string;
  readonly #double: any;
  /** Functions whose calls no double logs. */
  readonly #plain = new Set<unknown>();
  readonly #standIns = new Set<unknown>();
  readonly #real: any;
  readonly #originals = { a: this.#plainFunction(), b: this.#plainFunction() };
  #truth = new Truth();
  #saved: { name: string; fn: Function }[] = [];
  #delayed: (Question & { hasPassed?: boolean }) | undefined;
  #hasUnreportedCall = false;
  readonly #options: Options;
  /** The names that have been given an answer or a count above zero. */
  #ruled = new Set<string>();
  /** For each answer that the next check must report under `failOnUnused`, its name. */
  #unused: string[] = [];
  isFrozen = false;

  constructor({ kind, options }: Program) {
    const { stub, stubFn, spy } = this.#prophet;
    const reals = { spy: {}, instanceSpy: new Service(), functionSpy: () => {} };
    this.#kind = kind;
    this.#options = options;
    this.#startAfresh();
    this.#real = reals[kind] && Object.assign(reals[kind], this.#originals);
    const makers = {
      stub: () => stub({}, options),
      spec: () => stub({ a: ANSWER, size: prop(1) }, options),
      list: () => stub(['a'], { ...options, strict: undefined, lenient: undefined }),
      class: () => stub(Service, {}, options),
      stubFn: () => stubFn(undefined, options),
    };
    this.#double = this.#real ? spy(this.#real, undefined, options) : makers[kind]();
  }

  answer({ name }: Step) {
    const outcome = this.#outcome(name, () => on(this.#double)[name].willReturn(ANSWER));
    if (outcome !== 'passed') return outcome;
    this.#ruled.add(name);
    // The answer before it has been replaced, and can no longer be used.
    this.#unused = [...this.#unused.map((one) => (one === name ? 'replaced' : one)), name];
    return outcome;
  }

  call({ name, arg }: Step) {
    return this.#invoke(name, this.#read(name), arg);
  }

  detach({ name }: Step) {
    const fn = this.#read(name);
    if (typeof fn === 'function') this.#saved.push({ name, fn });
    return typeof fn;
  }

  callDetached({ choice, arg }: Step) {
    const saved = this.#saved[choice % this.#saved.length];
    return saved && this.#invoke(saved.name, saved.fn, arg);
  }

  copy() {
    const copy = { ...this.#double };
    if ('size' in copy) this.#truth.of('get').add(0);
    for (const name of ['a', 'b'].filter((key) => key in copy)) {
      this.#noteRead(name, copy[name]);
      if (typeof copy[name] === 'function') this.#saved.push({ name, fn: copy[name] });
    }
    return Object.keys(copy).toSorted().join();
  }

  assignPlain({ name }: Step) {
    return this.#assign(name, this.#plainFunction());
  }

  assignStandIn({ name }: Step) {
    const standIn = this.#prophet.stubFn(undefined, { lenient: true });
    this.#standIns.add(standIn);
    return this.#assign(name, standIn);
  }

  putBack({ choice }: Step) {
    const saved = this.#saved[choice % this.#saved.length];
    return saved && this.#assign(saved.name, saved.fn);
  }

  remove({ name }: Step) {
    const record = this.#truth.of(name);
    record.noteChange(this.#standIns);
    if (this.#real) record.hasExcuse = true; // The real object may now lack the method.
    // A function's own property can be overwritten and deleted with nothing to tell of it.
    if (this.#kind === 'stubFn' && record.wasRerouted) {
      for (const call of record.calls) call.isOptional ||= !!call.isUnlogged;
    }
    return Reflect.deleteProperty(this.#double, name);
  }

  watch() {
    return this.#outcome('get', () => on(this.#double, 'size'));
  }

  readProperty() {
    this.#truth.of('get').add(0);
    const value = this.#double.size;
    this.#noteRead('size', value);
    return typeof value;
  }

  writeProperty({ arg }: Step) {
    const isSet = Reflect.set(this.#double, 'size', arg);
    if (isSet) this.#truth.of('set').add(arg);
    return isSet;
  }

  removeProperty() {
    return Reflect.deleteProperty(this.#double, 'size');
  }

  freeze() {
    this.isFrozen = true;
    Object.freeze(this.#double);
  }

  clear({ choice }: Step) {
    clearCalls(this.#aloneOrInGroup(choice));
    this.#truth.clear(this.#standIns);
    // A plain function that was given out is forgotten if the method has been put back.
    this.#saved = this.#saved.filter(
      ({ name, fn }) => !this.#plain.has(fn) || !this.#truth.of(name).wasPutBack,
    );
  }

  reset({ choice }: Step) {
    try {
      reset(this.#aloneOrInGroup(choice));
    } catch (error) {
      assert.ok(this.isFrozen && /frozen/.test(String(error)), error as Error);
      return 'stop';
    }
    if (this.#kind === 'spec') this.#unused.push('a'); // The spec's answer stands afresh.
    const outcome = this.verify();
    // A spy's real object keeps what was written to it.
    if (this.#real) delete Object.assign(this.#real, this.#originals).size;
    this.#startAfresh();
    return outcome;
  }

  check(step: Step) {
    const question = questionFor(step);
    const outcome = this.#outcome(question.name, () =>
      this.#ask(question, [
        'shouldNotHaveBeenCalled',
        'shouldHaveBeenCalledTimes',
        'shouldHaveBeenTheOnlyCall',
      ]),
    );
    this.#truth.judge(question, outcome);
    return outcome;
  }

  /** Asks for the first, the second or the last call. */
  checkPlace({ name, arg, choice }: Step) {
    const place = choice % 3;
    const outcome = this.#outcome(name, () => {
      const rule = on(this.#double)[name](arg);
      if (place) rule.shouldHaveBeenTheNthCall(place);
      else rule.shouldHaveBeenTheLastCall();
    });
    this.#truth.judgePlace(name, arg, place - 1, outcome);
    return outcome;
  }

  predict(step: Step) {
    if (this.#delayed) return undefined;
    const question = questionFor(step);
    const outcome = this.#outcome(question.name, () =>
      this.#ask(question, ['shouldNotBeCalled', 'shouldBeCalledTimes', 'shouldBeTheOnlyCall']),
    );
    if (outcome === 'passed') this.#delayed = question;
    if (question.times) this.#ruled.add(question.name!);
    return outcome;
  }

  verify() {
    const question = this.#delayed;
    if (this.#hasUnreportedCall) {
      assert.throws(this.#prophet.checkPredictions, /matches no rule/);
      return 'stop';
    }
    if (this.#options.failOnUnused && this.#unused.length) {
      // An answer that went to a stand-in follows the stand-in's options.
      if (!this.#standIns.size) assert.throws(this.#prophet.checkPredictions, /never used/);
      return 'stop';
    }
    const outcome = this.#outcome(question?.name, this.#prophet.checkPredictions);
    if (this.#options.failOnUnused && this.#standIns.size) return 'stop';
    if (!question) return void assert.equal(outcome, 'passed');
    this.#truth.judge(question, outcome, { isDelayed: true, hasPassed: question.hasPassed });
    question.hasPassed = true;
    return outcome === 'passed' ? outcome : 'stop';
  }

  /** Leaves nothing for the check at exit. */
  end() {
    try {
      this.#prophet.checkPredictions();
    } catch {}
  }

  #startAfresh() {
    const inSpec = this.#kind === 'spec' ? ['a'] : [];
    [this.#truth, this.#saved, this.#delayed] = [new Truth(), [], undefined];
    [this.#ruled, this.#unused] = [new Set(inSpec), inSpec];
  }

  #aloneOrInGroup(choice: number) {
    return choice % 2 ? this.#double : { doubles: [this.#double] };
  }

  #isCommand(name: string) {
    return this.#kind === 'list' && name === 'a';
  }

  #plainFunction() {
    const fn = () => {};
    this.#plain.add(fn);
    return fn;
  }

  #read(name: string) {
    const isFromInside = this.#options.selfCalls && this.#kind === 'instanceSpy' && name === 'a';
    const value = (isFromInside ? this.#double.inside : this.#double)[name];
    this.#noteRead(name, value);
    return value;
  }

  #noteRead(name: string, value: unknown) {
    const isEmpty = value === undefined && this.#kind === 'stubFn';
    if (isEmpty || this.#plain.has(value)) this.#truth.of(name).hasExcuse = true;
  }

  #invoke(name: string, fn: unknown, arg: number) {
    // On a closed function, the attempt is what the user would call a call.
    const isAttempt = fn === undefined && this.#kind === 'stubFn';
    if (typeof fn !== 'function' && !isAttempt) return 'no function';
    const isUnlogged = isAttempt || this.#plain.has(fn);
    // A spy's method passes the call on to a stand-in that the real object holds.
    const receiver = this.#standIns.has(this.#real?.[name]) ? this.#real[name] : undefined;
    this.#truth.of(name).add(arg, { fn, isUnlogged, receiver });
    try {
      const result = (fn as Function | undefined)?.(arg);
      const isStrict = this.#kind === 'list' ? !this.#isCommand(name) : this.#options.strict;
      const needsRule = isStrict && !isUnlogged && !this.#standIns.has(fn);
      assert.ok(!needsRule || this.#ruled.has(name), 'a strict double allowed a call with no rule');
      if (result === ANSWER) this.#unused = this.#unused.filter((one) => one !== name);
      return result;
    } catch (error) {
      assert.ok(error instanceof UnexpectedCallError, error as Error);
      const isCommand = this.#isCommand(name) && !this.#truth.of(name).wasRerouted;
      assert.ok(!isCommand, 'a listed method refused a call');
      this.#hasUnreportedCall = true;
      return 'unexpected';
    }
  }

  #assign(name: string, value: unknown) {
    const record = this.#truth.of(name);
    record.noteChange(this.#standIns, value);
    record.wasPutBack ||= !this.#plain.has(value) && !this.#standIns.has(value);
    record.wasGivenPlain ||= this.#plain.has(value);
    // Nothing tells when a function's own properties are read.
    record.hasExcuse ||= this.#plain.has(value) && this.#kind === 'stubFn';
    return Reflect.set(this.#double, name, value);
  }

  #ask({ name, arg, times, isOnly, bound }: Question, [never, counted, only]: string[]) {
    if (!name) return on(this.#double)[never!]();
    const isProperty = name === 'get' || name === 'set';
    const method = isProperty ? on(this.#double, 'size')[name] : on(this.#double)[name];
    const rule = arg === undefined ? method : method(arg);
    if (isOnly) return rule[only!]();
    if (bound) return rule[counted!]({ [bound]: times });
    return times ? rule[counted!](times) : rule[never!]();
  }

  #outcome(name: string | undefined, action: () => unknown) {
    return outcomeOf(action, (error) => {
      const isFrozen = this.isFrozen && /frozen/.test(error.message);
      assert.ok(isFrozen || this.#truth.excuses(name, error.message), error);
    });
  }
}

function questionFor({ name, arg, choice }: Step): Question {
  const questions: Question[] = [
    { times: 0 },
    { name, times: 0 },
    { name, arg, times: 0 },
    { name, times: 1 },
    { name, arg, times: 1 },
    { name, times: 2 },
    { name, arg, times: 1, isOnly: true },
    { name, times: 1, bound: 'atMost' },
    { name, arg, times: 1, bound: 'atMost' },
    { name, times: 2, bound: 'atLeast' },
    { name: 'get', times: 0 },
    { name: 'set', arg, times: 0 },
  ];
  return questions[choice % questions.length]!;
}

/** Runs the steps, and returns what each gave. Throws if the double's answers contradict the record. */
export function traceOf(program: Program) {
  const run = new Run(program);
  const trace: unknown[] = [];
  try {
    for (const step of program.steps) {
      trace.push(run[step.action](step));
      if (trace.at(-1) === 'stop') break;
    }
  } finally {
    run.end();
  }
  return { trace, isFrozen: run.isFrozen };
}
