import fs from 'node:fs';
import process from 'node:process';
import { test as nodeTest } from 'node:test';
import { patch, unpatch } from '../../lib/patch/mod.ts';
import { Arg, fixture, on, stubFn, verify } from '../../mod.ts';
import { prune } from './pruner.ts';

const fileFrom = (day: string) => fixture<fs.Stats>({ mtimeMs: Date.parse(day) });

function arrange() {
  patch(Date, 'now', stubFn(Date.parse('2030-03-10')));
  patch(process.env, 'KEEP_DAYS', undefined);
  patch(process.env, 'REPORT_URL', undefined);
  patch(fs, 'rmSync', stubFn());
  patch(fs, 'readdirSync', stubFn());
  patch(fs, 'statSync', stubFn());
  on(fs.readdirSync)('logs').willReturn(['old.log', 'new.log', 'notes.txt']);
  on(fs.statSync)('logs/old.log').willReturn(fileFrom('2030-01-01'));
  on(fs.statSync)('logs/new.log').willReturn(fileFrom('2030-03-01'));
}

function test(name: string, body: () => Promise<void>) {
  nodeTest(name, async () => {
    try {
      arrange();
      await body();
      verify();
    } finally {
      unpatch(); // The line for your runner does this for you.
    }
  });
}

test('it removes the logs that are over 30 days old', async () => {
  await prune('logs');
  on(fs.rmSync)('logs/old.log').shouldHaveBeenTheOnlyCall();
});

test('KEEP_DAYS keeps them longer', async () => {
  patch(process.env, 'KEEP_DAYS', '365');
  await prune('logs');
  on(fs.rmSync).shouldNotHaveBeenCalled();
});

test('it warns of a report that fails', async () => {
  patch(process.env, 'REPORT_URL', 'https://example.com/reports');
  const warn = patch(console, 'warn', stubFn());
  patch(globalThis, 'fetch', stubFn());
  on(fetch)('https://example.com/reports', Arg.partial({ body: '["logs/old.log"]' })).willResolve(
    new Response(null, { status: 503 }),
  );

  await prune('logs');
  on(warn)('The report failed with 503.').shouldHaveBeenTheOnlyCall();
});
