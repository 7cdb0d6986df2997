import type { Member } from '../double/member.ts';
import { membersUnder } from '../double/tree.ts';
import type { Options } from '../rules/options.ts';
import { OwnMap } from '../values/built-ins.ts';
import { plainKindOf } from '../values/kinds.ts';
import { Marker } from '../values/markers.ts';
import { hasSymbols, isDense, keysOf, symbolsOf, type Bag } from '../values/properties.ts';
import { Token } from '../values/token.ts';
import { Trie } from '../values/trie.ts';
import { isObject } from '../values/type-guards.ts';

/** Marks in a path through the trie. No value of the user's can be mistaken for one. */
const [LIST, ARRAY, OBJECT, END, WRAPPER, REPEAT, MINUS_ZERO] = [{}, {}, {}, {}, {}, {}, {}];
/** Past this many values, an object that comes again is referred to by its place. That ends cycles. */
const SMALL = 200;
const NO_SYMBOLS: symbol[] = [];

/** Finds a double by its spec. A spec is a path through a trie, so a full cache is no slower. */
export class DoubleCache {
  readonly #root = new Trie<Member>();

  find(source: unknown, options: Options, spec: unknown, build: () => Member): Member {
    const start = this.#root.step(source);
    // Sorting keys is slow, so a spec is filed under the order in which it was written too.
    const asWritten = followSpec(followOptions(start, options), spec, false);
    if (asWritten.value?.shared.isCached) return asWritten.value;

    const sorted = followSpec(followOptions(start, withSortedKeys(options)), spec, true);
    let double = sorted.value;
    if (!double?.shared.isCached) {
      double = build();
      double.shared.isCached = ![...membersUnder([double])].some((member) => member.awaitsCheck);
    }
    asWritten.value = sorted.value = double.shared.isCached ? double : undefined;
    return double;
  }
}

function followOptions(node: Trie<Member>, options: object): Trie<Member> {
  for (const name in options) {
    const setting = (options as Bag)[name];
    if (setting) node = node.step(name).step(setting);
  }
  return node.step(END);
}

/** Follows the path for a spec. It goes breadth first, so that no nesting can overflow the stack. */
function followSpec(node: Trie<Member>, spec: unknown, sortsKeys: boolean): Trie<Member> {
  const queue = [spec];
  let places: Map<object, number> | undefined;
  for (let place = 0; place < queue.length; place++) {
    const value = queue[place];
    if (place > SMALL && isObject(value)) {
      const earlier = (places ??= new OwnMap()).get(value);
      if (earlier) {
        node = node.step(REPEAT).step(earlier);
        continue;
      }
      places.set(value, place);
    }
    node = followValue(node, value, queue, sortsKeys);
  }
  return node;
}

/** Follows the path for the outline of one value, and queues what is inside it. */
function followValue(
  node: Trie<Member>,
  value: unknown,
  queue: unknown[],
  sortsKeys: boolean,
): Trie<Member> {
  if (!isObject(value)) return node.step(Object.is(value, -0) ? MINUS_ZERO : value);
  const kind = plainKindOf(value);
  if (kind === 'Array' && isDense(value)) {
    for (const item of value) queue.push(item);
    return node.step(LIST).step(value.length);
  }
  if (kind) {
    node =
      kind === 'Array' ? node.step(ARRAY).step((value as unknown[]).length) : node.step(OBJECT);
    return followProperties(node, sortsKeys ? withSortedKeys(value) : (value as Bag), queue);
  }
  if (Marker.is(value)) {
    queue.push(value.value);
    return node.step(WRAPPER).step(value.kind);
  }
  if (!Token.is(value)) return node.step(value);
  node = node.step(WRAPPER).step(value.name);
  if (value.traits.isByIdentity) return node.step(value.operands[0]);
  queue.push(value.operands);
  return node;
}

function followProperties(node: Trie<Member>, value: Bag, queue: unknown[]): Trie<Member> {
  // In this form, the engine reads the values with no list of keys and no lookup.
  for (const key in value) {
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    node = node.step(key);
    queue.push(value[key]);
  }
  for (const key of hasSymbols(value) ? symbolsOf(value) : NO_SYMBOLS) {
    node = node.step(key);
    queue.push(value[key]);
  }
  return node.step(END);
}

function withSortedKeys(value: object): Bag {
  const keys = keysOf(value).sort((a, b) => (String(a) < String(b) ? -1 : 1));
  return Object.fromEntries(keys.map((key) => [key, (value as Bag)[key]]));
}
