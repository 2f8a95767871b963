/** Iterating over a dict. */
import {
  iteratorType,
  type Members,
  type PyDict,
  PyIterator,
  PyList,
  runtimeError,
  toArray,
  tuple2,
  type Value,
} from '../../define/index.ts';
import { declareLengthHint, declareReduce, reduceIterator } from './iterators.ts';

export abstract class DictIterator extends PyIterator {
  /** Undefined once the iterator is exhausted. */
  source: PyDict | undefined;
  position: number;
  expectedSize: number;
  remaining: number;

  /** `step` is 1 or -1. */
  constructor(
    source: PyDict,
    readonly step: number,
  ) {
    super();
    this.source = source;
    this.position = step > 0 ? source.first : source.lastPosition();
    this.expectedSize = this.remaining = source.size;
  }

  /** The position of the next entry, or -1. */
  advance(source: PyDict): number {
    if (source.size !== this.expectedSize) {
      this.expectedSize = -1;
      throw runtimeError('dictionary changed size during iteration');
    }
    const { keys } = source;
    const { step } = this;
    for (let position = this.position; position >= 0 && position < keys.length; position += step) {
      if (keys[position] === undefined) continue;
      if (this.remaining-- === 0 && step > 0) {
        this.source = undefined;
        throw runtimeError('dictionary keys changed during iteration');
      }
      this.position = position + step;
      return position;
    }
    this.source = undefined;
    return -1;
  }
}

export class DictKeyIterator extends DictIterator {
  next(): Value | undefined {
    const source = this.source;
    if (source === undefined) return undefined;
    const position = this.advance(source);
    return position < 0 ? undefined : source.keys[position];
  }
}

export class DictValueIterator extends DictIterator {
  next(): Value | undefined {
    const source = this.source;
    if (source === undefined) return undefined;
    const position = this.advance(source);
    return position < 0 ? undefined : source.values[position];
  }
}

export class DictItemIterator extends DictIterator {
  next(): Value | undefined {
    const source = this.source;
    if (source === undefined) return undefined;
    const position = this.advance(source);
    return position < 0 ? undefined : tuple2(source.keys[position] as Value, source.values[position] as Value);
  }
}

export class DictReverseKeyIterator extends DictKeyIterator {}
export class DictReverseValueIterator extends DictValueIterator {}
export class DictReverseItemIterator extends DictItemIterator {}

/** Pickles an iterator as a list of the items that a copy of it has left. */
export function reduceByDraining(iterator: PyIterator): Value {
  const copy: PyIterator = Object.assign(Object.create(Object.getPrototypeOf(iterator)), iterator);
  return reduceIterator(new PyList(toArray(copy)));
}

function members(m: Members<DictIterator>): void {
  declareLengthHint(m, (self) => (self.source?.size === self.expectedSize ? Math.max(0, self.remaining) : 0));
  declareReduce(m, reduceByDraining);
}

for (const [name, layout] of Object.entries({
  key: DictKeyIterator,
  value: DictValueIterator,
  item: DictItemIterator,
  reversekey: DictReverseKeyIterator,
  reversevalue: DictReverseValueIterator,
  reverseitem: DictReverseItemIterator,
})) {
  iteratorType<DictIterator>(`dict_${name}iterator`, layout, { members });
}
