/** The ways in which a loop takes items without an iterator. Each keeps in variables what the iterator would in fields. */
import {
  array,
  choose,
  create,
  element,
  FALSE,
  field,
  literal,
  not,
  primitive,
  same,
} from '../../compiler/ir/build.ts';
import type { Expression } from '../../compiler/ir/nodes.ts';
import { ItemSource, RangeSource, TextSource } from '../../runtime/abi/sources.ts';
import {
  charOf,
  DictItemIterator,
  type DictIterator,
  DictKeyIterator,
  DictValueIterator,
  Enumerate,
  MAX_BYTES,
  type PyDict,
  Reversed,
  Seen,
  Zip,
} from '../../runtime/index.ts';
import { computing, embed, type Fact, MAX_SAFE, type SourceLayout, STR } from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { type Int, infix, intFact } from './numbers.ts';
import { tupleFact } from './python-calls.ts';
import { readList, readTuple, storeOf } from './sequences.ts';
import { allOf } from './shapes.ts';

export interface Layout extends SourceLayout {
  /** Calls `endIf` with a test for there being no more, and then gives the item and the new parts. */
  advance(
    w: Walker,
    parts: readonly Expression[],
    endIf: (test: Expression) => void,
  ): [item: Fact, parts: Expression[]];
  /** How many items there are, if that is plain. */
  count?(w: Walker, parts: readonly Expression[]): Expression;
}

export type Source = Fact & { readonly kind: 'source'; readonly layout: Layout };

export const sourceFact = (layout: Layout, parts: readonly Expression[]): Source => ({ kind: 'source', layout, parts });

const following = (w: Walker, position: Expression, step: Expression | number = 1): Expression =>
  w.name(infix('add', position, step), {});
const indexAt = (value: Expression): Int => ({ value, min: 0, max: MAX_BYTES });

export function rangeSource(start: Int, stop: Int, step: Int): Source {
  const [isUp, isDown] = [step.min > 0, step.max < 0];
  const min = isUp ? start.min : Math.min(stop.min + 1, isDown ? Infinity : start.min);
  const max = isDown ? start.max : Math.max(stop.max - 1, isUp ? -Infinity : start.max);
  const layout: Layout = {
    varies: [true, false, false],
    rebuild: (parts) => create(embed(RangeSource), ...parts),
    count: (_, [position, end, stride]) =>
      computing(Math.ceil, infix('divide', infix('subtract', end, position), stride)),
    advance(w, [position, end, stride], endIf) {
      const [isAbove, isBelow] = [infix('atLeast', position, end), infix('atMost', position, end)];
      endIf(isUp ? isAbove : isDown ? isBelow : choose(infix('greater', stride, 0), isAbove, isBelow));
      // The copy carries the bounds, which hold only inside the loop.
      const item = intFact(w, primitive('add', [position]), Math.min(min, max), Math.max(min, max));
      return [item, [following(w, position, stride), end, stride]];
    },
  };
  return sourceFact(layout, [start.value, stop.value, step.value]);
}

export type SequenceKind = 'list' | 'tuple' | 'either';

const lengthOf = (w: Walker, kind: SequenceKind, sequence: Expression): Expression =>
  kind === 'list' ? field(storeOf(w, sequence), 'length') : field(sequence, 'size');

/** `flags` is feedback on the sequence from where the loop began. */
function itemOf(w: Walker, kind: SequenceKind, sequence: Expression, position: Expression, flags: number): Fact {
  const seen = w.isWary || kind === 'either' ? 0 : flags | (w.frame.routine.feedback?.[w.site as number]?.flags ?? 0);
  // A miss here may be a list inside `zip` that has changed its kind, which no feedback shows.
  const trusted = w.missesAt(w.site) > 0 ? seen & ~Seen.Lists : seen;
  return (kind === 'list' ? readList : readTuple)(w, sequence, indexAt(position), trusted, true);
}

export function sequenceSource(kind: SequenceKind, sequence: Expression, start: Expression, flags: number): Source {
  const layout: Layout = {
    varies: [false, true],
    rebuild: (parts) => create(embed(ItemSource), ...parts),
    count: (w, parts) => lengthOf(w, kind, parts[0]),
    advance(w, [items, position], endIf) {
      endIf(infix('atLeast', position, lengthOf(w, kind, items)));
      return [itemOf(w, kind, items, position, flags), [items, following(w, position)]];
    },
  };
  return sourceFact(layout, [sequence, start]);
}

export function reversedSource(w: Walker, kind: SequenceKind, sequence: Expression, flags: number): Source {
  const layout: Layout = {
    varies: [false, true],
    rebuild: (parts) => create(embed(Reversed), ...parts),
    advance(_, [items, position], endIf) {
      endIf(not(allOf([infix('atLeast', position, 0), infix('less', position, lengthOf(w, kind, items))])));
      return [itemOf(w, kind, items, position, flags), [items, following(w, position, -1)]];
    },
  };
  return sourceFact(layout, [sequence, following(w, lengthOf(w, kind, sequence), -1)]);
}

export const TEXT_LAYOUT: Layout = {
  varies: [false, true],
  rebuild: (parts) => create(embed(TextSource), ...parts),
  advance(w, [text, position], endIf) {
    endIf(infix('atLeast', position, field(infix('add', text, literal('')), 'length')));
    return [w.value(computing(charOf, text, position), STR), [text, following(w, position)]];
  },
};

export function enumerateSource(inner: Source, start: Int): Source {
  const layout: Layout = {
    varies: [true, ...inner.layout.varies],
    rebuild: ([count, ...parts]) => create(embed(Enumerate), inner.layout.rebuild(parts), count),
    count: inner.layout.count && ((w, parts) => inner.layout.count?.(w, parts.slice(1)) as Expression),
    advance(w, [count, ...parts], endIf) {
      const [item, rest] = inner.layout.advance(w, parts, endIf);
      const number = intFact(w, primitive('add', [count]), start.min, MAX_SAFE / 2);
      return [tupleFact(w, [number, item]), [following(w, count), ...rest]];
    },
  };
  return sourceFact(layout, [start.value, ...inner.parts]);
}

export function zipSource(inners: readonly Source[]): Source {
  const split = (parts: readonly Expression[]): Expression[][] => {
    const rest = parts.slice();
    return inners.map((inner) => rest.splice(0, inner.parts.length));
  };
  const layout: Layout = {
    varies: inners.flatMap((inner) => inner.layout.varies),
    rebuild: (parts) => create(embed(Zip), array(split(parts).map((own, i) => inners[i].layout.rebuild(own))), FALSE),
    advance(w, parts, endIf) {
      const steps = split(parts).map((own, i) => inners[i].layout.advance(w, own, endIf));
      return [
        tupleFact(
          w,
          steps.map(([item]) => item),
        ),
        steps.flatMap(([, rest]) => rest),
      ];
    },
  };
  return sourceFact(
    layout,
    inners.flatMap((inner) => inner.parts),
  );
}

const DICT_ITERATORS = { keys: DictKeyIterator, values: DictValueIterator, items: DictItemIterator } as const;

export type DictView = keyof typeof DICT_ITERATORS;

function dictIterator(
  view: DictView,
  dict: PyDict,
  position: number,
  remaining: number,
  expectedSize: number,
): DictIterator {
  return Object.assign(new DICT_ITERATORS[view](dict, 1), { position, remaining, expectedSize });
}

/** The first live entry from a position on, or the end. */
function nextEntry(keys: readonly unknown[], from: number): number {
  let position = from;
  while (position < keys.length && keys[position] === undefined) position++;
  return position;
}

export function dictSource(w: Walker, view: DictView, whole: Expression): Source {
  const layout: Layout = {
    varies: [false, true, true, false],
    rebuild: (parts) => computing(dictIterator, literal(view), ...parts),
    count: (_, parts) => parts[2],
    advance(_, [dict, from, remaining, size], endIf) {
      // The first tier raises the errors for a dict that has changed.
      w.guard(same(field(dict, 'size'), size));
      const keys = w.name(field(dict, 'keys'));
      const position = w.name(computing(nextEntry, keys, from));
      endIf(infix('atLeast', position, field(keys, 'length')));
      w.guard(infix('greater', remaining, 0));
      const [key, value] = [element(keys, position), element(field(dict, 'values'), position)].map((entry) =>
        w.value(entry),
      );
      const item = view === 'items' ? tupleFact(w, [key, value]) : view === 'keys' ? key : value;
      return [item, [dict, following(w, position), following(w, remaining, -1), size]];
    },
  };
  const size = w.name(field(whole, 'size'), {});
  return sourceFact(layout, [whole, w.name(field(whole, 'first'), {}), size, size]);
}
