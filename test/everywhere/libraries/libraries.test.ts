// Values and habits of real libraries, with the real libraries.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import FakeTimers from '@sinonjs/fake-timers';
import express from 'express';
import { enableMapSet, immerable, produce } from 'immer';
import * as Immutable from 'immutable';
import jasmineCore from 'jasmine-core';
import { JSDOM } from 'jsdom';
import _ from 'lodash';
import { DateTime } from 'luxon';
import { observable } from 'mobx';
import { legacy_createStore as createStore } from 'redux';
import { firstValueFrom, of } from 'rxjs';
import sinon from 'sinon';
import { It } from 'strong-mock';
import * as td from 'testdouble';
import mockito from 'ts-mockito';
import { isReactive, reactive } from 'vue';
import { Arg, calls, on, prop, spy, stub, stubFn, UsageError } from '../../../mod.ts';
import { assertScore } from '../../support.ts';
import { check } from '../../verdict.ts';
import { folderWith, ROOT } from '../support.ts';

test("jsdom's events, elements and collections", () => {
  const { window } = new JSDOM('<p class="a b"></p><p class="a b"></p>');
  const event = (type, detail?) => new window.CustomEvent(type, { detail });
  check(event('saved'), event('lost'), 'differs');
  check(event('saved', 1), event('saved', 2), 'differs');
  check(event('saved'), event('saved'), 'cannot tell');
  const f = stubFn();
  assert.notEqual(on(f)(event('saved')), on(f)(event('lost')));

  const paragraphs = window.document.querySelectorAll('p');
  check(paragraphs[0], paragraphs[1], 'differs');
  check(Arg.size(2), paragraphs, 'equal');
  check(Arg.containing('b'), paragraphs[0].classList, 'equal');
  check(new window.URL('a:b'), new URL('a:b'), 'equal');
  check(new window.Headers({ a: '1' }), new Headers({ a: '1' }), 'equal');
  check(new window.Blob(['a']), new window.Blob(['b']), 'cannot tell');
});

test('Dates made before, under and after a fake clock', () => {
  const before = new Date(5);
  const clock = FakeTimers.install({ now: 5, toFake: ['Date'] });
  const f = stubFn(undefined, { snapshot: true });
  let under;
  try {
    under = new Date();
    check(before, under, 'equal');
    check(before, new Date(6), 'differs');
    const dates = [new Date(), structuredClone(before)];
    f(...dates);
    for (const date of dates) date.setTime(9);
  } finally {
    clock.uninstall();
  }
  check(under, new Date(5), 'equal');
  on(f)(before, before).shouldHaveBeenCalled();
});

test("Immutable's collections go by their entries", () => {
  const { List, Map, OrderedMap, Range, Record, Set, Stack } = Immutable;
  const Point = Record({ x: 0 });
  for (const [made, built, other] of [
    [List([1]), List().push(1), List([2])],
    [List([{ a: 1 }]), List([0, { a: 1 }]).shift(), List([{ a: 2 }])],
    [Map({ a: 1, b: 2 }), Map({ b: 2 }).set('a', 1), Map({ a: 2, b: 1 })],
    [OrderedMap({ a: 1, b: 2 }), OrderedMap({ a: 1 }).set('b', 2), OrderedMap({ b: 2, a: 1 })],
    [Set([1, 2]), Set([2]).add(1), Set([1])],
    [Stack([1]), Stack([0, 1]).pop(), List([1])],
    [Point(), Point({ x: 1 }).set('x', 0), Point({ x: 1 })],
  ]) {
    check(made, built, 'equal');
    check(made, other, 'differs');
  }
  check(List([Arg.any()]), List([1]), 'equal');
  check(Arg.withEntry('a', 1), Map({ a: 1 }), 'equal');
  check(Arg.withEntry('x', 0), Point(), 'equal');
  check(Arg.containing(3), List([1]), 'differs');
  check(Arg.containing(-1), Range(0, Infinity), 'cannot tell');
});

test("luxon's caches are not filled by a comparison, and prove no difference", () => {
  const day = (text = '2026-01-02') => DateTime.fromISO(text, { zone: 'utc' });
  const [fresh, used] = [day(), day()];
  check(fresh, used, 'equal');
  assert.equal(fresh.weekData, null);
  assert.ok(used.weekNumber);
  check(fresh, used, 'cannot tell');
  check(day('2026-01-03'), used, 'differs');
});

test('an Immer draft is seen at the call, and proves nothing once it is revoked', () => {
  enableMapSet();
  class Cart {
    [immerable] = true;
    n = 1;
  }
  for (const make of [
    () => ({ a: { b: 1 } }),
    () => [1],
    () => new Map([['a', 1]]),
    () => new Set([1]),
    () => new Cart(),
  ]) {
    const [late, copied] = [stubFn(), stubFn(undefined, { snapshot: true })];
    produce(make(), (draft) => {
      check(make(), draft, 'equal');
      late(draft);
      copied(draft);
    });
    assert.throws(() => on(late)(make()).shouldNotHaveBeenCalled(), /cannot tell/);
    if (!(make() instanceof Cart)) on(copied)(make()).shouldHaveBeenCalledOnce();
  }
});

test("Jasmine's matchers work", () => {
  const { jasmine } = jasmineCore;
  const inside = jasmine.objectContaining({ s: new Set([1]), n: jasmine.any(Number) });
  check(inside, { s: new Set([1]), n: 1, more: 1 }, 'equal');
  check(inside, { s: new Set([2]), n: 1 }, 'differs');
  check(jasmine.arrayContaining([{ a: 1 }]), [2, { a: 1 }], 'equal');
  check(jasmine.setContaining(new Set([jasmine.any(String)])), new Set([1, 'a']), 'equal');
});

test("a vaguer matcher of Jasmine's scores less", () => {
  const { jasmine } = jasmineCore;
  assertScore(jasmine.anything(), 1, 3.5);
  assertScore(jasmine.any(String), 'a', 5.5);
  assertScore(jasmine.stringContaining('a'), 'a', 6.5);
  assertScore(jasmine.stringMatching(/a/), 'a', 6.5);
  assertScore(jasmine.objectContaining({}), {}, 7);
});

test('matchers that cannot be run are refused', async () => {
  const folder = folderWith({ 'package.json': '{ "type": "module" }' });
  for (const name of ['mod.ts', 'lib'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  const copy = await import(join(folder, 'mod.ts'));
  for (const matcher of [
    copy.Arg.any(),
    sinon.match.number,
    sinon.match({ a: 1 }),
    td.matchers.anything(),
    It.isAny(),
    mockito.anything(),
    mockito.deepEqual(1),
  ]) {
    assert.throws(() => on(stubFn())({ id: matcher }), UsageError);
  }
});

test('promisify does not get round a spy on execFile', async () => {
  const faked = spy(execFile, (_file, done) => done(null, 'fake'));
  assert.equal(await promisify(faked)('no-such-program'), 'fake');
  const watched = spy(execFile);
  const running = promisify(watched)(process.execPath, ['-p', '1']);
  assert.ok(running.child);
  assert.deepEqual(await running, { stdout: '1\n', stderr: '' });
  assert.deepEqual(
    [calls(faked, 0, 0), calls(watched, 0, 0)],
    ['no-such-program', process.execPath],
  );
});

class Mailer {
  send() {
    assert.fail('the real method ran');
  }
}

test('libraries that copy or wrap state keep the double, or reach it', () => {
  const copiers = [
    _.cloneDeep,
    (state) => _.mapValues(state, _.clone),
    (state) => _.merge({}, state),
    observable,
    reactive,
    (state) => produce(state, (draft) => void (draft.n = 1)),
  ];
  const makers = [
    () => stub(),
    () => stub({ send: 1 }),
    () => stub(Mailer),
    () => stub(Mailer, { host: prop('a') }),
    () => spy(new Mailer(), { send: 1 }),
  ];
  for (const copy of copiers) {
    for (const make of makers) {
      const mailer = make();
      copy({ mailer }).mailer.send('x');
      assert.deepEqual(calls(mailer, 'send'), [['x']], `${copy}`.slice(0, 50) + make);
    }
  }
  assert.ok(isReactive(reactive({ mailer: stub() }).mailer));
});

test('Redux takes a double with data for an action', () => {
  const store = createStore((_state, action) => action.type);
  store.dispatch(stub({ type: prop('x') }));
  assert.equal(store.getState(), 'x');
});

test('RxJS takes a double for a value once it has no schedule', async () => {
  const double = stub({ schedule: prop(undefined) });
  assert.equal(await firstValueFrom(of(double)), double);
});

test('Express takes a double of four parameters for an error handler', async () => {
  const handler = stubFn((_error, _request, response, _next) => response.end('handled'));
  const server = express()
    .use((_request, _response, next) => next(new Error('failed')))
    .use(handler)
    .listen(0, '127.0.0.1');
  try {
    await once(server, 'listening');
    assert.equal(
      await (await fetch(`http://127.0.0.1:${server.address().port}`)).text(),
      'handled',
    );
  } finally {
    server.close();
  }
});
