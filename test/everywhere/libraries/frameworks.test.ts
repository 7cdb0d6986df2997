// What Fastify, Angular and Zod do with doubles, and what their values are to a double.
import '@angular/compiler';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HttpHeaders, HttpParams, HttpRequest, HttpUrlEncodingCodec } from '@angular/common/http';
import Fastify from 'fastify';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { on, stub, stubFn } from '../../../mod.ts';
import { assertFails } from '../../support.ts';
import { check } from '../../verdict.ts';

for (const options of [{}, { deep: true }, { strict: true }]) {
  test(`Fastify is decorated with the double itself, under ${JSON.stringify(options)}`, async () => {
    const [db, log] = [stub('Db', {}, options), stubFn(undefined, options)];
    on(db).remove.willReturn('removed');
    const app = Fastify().decorate('db', db).decorate('audit', log).decorateReply('audit', log);
    app.get('/', async () => app.db.remove(1));

    assert.equal((await app.inject('/')).body, 'removed');
    assert.ok(app.db === db && app.audit === log);
    assertFails(() => on(db).remove.shouldNotHaveBeenCalled(), /expected no calls, got 1/);
    on(db).getter.shouldNotHaveBeenCalled();
  });
}

test('getter stays an ordinary method, and one that is declared is an accessor to Fastify', async () => {
  const db = stub('Db');
  const app = Fastify()
    .decorate('db', db)
    .decorate('user', stub({ getter: 'Ada' }));
  app.get('/', async () => app.db.getter('a') ?? app.user);
  assert.equal((await app.inject('/')).body, 'Ada');
  on(db).getter('a').shouldHaveBeenTheOnlyCall();
});

test("Angular's parameters go by their entries, however they were built or read", () => {
  const page = (number) => new HttpParams().set('page', number);
  const read = page(1);
  read.toString();
  const twins = [
    page(1),
    read,
    page(2).set('page', '1'),
    new HttpParams({ fromString: 'page=1' }),
    new HttpParams({ fromObject: { page: 1 } }),
  ];
  for (const twin of twins) check({ params: page(1) }, { params: twin }, 'equal');
  for (const other of [
    page(2),
    page(1).append('page', 1),
    page(1).set('size', 1),
    page(1).delete('page'),
    new HttpHeaders({ page: 1 }),
  ]) {
    check(page(1), other, 'differs');
  }

  class Raw extends HttpUrlEncodingCodec {
    encodeValue = String;
  }
  check(page('a b'), new HttpParams({ encoder: new Raw() }).set('page', 'a b'), 'differs');
});

test("a subclass of Angular's parameters or headers goes by its own fields too", () => {
  for (const Base of [HttpParams, HttpHeaders]) {
    class Scoped extends Base {
      constructor(tenant) {
        super();
        this.tenant = tenant;
      }
    }
    const read = new Scoped(1);
    read.keys();
    check(new Scoped(1), read, 'equal');
    check(new Scoped(1), new Scoped(2), 'differs');
  }
});

test("so do Angular's headers, in any case, and the requests that hold them", () => {
  const token = (text) => new HttpHeaders({ Token: text });
  for (const twin of [token('a'), new HttpHeaders('token: a'), token('b').set('TOKEN', 'a')]) {
    check(token('a'), twin, 'equal');
  }
  check(token('a'), token('b'), 'differs');
  const request = (text) => new HttpRequest('GET', '/a', { headers: token(text) });
  check(request('a'), request('a'), 'equal');
  check(request('a'), request('b'), 'differs');
});

test('two instances with methods and no fields stay unequal', () => {
  class Plugin {
    run() {}
  }
  check(new Plugin(), new Plugin(), 'differs');
});

test('a ZodError prints with its message', () => {
  for (const zod of [z, z3]) {
    const f = stubFn();
    f(zod.string().min(3, 'too short').safeParse('a').error);
    assertFails(() => on(f).shouldNotHaveBeenCalled(), /ZodError\('.*too_small/);
  }
});
