class Money {
  #cents: number;

  constructor(cents: number) {
    this.#cents = cents;
  }

  get cents() {
    return this.#cents;
  }
}

class User {
  id: number;

  constructor(id: number) {
    this.id = id;
  }
}

/** Families of near twins. Each makes equal values from the same number, and unlike ones from 0 and 1. */
export const TWINS: ((which: number) => unknown)[] = [
  (which) => (which ? 1 : '1'),
  (which) => ({ tags: [which ? null : 0] }),
  (which) => new Money(which),
  (which) => (which ? new User(1) : { id: 1 }),
  (which) => new Map([['at', new Date(which)]]),
  (which) => new (which ? TypeError : RangeError)('down'),
];
