// Runs one random program of patches on a real class, beside a record of what the program really did.
import assert from 'node:assert/strict';
import { clearCalls, on, reset, stubFn, verify } from '../../mod.ts';
import { patch, spyOn, stubOn, unpatch } from '../../lib/patch/mod.ts';
import { LIMITS, type Sighting, type Watcher } from './limits.ts';
import { outcomeOf } from './outcome.ts';
import { TWINS } from './twins.ts';

export interface PatchStep {
  action: string;
  /** These choose among whatever an action has to choose from. */
  choices: [number, number, number];
}

/** `send` and `create` are ordinary names. The others are no methods on a stub until they are declared. */
const METHODS = ['send', 'send', 'toJSON', '_raise'];

const pick = <T>(list: readonly T[], choice: number) => list[choice % list.length]!;

/** Each public method is an action. Its choices are numbers of any size. */
export class PatchedWorld {
  readonly #Real = class Mailer {
    static create() {}
    send() {}
    toJSON() {}
  };
  readonly #lib: any = { Mailer: this.#Real, warn() {} };
  readonly #instances: any[] = [new this.#Real()];
  /** The patches in force, the newest last. */
  #patches: Watcher[] = [];
  /** All that a check can be asked of: the doubles of patches, and the methods of stubs that were built. */
  readonly #watchers: Watcher[] = [];
  readonly verdicts = { passed: 0, failed: 0, refused: 0 };

  spyOn(place: number, hasAnswer: number) {
    this.#patch(place, 'spy', hasAnswer % 2 === 0);
  }

  stubOn(place: number, hasAnswer: number) {
    this.#patch(place, 'stub', hasAnswer % 2 === 0);
  }

  patchDouble(place: number) {
    this.#patch(place, 'stubFn', false);
  }

  patchPlain(place: number) {
    this.#patch(place, 'plain', false);
  }

  undo(which: number, how: number) {
    const made = pick(this.#patches, which);
    if (!made) return;
    const isOfObject = how % 3 === 0;
    unpatch(isOfObject ? made.object : made.double);
    if (how % 2) unpatch(isOfObject ? made.object : made.double);
    this.#patches = this.#patches.filter((one) =>
      isOfObject ? one.object !== made.object : one !== made,
    );
  }

  clear(which: number) {
    this.#forget(which, clearCalls);
  }

  reset(which: number) {
    this.#forget(which, reset);
  }

  callFunction(family: number, twin: number) {
    this.#call(this.#lib, 'warn', family, twin);
  }

  callStatic(family: number, twin: number, isOnSubclass: number) {
    const { Mailer } = this.#lib;
    this.#call(isOnSubclass % 2 ? class extends Mailer {} : Mailer, 'create', family, twin);
  }

  callMethod(family: number, twin: number, choice: number) {
    const instance = pick(this.#instances.toReversed(), choice >> 2);
    this.#call(instance, pick(METHODS, choice), family, twin);
  }

  construct(family: number, twin: number, isOfSubclass: number) {
    const { Mailer } = this.#lib;
    const isStubbed = this.#isClassStubbed();
    this.#record(this.#lib, 'Mailer', family, twin);
    const Type = isOfSubclass % 2 && !isStubbed ? class extends Mailer {} : Mailer;
    const instance = new Type(argumentFor(family, twin));
    this.#instances.push(instance);
    if (!isStubbed) return;
    for (const key of new Set(METHODS)) {
      this.#watchers.push({ kind: 'method', object: instance, key, double: instance, calls: [] });
    }
  }

  check(which: number, family: number, twin: number) {
    this.#ask(which, family, twin, false);
  }

  predict(which: number, family: number, twin: number) {
    this.#ask(which, family, twin, true);
  }

  end() {
    unpatch();
    outcomeOf(verify);
  }

  #patch(choice: number, kind: Watcher['kind'], wantsAnswer: boolean) {
    const places = [
      [this.#lib, 'warn'],
      [this.#lib, 'Mailer'],
      [this.#Real, 'create'],
      [this.#Real.prototype, 'send'],
      [this.#Real.prototype, 'toJSON'],
      [this.#instances[0], 'send'],
    ];
    const [object, key] = pick(places, choice);
    const isClass = key === 'Mailer';
    if (isClass && kind !== 'spy' && kind !== 'stub') return;
    const hasAnswer = wantsAnswer && !isClass;
    const spec: any = hasAnswer ? 'answer' : undefined;
    // A static is patched through whatever stands for the class, if that can show it.
    const canShow = kind !== 'plain' && (kind !== 'spy' || hasAnswer);
    const asked = key === 'create' && canShow && choice % 4 < 2 ? this.#lib.Mailer : object;
    const options = { snapshot: choice % 5 === 0 && ('instances' as const) };
    const makers = {
      spy: () => spyOn(asked, key, spec, options),
      stub: () => stubOn(asked, key, spec, options),
      stubFn: () => patch(asked, key, stubFn()),
      plain: () => patch(asked, key, () => {}),
    };
    const made: Watcher = { kind, object, key, hasAnswer, calls: [], double: undefined };
    made.wraps = kind === 'spy' ? this.#reachedAt(object, key) : undefined;
    made.double = makers[kind]();
    this.#patches.push(made);
    if (kind !== 'plain') this.#watchers.push(made);
  }

  /** The patch that a read of the name finds. */
  #reachedAt(object: object, key: string): Watcher | undefined {
    const own = this.#patches.findLast((one) => one.object === object && one.key === key);
    const isInstance = this.#instances.includes(object);
    return own ?? (isInstance ? this.#reachedAt(this.#Real.prototype, key) : undefined);
  }

  #isClassStubbed() {
    let layer = this.#reachedAt(this.#lib, 'Mailer');
    while (layer?.kind === 'spy') layer = layer.wraps;
    return !!layer;
  }

  #call(holder: any, key: string, family: number, twin: number) {
    this.#record(holder, key, family, twin);
    try {
      holder[key](argumentFor(family, twin));
    } catch (error) {
      assert.ok(error instanceof TypeError, error as Error); // Code may swallow this.
    }
  }

  /** Notes the call for each double whose name it goes through, and what lay in its way. */
  #record(holder: any, key: string, family: number, twin: number) {
    const isStatic = key === 'create';
    const methods = this.#watchers.filter((one) => one.kind === 'method' && one.object === holder);
    const isThroughStub = isStatic ? this.#isClassStubbed() : methods.length > 0;
    const owners = isStatic ? [this.#Real] : [holder, this.#Real.prototype];
    const top = this.#reachedAt(isStatic ? this.#Real : holder, key);

    const reached: Watcher[] = methods.filter((one) => one.key === key);
    for (let layer = top; layer; layer = layer.hasAnswer ? undefined : layer.wraps) {
      const isSkipped = isThroughStub && layer.kind === 'spy' && !layer.hasAnswer;
      if (!isSkipped) reached.push(layer);
    }
    const inForce = this.#patches.filter((one) => one.key === key && owners.includes(one.object));
    const inTheWay = reached.at(-1);
    for (const watcher of new Set([...inForce, ...reached])) {
      const isReached = reached.includes(watcher);
      const takenBy = reached.filter((one) => one.kind !== 'method');
      watcher.calls.push({
        family: family % TWINS.length,
        twin: twin % 2,
        isReached,
        isThroughStub,
        inTheWay,
        takenBy,
        hiddenBy: [],
      });
    }
  }

  #forget(which: number, action: (double: object) => void) {
    const watcher = pick(this.#watchers, which);
    if (!watcher) return;
    action(watcher.double);
    for (const one of this.#watchers) {
      if (one.double === watcher.double) one.calls = [];
      for (const call of one.calls) call.hiddenBy.push(watcher);
    }
  }

  #ask(which: number, family: number, twin: number, isDelayed: boolean) {
    const watcher = pick(this.#watchers, which);
    if (!watcher) return;
    const isAboutAny = twin % 3 === 0;
    const isMeant = (call: Sighting) =>
      isAboutAny || (call.family === family % TWINS.length && call.twin === twin % 2);
    const prophecy: any = on(watcher.double);
    const method = watcher.kind === 'method' ? prophecy[watcher.key] : prophecy;
    // With no parentheses, "never" on a class would be about its static methods too.
    const any = watcher.key === 'Mailer' || which % 2 ? () => method() : () => method;
    const rule = isAboutAny ? any() : method(argumentFor(family, twin));

    const outcome = outcomeOf(() => {
      if (!isDelayed) return rule.shouldNotHaveBeenCalled();
      rule.shouldNotBeCalled();
      verify();
    });
    this.verdicts[outcome]++;
    const check = { watcher, isDelayed, inForce: this.#patches };
    const isExcused = (call: Sighting | undefined, sort: 'passes' | 'refused') =>
      LIMITS.some((limit) => limit.sort === sort && limit.applies(check, call));

    const calls = watcher.calls.filter(isMeant);
    if (outcome === 'passed') {
      assert.ok(
        calls.every((call) => isExcused(call, 'passes')),
        '"never" passed after a matching call',
      );
    } else if (!calls.length) {
      assert.ok(
        outcome === 'refused' && isExcused(undefined, 'refused'),
        `"never" ${outcome} with no matching call`,
      );
    }
    // The prediction must not be judged again by a later step.
    if (isDelayed) this.#withdraw(watcher);
  }

  #withdraw(watcher: Watcher) {
    this.#forget(this.#watchers.indexOf(watcher), reset);
    outcomeOf(verify);
  }
}

/** Each use gets a new value, so that identity proves nothing. */
function argumentFor(family: number, twin: number) {
  return pick(TWINS, family)(twin % 2);
}
