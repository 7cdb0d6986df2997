// Classes that several of these tests double.
import { inspect } from 'node:util';
import { boom } from '../support.ts';

/** How often a member of `Nosy` has run. */
export let classCodeRan = 0;
const run = () => ++classCodeRan;

export class Nosy {
  get href() {
    return run();
  }
  get [Symbol.toStringTag]() {
    return run();
  }
  // oxlint-disable-next-line unicorn/no-thenable
  then() {
    run();
  }
  toJSON() {
    run();
  }
  toString() {
    run();
  }
  valueOf() {
    run();
  }
  onModuleInit() {
    run();
  }
  [Symbol.iterator]() {
    run();
  }
  [Symbol.toPrimitive]() {
    run();
  }
  [inspect.custom]() {
    run();
  }
}

export abstract class Repository {
  constructor() {
    boom();
  }
  abstract find(id: number): string;
  get size(): number {
    return boom();
  }
  set size(_: number) {
    boom();
  }
  save(_: string): boolean {
    return boom();
  }
  _flush(): void {
    boom();
  }
}

export class Query {
  deleted = 0;
  get size() {
    return 1;
  }
  get not() {
    return this;
  }
  get handler() {
    return boom;
  }
  where() {
    return this;
  }
  async connect() {
    return this;
  }
  delete(_table?, _id?) {
    this.deleted++;
  }
}

export class Counter {
  static zero = 0;
  #count = 0;
  label = 'real';
  get count() {
    return this.#count;
  }
  set count(count) {
    this.#count = count;
  }
  add(amount: number) {
    return (this.#count += amount);
  }
  addTwice(amount: number) {
    return this.add(amount) && this.add(amount);
  }
}
