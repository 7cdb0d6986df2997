// "Never called" beside the real libraries that probe, wrap, freeze and copy doubles.
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { test } from 'node:test';
import { promisify } from 'node:util';
import * as chai from 'chai';
import compression from 'compression';
import express from 'express';
import { produce } from 'immer';
import _ from 'lodash';
import sinon from 'sinon';
import sinonChai from 'sinon-chai';
import { on, PredictionError, spy, stub, stubFn, UsageError } from '../../../mod.ts';
import './helpers/dom.ts';

const { createElement, memo } = await import('react');
const { mount } = await import('@vue/test-utils');

const uses: Record<string, (f) => unknown> = {
  'Express, as middleware': (f) => express().use(f),
  'Express, as a route': (f) => express().get('/', f),
  React: (f) => createElement(f),
  "React's memo": (f) => createElement(memo(f)),
  'an EventEmitter': (f) => new EventEmitter().once('a', f).removeListener('a', f),
  "lodash's debounce": (f) => _.debounce(f),
  promisify: (f) => promisify(f),
  "chai's printer": (f) => chai.util.inspect(f),
};

for (const [name, use] of Object.entries(uses)) {
  test(`a stubFn that is given to ${name} can be proved uncalled`, () => {
    const f = stubFn();
    use(f);
    on(f).shouldNotHaveBeenCalled();
    f();
    assert.throws(() => on(f).shouldNotHaveBeenCalled(), PredictionError);
  });
}

test("a swallowed call of an undeclared member, in the user's own code, stays refused", () => {
  const http = stubFn();
  express().use(http);
  assert.throws(() => http.get('/'), TypeError);
  assert.throws(() => on(http).shouldNotHaveBeenCalled(), UsageError);
});

test('the advice on a method that Express has probed works', () => {
  const auth = stub('Auth');
  express().use(auth.check);
  assert.throws(() => on(auth).check.shouldNotHaveBeenCalled(), /express.*empty parentheses/);
  on(auth).check().shouldNotHaveBeenCalled();
});

test('compression wraps res.end, and "never" holds until the wrapper is read', () => {
  const response = stub('Response');
  compression()({ headers: {} }, response, () => {});
  on(response).end.shouldNotHaveBeenCalled();
  void response.end;
  assert.throws(() => on(response).end.shouldNotHaveBeenCalled(), /replaced/);
});

test('a spy that Immer has frozen can be checked', () => {
  const repository = spy({ created: new Date(), save(_id) {} });
  const state = produce({}, (draft) => void (draft.repository = repository));
  assert.ok(Object.isFrozen(repository));
  on(repository).shouldNotHaveBeenCalled();
  state.repository.save(1);
  on(repository).save(1).shouldHaveBeenCalledOnce();
});

test("sinon's assertions never pass on a double that had no call", () => {
  chai.use(sinonChai);
  const open = stub({}, { lenient: true });
  on(open).wipe.all.willReturn(1);
  for (const { wipe } of [stub({}, { deep: true }), open, stub()]) {
    assert.throws(() => chai.expect(wipe).to.have.been.calledOnce, /not a spy/);
    assert.throws(() => chai.expect(wipe).to.have.been.called, /not a spy/);
    assert.throws(() => chai.expect(wipe).not.to.have.been.calledWith(1), /not a spy/);
    assert.throws(() => sinon.assert.calledOnce(wipe));
    assert.throws(() => assert.ok(wipe.calledOnce));
  }
});

test("Vue Test Utils' setData keeps the methods of a class double", async () => {
  class Api {
    load() {}
  }
  const wrapper = mount({ data: () => ({ api: {} }), render: () => null });
  const api = stub(Api);
  await wrapper.setData({ api });
  wrapper.vm.api.load(1);
  on(api).load(1).shouldHaveBeenCalledOnce();
});
