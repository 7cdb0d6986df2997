import { callingThrough, type Answer } from '../rules/answers.ts';
import { SharedState } from '../rules/shared-state.ts';
import { ofInstances } from '../trust/refusals.ts';
import type { AnyFunction } from '../types/basics.ts';
import { originalFunction } from '../values/brand.ts';
import { OwnSet } from '../values/built-ins.ts';
import { UsageError } from '../values/errors.ts';
import { hasClassSyntax, isClass, isConstructor } from '../values/kinds.ts';
import { dataAt, descriptorOf, nameOf, type Key } from '../values/properties.ts';
import { isFunction } from '../values/type-guards.ts';
import { FunctionDouble } from './function-double.ts';
import { missingNew, type Member } from './member.ts';
import { copyMetadata } from './metadata.ts';
import { PROMISIFY_CUSTOM } from './probes.ts';
import type { Slot } from './slot.ts';
import { StubDouble } from './stub-double.ts';
import { memberOf } from './tree.ts';

/** The double of `stubOn`. It has the looks and the data of a real function, and runs its code only if told to. */
export class StubbedFunction extends FunctionDouble {
  /** The real function. There is none where `stubOn` has added the name. */
  readonly original: AnyFunction | undefined;
  readonly #needsNew: boolean;
  /** What `new` has given out, where no real class tells which names its instances have. */
  #instances: Set<object> | undefined;

  constructor(parent: Slot | SharedState, original: AnyFunction | undefined, name?: string) {
    super(parent, name);
    this.original = original;
    this.#needsNew = hasClassSyntax(original);
    if (isConstructor(original)) this.modelClass = original;

    if (!original) return;

    const { target } = this;
    this.realSide = original;
    this.takeShapeOf(original);
    Object.defineProperty(target, 'name', { value: nameOf(original) });
    if (isClass(original)) target['prototype'] = original.prototype;
    copyMetadata(original, target);
  }

  /** A static method is a stub, and static data is real. A static getter is not run. */
  override read(key: Key): unknown {
    const slot = this.slot(key);
    const ofReal =
      slot.isFree && key !== PROMISIFY_CUSTOM && descriptorOf(this.original ?? null, key);
    if (!ofReal) return this.disposerAt(key) ?? this.#readAbsent(key);
    if (isFunction(ofReal.value)) return slot.readMethod();
    if (ofReal.get) return void slot.noteNoMethod();
    slot.noteUse('wasRead');
    return slot.giveOut(ofReal.value, true);
  }

  #readAbsent(key: Key): unknown {
    return this.original && this.isOfInstances(key) ? undefined : super.read(key);
  }

  override newMember(slot: Slot): Member {
    // The real class is known to lack such a name, so even an answer for it is a slip.
    if (this.original && this.isOfInstances(slot.key)) throw new UsageError(ofInstances(slot.name));
    const ofReal = originalFunction(dataAt(this.original, slot.key));
    return isFunction(ofReal) ? new StubbedFunction(slot, ofReal) : super.newMember(slot);
  }

  override isOfInstances(key: Key): boolean {
    const hasName = (instance: object): boolean =>
      key in instance || memberOf(instance)?.slot(key).isFree === false;
    return super.isOfInstances(key) || [...(this.#instances ?? [])].some(hasName);
  }

  override realAnswer(): Answer | undefined {
    const { original } = this;
    if (!original) return undefined;
    // Real code needs the real class in place of its double, for its #private members.
    return callingThrough(({ args, self, newTarget }) =>
      newTarget
        ? Reflect.construct(original, args, originalFunction(newTarget) as AnyFunction)
        : Reflect.apply(original, originalFunction(self), args),
    );
  }

  override hasInstance(value: unknown): boolean {
    return super.hasInstance(value) || (isClass(this.original) && value instanceof this.original);
  }

  override call(args: unknown[], double: unknown, self: unknown): unknown {
    if (this.#needsNew) this.refuseCall(args, double, self, missingNew(this.name));
    return super.call(args, double, self);
  }

  /** The engine's `this` is not used, since it inherits the real methods. */
  override construct(
    args: unknown[],
    double: AnyFunction,
    _self: object,
    newTarget: AnyFunction,
  ): object {
    if (Object.prototype.isPrototypeOf.call(double.prototype, newTarget.prototype)) {
      const error = new UsageError(
        `${nameOf(newTarget) || 'A class'} extends the stub of ${this.name}, so its instances would ` +
          'lose their own methods. Use spyOn, or stub the subclass.',
      );
      this.failAtNextCheck(() => error);
      this.refuseCall(args, double, undefined, error);
    }
    const type = isClass(this.original) ? this.original : Object;
    const fresh = new StubDouble(new SharedState({}, this.shared.ledger), type, this.rawName)
      .userValue;
    const answer = super.call(args, double, fresh, newTarget, () => fresh);
    const instance = this.noteInstance(answer, fresh);
    const stub = memberOf(instance);
    if (stub instanceof StubDouble) stub.realSide ??= double.prototype;
    if (!this.original) (this.#instances ??= new OwnSet()).add(instance);
    return instance;
  }
}
