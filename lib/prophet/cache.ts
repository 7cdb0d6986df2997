import type { Member } from '../double/member.ts';
import { membersUnder } from '../double/tree.ts';
import { OPTION_NAMES, type Options } from '../rules/options.ts';
import { isObject } from '../values/brand.ts';
import { OwnMap } from '../values/built-ins.ts';
import { plainKindOf } from '../values/kinds.ts';
import { Marker } from '../values/markers.ts';
import { isDense, keysOf, type Bag, type Key } from '../values/properties.ts';
import { Token } from '../values/token.ts';
import { Trie } from '../values/trie.ts';

/** Marks in a path through the trie. No value of the user's can be mistaken for one. */
const [LIST, ARRAY, OBJECT, WRAPPER, REPEAT] = [{}, {}, {}, {}, {}];
/** Past this many values, an object that comes again is referred to by its place. That ends cycles. */
const SMALL = 200;

/** Finds a double by its spec. A spec is a path through a trie, so a full cache is no slower. */
export class DoubleCache {
  readonly #root = new Trie<Member>();

  find(source: unknown, options: Options, spec: unknown, build: () => Member): Member {
    let start = this.#root.step(source);
    for (const name of OPTION_NAMES) start = start.step(options[name] || false);
    const node = followSpec(start, spec);
    if (node.value?.shared.isCached) return node.value;

    const double = build();
    double.shared.isCached = ![...membersUnder([double])].some((member) => member.awaitsCheck);
    node.value = double.shared.isCached ? double : undefined;
    return double;
  }
}

/** Follows the path for a spec. It goes breadth first, so that no nesting can overflow the stack. */
function followSpec(node: Trie<Member>, spec: unknown): Trie<Member> {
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
    node = followValue(node, value, queue);
  }
  return node;
}

/** Follows the path for the outline of one value, and queues what is inside it. */
function followValue(node: Trie<Member>, value: unknown, queue: unknown[]): Trie<Member> {
  if (!isObject(value)) return node.step(value);
  const kind = plainKindOf(value);
  if (kind === 'Array' && isDense(value)) {
    for (const item of value) queue.push(item);
    return node.step(LIST).step(value.length);
  }
  if (kind) {
    const keys = keysOf(value).sort(byName);
    node = kind === 'Array' ? node.step(ARRAY).step((value as Bag).length) : node.step(OBJECT);
    node = node.step(keys.length);
    for (const key of keys) {
      node = node.step(key);
      queue.push((value as Bag)[key]);
    }
    return node;
  }
  if (Marker.is(value)) {
    queue.push(value.value);
    return node.step(WRAPPER).step(value.kind);
  }
  if (!Token.is(value)) return node.step(value);
  node = node.step(WRAPPER).step(value.name);
  if (value.name === 'is') return node.step(value.operands[0]);
  queue.push(value.operands);
  return node;
}

function byName(a: Key, b: Key): number {
  return String(a) < String(b) ? -1 : 1;
}
