export interface Database {
  rates: {
    find(currency: string): Promise<{ rate: number; fetchedAt: number } | null>;
    save(row: { currency: string; rate: number; fetchedAt: number }): Promise<void>;
  };
}

export interface Logger {
  info(message: string): void;
  warn(message: string, details: { error: unknown }): void;
}

const HOUR = 3_600_000;

/** Keeps exchange rates for an hour, and tells other processes of each new one. */
export class Rates {
  readonly #db: Database;
  readonly #log: Logger;

  constructor(db: Database, log: Logger) {
    this.#db = db;
    this.#log = log;
  }

  async of(currency: string): Promise<number> {
    const stored = await this.#db.rates.find(currency);
    if (stored && Date.now() - stored.fetchedAt < HOUR) return stored.rate;
    try {
      return await this.#refresh(currency);
    } catch (error) {
      if (!stored) throw error;
      this.#log.warn(`The rate of ${currency} is stale`, { error });
      return stored.rate;
    }
  }

  async #refresh(currency: string): Promise<number> {
    const response = await fetch(`https://rates.test/${currency}`);
    const { rate } = (await response.json()) as { rate: number };
    await this.#db.rates.save({ currency, rate, fetchedAt: Date.now() });
    this.#log.info(`Fetched the rate of ${currency}`);

    const channel = new BroadcastChannel('rates');
    channel.postMessage({ currency, rate });
    channel.close();
    return rate;
  }
}
