import assert from 'node:assert/strict';
import { calls, clearCalls, on, spy, stub, stubFn, verify } from '../../mod.ts';
import { assertFails, assertMisuse, test } from '../support.ts';

const KEY = Symbol('key');

class Events {
  get handler(): any {
    return undefined;
  }
}

function swallow(action: () => unknown) {
  try {
    action();
  } catch {}
}

for (const name of ['_raise', 'toJSON', 'handler', KEY, 'valueOf']) {
  const label = String(name);

  test(`"never" on ${label} is refused, once code has tried to call it undeclared`, () => {
    const events = stub<any>(Events, {}, { strict: true });
    on(events)[name].shouldNotHaveBeenCalled();
    swallow(() => events[name]());
    const why = /is no method until it is declared.*Declare it first/;
    assertMisuse(() => on(events)[name].shouldNotHaveBeenCalled(), why);
    assertMisuse(() => on(events)[name](1).shouldHaveBeenCalledTimes(0), why);
    assertMisuse(() => on(events)[name].nested.shouldNotHaveBeenCalled(), why);
    assertMisuse(() => calls(events, name), why);
    assertFails(() => on(events)[name].shouldHaveBeenCalled(), /got 0/, why);
    assertFails(() => on(events)[name].shouldHaveBeenCalledOnce(), /got 0/, why);
    clearCalls(events);
    on(events)[name].shouldNotHaveBeenCalled();
  });

  test(`a read of ${label} no longer counts once the name is declared`, () => {
    const events = stub<any>(Events);
    void events[name];
    on(events)[name].willReturn(1);
    on(events)[name].shouldNotHaveBeenCalled();
    assert.equal(events[name](), 1);
    on(events)[name].shouldHaveBeenCalledOnce();
  });
}

test('the same holds on a function double, and for what a spy inherits from the language', () => {
  const [fn, watched] = [stubFn() as any, spy<any>({})];
  swallow(() => fn._raise());
  watched.valueOf();
  assertMisuse(() => on(fn)._raise.shouldNotHaveBeenCalled(), /no method until it is declared/);
  assertMisuse(
    () => on(watched).valueOf.shouldNotHaveBeenCalled(),
    /no method until it is declared/,
  );
});

test('a delayed "never" is refused after such a read, unless libraries look for the name', () => {
  const service = stub();
  swallow(() => service._raise());
  assertMisuse(() => on(service)._raise.shouldNotBeCalled(), /no method until it is declared/);

  void service.ngOnDestroy;
  on(service).ngOnDestroy.shouldNotBeCalled();
  verify();
  service.ngOnDestroy();
  assertFails(verify, /ngOnDestroy.*expected no calls, got 1/);
});

test('such a read refuses no other check', async () => {
  const service = stub<any>(Events);
  JSON.stringify(await service);
  void [service._field, service.handler];
  on(service).shouldNotHaveBeenCalled();
  on(service).other.shouldNotHaveBeenCalled();
  on(service).handler.run.shouldBeCalledOnce();
  service.handler.run();
});
