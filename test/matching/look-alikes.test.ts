// Stand-ins for what Fastify and Angular do. test/everywhere has the real ones.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { runInThisContext } from 'node:vm';
import { on, stub, stubFn } from '../../mod.ts';
import { assertFails, boom, test, untyped } from '../support.ts';
import { check } from '../verdict.ts';

test('getter and setter are methods to all but Fastify, and to that only if they are real', () => {
  const readFrom = (filename) =>
    runInThisContext('(it) => [it.getter, it.setter, it.other].map((fn) => typeof fn)', {
      filename,
    });
  const read = readFrom('/app/node_modules/fastify/lib/decorate.js');
  const all = ['function', 'function', 'function'];
  assert.deepEqual(read(stub()), ['undefined', 'undefined', 'function']);
  assert.deepEqual(
    read(
      untyped.stub(
        class {
          getter() {}
        },
        { setter: 1 },
      ),
    ),
    all,
  );
  assert.deepEqual(readFrom('/app/decorate.js')(stub()), all);
});

class Lazy {
  map: object;
  encoder: unknown;
  updates = Math.random();
  constructor(entries, encodeValue?) {
    this.map = entries;
    this.encoder = encodeValue && { encodeValue };
  }
  init() {}
  clone() {}
  append() {}
  keys() {
    return Object.keys(this.map);
  }
  getAll(name) {
    return [this.map[name]];
  }
}

test("a list like Angular's goes by its entries: headers in any case, parameters as encoded", () => {
  check(new Lazy({ Page: 'a' }), new Lazy({ page: 'a' }), 'equal');
  check(new Lazy({ page: 'a' }), new Lazy({ page: 'b' }), 'differs');
  check(new Lazy({ page: 'a b' }, encodeURI), new Lazy({ page: 'a b' }, encodeURI), 'equal');
  check(new Lazy({ page: 'a b' }, encodeURI), new Lazy({ page: 'a b' }, String), 'differs');
  check(new Lazy({ Page: 'a' }, String), new Lazy({ page: 'a' }, String), 'differs');
  assertFails(
    () => on(stubFn())(new Lazy({ Page: 'a' })).shouldHaveBeenCalled(),
    /'page' => \[ 'a' \]/,
  );
});

test('a subclass of such a list goes by its own fields too', () => {
  class Scoped extends Lazy {
    tenant;
    constructor(tenant) {
      super({ page: 'a' });
      this.tenant = tenant;
    }
  }
  check(new Scoped(1), new Scoped(1), 'equal');
  check(new Scoped(1), new Scoped(2), 'differs');
});

test("such a field counts even if its name holds that of one of Angular's", () => {
  for (const field of ['sitemap', 'mapping']) {
    const withField = (value) => Object.assign(new Lazy({ page: 'a' }), { [field]: value });
    check(withField(1), withField(2), 'differs');
  }
});

test('a class that lacks one of those methods goes by its fields', () => {
  for (const lacking of ['init', 'clone', 'append', 'keys', 'getAll']) {
    class Other {
      id = Math.random();
    }
    const methods = Object.getOwnPropertyDescriptors(Lazy.prototype);
    delete methods[lacking];
    Object.defineProperties(Other.prototype, methods);
    const [a, b] = [new Other(), new Other()];
    check(a, b, 'differs');
    check(a, Object.assign(b, a), 'equal');
  }
});

test('two large Buffers are told apart by their bytes alone, and the index is named', () => {
  const [a, b] = [Buffer.alloc(4 << 20), Buffer.alloc(4 << 20)];
  b[b.length - 1] = 1;
  const toJSON = stubFn(boom);
  const f = stubFn();
  f(Object.assign(b, { toJSON }));
  assertFails(
    () => on(f)(Object.assign(a, { toJSON })).shouldHaveBeenCalled(),
    /at \[4194303\]: expected 0, got 1/,
  );
  on(toJSON).shouldNotHaveBeenCalled();
});

test('binary data goes by its content, whatever else was put on it', () => {
  check(Object.assign(Uint8Array.of(1), { note: 'a' }), Uint8Array.of(1), 'equal');
});
