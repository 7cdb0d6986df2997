// A database, a logger, fetch, the clock and a constructed class, with only what the short path teaches.
import assert from 'node:assert/strict';
import { afterEach, test } from 'node:test';
import { stubOn, unpatch } from '../../lib/patch/mod.ts';
import { Arg, inOrder, on, stub, verify } from '../../mod.ts';
import { Rates, type Database, type Logger } from './rates.ts';

const HOUR = 3_600_000;

// The runner's entry would do both.
afterEach(unpatch);
afterEach(() => void verify());

function setUp() {
  const db = stub<Database>(
    'db',
    {},
    { deep: true, lenient: 'unstubbed', failOnUnused: 'outranked' },
  );
  on(db).rates.find.willResolve(null);
  const log = stub<Logger>('log');
  const channel = stub<BroadcastChannel>('channel');
  const Channel = stubOn(globalThis, 'BroadcastChannel', channel);
  stubOn(globalThis, 'fetch');
  stubOn(Date, 'now', 5 * HOUR);
  return { db, log, channel, Channel, rates: new Rates(db, log) };
}

test('a fresh rate comes from the database', async () => {
  const { db, rates } = setUp();
  on(db)
    .rates.find('EUR')
    .willResolve({ rate: 2, fetchedAt: 4.5 * HOUR });

  assert.equal(await rates.of('EUR'), 2);
  on(fetch).shouldNotHaveBeenCalled();
});

test('a new rate is fetched, saved, and then announced', async () => {
  const { db, log, channel, Channel, rates } = setUp();
  on(fetch)('https://rates.test/EUR').will(async () => Response.json({ rate: 3 }));

  assert.equal(await rates.of('EUR'), 3);
  on(Channel)('rates').shouldHaveBeenTheOnlyCall();
  inOrder(
    on(db).rates.save({ currency: 'EUR', rate: 3, fetchedAt: 5 * HOUR }),
    on(channel).postMessage({ currency: 'EUR', rate: 3 }),
    on(channel).close(),
  );
  on(log).info(Arg.containingString('EUR')).shouldHaveBeenCalledOnce();
});

test('a stale rate serves while the network is down', async () => {
  const { db, log, Channel, rates } = setUp();
  const error = new Error('offline');
  on(db)
    .rates.find('EUR')
    .willResolve({ rate: 2, fetchedAt: 4 * HOUR });
  on(fetch)
    .willRejectOnce(error)
    .will(async () => Response.json({ rate: 3 }));

  assert.equal(await rates.of('EUR'), 2);
  on(log).warn(Arg.containingString('stale'), { error }).shouldHaveBeenTheOnlyCall();
  on(Channel).shouldNotHaveBeenCalled();
  assert.equal(await rates.of('EUR'), 3);
});

test('with no stored rate, a failure is passed on', async () => {
  const { db, rates } = setUp();
  on(fetch).willReject(new Error('offline'));

  await assert.rejects(rates.of('EUR'), /offline/);
  on(db).rates.save.shouldNotHaveBeenCalled();
});
