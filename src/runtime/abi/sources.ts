/**
 * Where a `for` loop takes its items from. No Python code sees a loop's source, so those for ranges, lists, tuples and
 * strs can be simple enough for specialised code to take apart.
 */
import {
  iterate,
  listType,
  PyIterator,
  type PyList,
  type PyRange,
  type PyTuple,
  type PyType,
  rangeType,
  type Shape,
  type Source,
  tupleType,
  typeOf,
  type Value,
} from '../core/index.ts';
import { flagsOf, noteResult, noteShape, observe, watch } from './feedback.ts';

export class RangeSource implements Source {
  constructor(
    public position: number,
    readonly stop: number,
    readonly step: number,
  ) {}

  next(): Value | undefined {
    const position = this.position;
    if (this.step > 0 ? position >= this.stop : position <= this.stop) return undefined;
    this.position = position + this.step;
    return position;
  }
}

export class ItemSource implements Source {
  constructor(
    readonly sequence: PyList | PyTuple,
    public position: number,
  ) {}

  next(): Value | undefined {
    const { sequence } = this;
    return this.position < sequence.size ? sequence.at(this.position++) : undefined;
  }
}

export class TextSource implements Source {
  constructor(
    readonly text: string,
    public position: number,
  ) {}

  next(): Value | undefined {
    return this.position < this.text.length ? this.text[this.position++] : undefined;
  }
}

function shapeOfSource(source: Source): Shape {
  if (source instanceof RangeSource) return rangeType;
  if (source instanceof ItemSource) return source.sequence.type.layout === listType.layout ? listType : tupleType;
  return source instanceof TextSource ? 'str' : source instanceof PyIterator ? source.type : 'other';
}

export const iteratesAs = (type: PyType, base: PyType): boolean =>
  type === base || (type.layout === base.layout && type.slots.__iter__ === base.slots.__iter__);

export function sourceFor(iterable: Value): Source {
  if (typeof iterable === 'string') return new TextSource(iterable, 0);
  const type = typeOf(iterable);
  if (iteratesAs(type, listType) || iteratesAs(type, tupleType)) return new ItemSource(iterable as PyList, 0);
  if (type === rangeType) {
    const { start, stop, step } = iterable as PyRange;
    if (typeof start === 'number' && typeof stop === 'number' && typeof step === 'number')
      return new RangeSource(start, stop, step);
  }
  return iterate(iterable);
}

export function startLoop(iterable: Value, site: number): Source {
  watch(site, iterable);
  return sourceFor(iterable);
}

export function advance(source: Source, site: number): Value | undefined {
  const seen = observe(site);
  if (seen === undefined) return source.next();
  noteShape(seen, seen.first, shapeOfSource(source));
  if (source instanceof ItemSource) seen.note(flagsOf(source.sequence));
  return noteResult(seen, source.next());
}
