// The code under test: a small service over a client in the shape of Prisma's.

export interface Order {
  id: number;
  email: string;
  sku: string;
}

export interface Models {
  product: {
    findUnique(args: { where: { sku: string } }): Promise<{ sku: string; stock: number } | null>;
    update(args: {
      where: { sku: string };
      data: { stock: { decrement: number } };
    }): Promise<{ stock: number }>;
  };
  order: {
    create(args: { data: Omit<Order, 'id'> }): Promise<Order>;
  };
}

export interface Db extends Models {
  $transaction<T>(work: (tx: Models) => Promise<T>): Promise<T>;
}

export interface Mailer {
  send(to: string, text: string): Promise<void>;
}

export class WriteConflict extends Error {}

export class Orders {
  readonly #db: Db;
  readonly #mailer: Mailer;

  constructor(db: Db, mailer: Mailer) {
    this.#db = db;
    this.#mailer = mailer;
  }

  /** Tries once more after a write conflict, and does not wait for the mail. */
  async place(email: string, sku: string): Promise<Order> {
    const order = await this.#save(email, sku).catch((error: unknown) => {
      if (error instanceof WriteConflict) return this.#save(email, sku);
      throw error;
    });
    setTimeout(() => void this.#mailer.send(email, `Order ${order.id} is on its way`));
    return order;
  }

  #save(email: string, sku: string): Promise<Order> {
    return this.#db.$transaction(async (tx) => {
      const product = await tx.product.findUnique({ where: { sku } });
      if (!product?.stock) throw new RangeError(`${sku} is sold out`);
      await tx.product.update({ where: { sku }, data: { stock: { decrement: 1 } } });
      return tx.order.create({ data: { email, sku } });
    });
  }
}
