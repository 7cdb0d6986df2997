import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { Arg, calls, on, reset, spy, stub, stubFn, UsageError, verify } from '../../mod.ts';
import { assertFails, assertUnexpected, matches, test } from '../support.ts';

const check = (property, numRuns = 1000) => fc.assert(property, { seed: 1, numRuns });

const everything = fc.anything({
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withNullPrototype: true,
  withSparseArray: true,
  withTypedArray: true,
  withObjectString: true,
});

// Few leaves and keys, so that two independent values are often equal or nearly so.
const small = fc.anything({
  key: fc.constantFrom('a', 'b'),
  values: [fc.constantFrom(0, -0, NaN, '', undefined, null)],
  maxDepth: 2,
  maxKeys: 2,
  withMap: true,
  withSet: true,
});

/** Removes the documented differences: -0, and properties that are undefined. */
function normalise(value) {
  if (Array.isArray(value)) return value.map(normalise);
  if (value instanceof Set) return new Set([...value].map(normalise));
  if (value instanceof Map) return new Map([...value].map(normalise));
  if (typeof value !== 'object' || !value) return value === 0 ? 0 : value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .map(normalise),
  );
}

const argument = fc.constantFrom(0, 1, 'a', NaN, undefined);

const scored = (token, score, accepts) => ({ token, score, accepts });

const token = fc.oneof(
  {
    weight: 4,
    arbitrary: argument.map((value) => scored(value, 10, (arg) => Object.is(arg, value))),
  },
  argument.map((value) => scored(Arg.is(value), 11, (arg) => Object.is(arg, value))),
  argument.map((value) => scored(Arg.not(value), 4, (arg) => !Object.is(arg, value))),
  fc.constantFrom(
    scored(Arg.any(), 3, () => true),
    scored(Arg.type('number'), 5, (arg) => typeof arg === 'number'),
    scored(Arg.in([0, 'a']), 8, (arg) => arg === 0 || arg === 'a'),
  ),
);

const rule = fc.record({ tokens: fc.array(token, { maxLength: 3 }), open: fc.boolean() });

const patternOf = ({ tokens, open }) => [
  ...tokens.map((one) => one.token),
  ...(open ? [Arg.cetera()] : []),
];

const lengthOf = (list) => list.findLastIndex((item) => item !== undefined) + 1;

/** Scores one rule, straight from the words of the manual. */
function naiveScore({ tokens, open }, args) {
  const all = open
    ? [...tokens, scored(null, 2, () => true)]
    : tokens.slice(0, lengthOf(tokens.map((one) => one.token)));
  const present = lengthOf(args);
  if (!open && present > all.length) return undefined;
  if (!all.every((one, index) => one.accepts(args[index]))) return undefined;
  const score = all.slice(0, present).reduce((sum, one) => sum + one.score, 0);
  return { score, absent: all.slice(present).length };
}

test('equality is symmetric, and agrees with isDeepStrictEqual', () => {
  let equal = 0;
  check(
    fc.property(small, small, (a, b) => {
      const expected = isDeepStrictEqual(normalise(a), normalise(b));
      if (expected) equal++;
      assert.equal(matches(a, b), expected);
      assert.equal(matches(b, a), expected);
      // Literals are judged by the quick comparison, and what is inside a Map by the walk that explains.
      assert.equal(matches(new Map([[0, a]]), new Map([[0, b]])), expected);
    }),
    5000,
  );
  assert.ok(equal > 50, 'too few pairs were equal to prove much');
});

test('any value equals its copy, and is symmetric with any other', () => {
  check(
    fc.property(fc.clone(everything, 2), everything, ([a, copy], other) => {
      assert.ok(matches(a, copy));
      assert.equal(matches(a, other), matches(other, a));
    }),
  );
});

test('the matcher picks and counts what a naive scan would', () => {
  const callLists = fc.array(fc.array(argument, { maxLength: 3 }), { minLength: 5 });
  check(
    fc.property(
      fc.array(rule, { minLength: 1, maxLength: 20, size: 'max' }),
      callLists,
      (rules, made) => {
        const patterns = rules.map(patternOf);
        const f = stubFn(
          patterns.map((pattern, index) => ({ with: pattern, return: index })),
          { lenient: true },
        );
        rules.forEach((one, index) => {
          const count = made.filter((args) => naiveScore(one, args)).length;
          on(f)(...patterns[index]!).should((seen) => seen.length === count);
        });
        for (const args of made) {
          const [winner] = rules
            .flatMap((one, index) =>
              naiveScore(one, args) ? { index, ...naiveScore(one, args)! } : [],
            )
            .toSorted((a, b) => b.score - a.score || a.absent - b.absent || a.index - b.index);
          assert.equal(f(...args), winner?.index);
        }
        assert.equal(verify(), rules.length);
      },
    ),
  );
});

test('one-time answers and reset do what a naive list would', () => {
  const declaration = fc.record({ rule, once: fc.boolean() });
  const action = fc.oneof(
    { weight: 6, arbitrary: fc.record({ call: fc.array(argument, { maxLength: 2 }) }) },
    { weight: 3, arbitrary: fc.record({ once: rule }) },
    { weight: 1, arbitrary: fc.constantFrom({ reset: true }, { check: true }) },
  );
  let usedOnce = 0;
  check(
    fc.property(
      fc.array(declaration),
      fc.array(action, { size: 'max', maxLength: 30 }),
      (spec, actions: any[]) => {
        const f = stubFn(
          spec.length
            ? spec.map((one, id) => ({ with: patternOf(one.rule), once: one.once, return: id }))
            : undefined,
          { lenient: true },
        );
        const fresh = () => spec.map((one, id) => ({ ...one, id }));
        let [live, nextId, made, owed, touched] = [fresh(), spec.length, 0, 0, false];
        const dropUnused = () => {
          const unused = live.filter((one) => one.once).length;
          live = live.filter((one) => !one.once);
          return unused;
        };
        for (const step of [...actions, { check: true }]) {
          if (step.call) {
            const [winner] = live
              .filter((one) => naiveScore(one.rule, step.call))
              .map((one) => ({ ...one, ...naiveScore(one.rule, step.call)! }))
              .toSorted(
                (a, b) =>
                  +b.once - +a.once || b.score - a.score || a.absent - b.absent || a.id - b.id,
              );
            assert.equal(f(...step.call), winner?.id);
            if (winner?.once)
              [live, usedOnce] = [live.filter((one) => one.id !== winner.id), usedOnce + 1];
            [made, touched] = [made + 1, true];
          } else if (step.once) {
            on(f)(...patternOf(step.once)).willReturnOnce(nextId);
            live.push({ rule: step.once, once: true, id: nextId++ });
            touched = true;
          } else if (step.reset) {
            reset(f);
            if (touched) [owed, live, made, touched] = [owed + dropUnused(), fresh(), 0, false];
          } else {
            const failures = owed + dropUnused();
            if (failures) assert.equal(assertFails(verify).failures.length, failures);
            else verify();
            [owed, touched] = [0, touched || failures > 0];
          }
          assert.equal(calls(f).length, made);
        }
      },
    ),
    500,
  );
  assert.ok(usedOnce > 200, 'too few one-time answers were used to prove much');
});

test('a rule that calls through is ranked as any answer', () => {
  const declaration = fc.record({ rule, isThrough: fc.boolean() });
  check(
    fc.property(fc.array(declaration), fc.array(argument, { maxLength: 2 }), (declared, args) => {
      const [f, twin] = [
        spy((..._: unknown[]): unknown => 'real'),
        stubFn(undefined, { lenient: true }),
      ];
      declared.forEach(({ rule: one, isThrough }, id) => {
        if (isThrough) on(f)(...patternOf(one)).willCallThrough();
        else on(f)(...patternOf(one)).willReturn(id);
        on(twin)(...patternOf(one)).willReturn(isThrough ? 'real' : id);
      });
      assert.equal(f(...args), twin(...args) ?? 'real');
    }),
  );
});

test('Arg.inAnyOrder accepts an array just if some order of it matches', () => {
  const hasOrder = ([first, ...rest]: any[], items: unknown[]) =>
    first
      ? items.some((item, at) => first.accepts(item) && hasOrder(rest, items.toSpliced(at, 1)))
      : !items.length;
  let accepted = 0;
  check(
    fc.property(
      fc.array(token, { maxLength: 4 }),
      fc.array(argument, { maxLength: 4 }),
      (tokens, items) => {
        const isAccepted = matches(Arg.inAnyOrder(tokens.map((one) => one.token)), items);
        assert.equal(isAccepted, hasOrder(tokens, items));
        if (isAccepted && items.length > 1) accepted++;
      },
    ),
    10_000,
  );
  assert.ok(accepted > 50, 'too few arrays were accepted to prove much');
});

test("under snapshot: 'instances', a check sees each state in which an entity was passed", () => {
  class Entity {
    inner = { state: 0 };
  }
  const steps = fc.array(fc.constantFrom<'save' | number>('save', 1, 2));
  check(
    fc.property(steps, (made) => {
      const [save, entity] = [stubFn(undefined, { snapshot: 'instances' }), new Entity()];
      const saved: number[] = [];
      for (const step of made) {
        if (step === 'save') {
          saved.push(entity.inner.state);
          save(entity);
        } else {
          entity.inner.state = step;
        }
      }
      on(save)(entity).shouldHaveBeenCalledTimes(saved.length);
      for (const state of [0, 1, 2]) {
        const times = saved.filter((one) => one === state).length;
        on(save)(Arg.partial({ inner: { state } })).shouldHaveBeenCalledTimes(times);
      }
    }),
  );
});

test('printing never throws, and is short', () => {
  check(
    fc.property(everything, fc.array(everything), (expected, args) => {
      const f = stubFn([{ with: [Symbol('unmatched'), expected] }]);
      const { message } = assertUnexpected(() => f(...args));
      assert.ok(message.length < 8000 && !message.includes('[unreadable]'));
    }),
    500,
  );
});

test('any string in a spec is data, a directive or misuse', () => {
  const piece = fc.constantFrom(
    '~',
    '@',
    'firstArg',
    'arg',
    '=',
    '1',
    '0',
    ' ',
    '->',
    'trim',
    '|',
    'self',
    'joinArgs',
    '.',
  );
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(piece).map((pieces) => `~${pieces.join('')}`),
  );
  check(
    fc.property(text, (value) => {
      if (!/^~\p{L}/u.test(value)) return stub({ f: value }).f('arg') === value;
      try {
        return stub({ f: value }).f('arg') !== value;
      } catch (error) {
        if (/cannot pipe/.test(String(error))) assert.throws(() => verify());
        return error instanceof UsageError;
      }
    }),
    3000,
  );
});
