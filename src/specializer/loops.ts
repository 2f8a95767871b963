/**
 * `for` loops. A source that is a range, a list, a tuple or a str is taken apart into local variables, and its own
 * variable is null meanwhile. Any other is advanced through an inline cache of the loop's own.
 */
import type { LoopPlan } from '../compiler/baseline.ts';
import { smallInt } from '../compiler/expressions.ts';
import { inOrder, opaque, stable, statement, type Term } from '../compiler/terms.ts';
import { ItemSource, RangeSource, TextSource } from '../runtime/abi/loops.ts';
import {
  charOf,
  DictItemIterator,
  dictItemsType,
  dictKeysType,
  dictType,
  dictValuesType,
  Enumerate,
  frozensetType,
  ITERATOR_SLOTS,
  listType,
  nativeNext,
  type Observation,
  rangeType,
  type Shape,
  setType,
  tupleType,
  Zip,
} from '../runtime/index.ts';
import type { Backend } from './backend.ts';
import { allOf, anyOf, type Case, casesFor, choose, dotted, shapeTest } from './shapes.ts';
import { MAX_SAFE } from './tree.ts';

/** A source in pieces. The variables are named after its own, and hold the fields in the order of its constructor. */
interface Pieces {
  readonly layout: unknown;
  readonly fields: readonly string[];
  /** Tells whether a source of that layout suits `advance`. */
  readonly suits?: string;
  /** Tests an iterable, and gives the fields for it. */
  readonly open?: (iterable: string) => [test: string, fields: string[]];
  readonly advance: string;
}

/** Types whose `__iter__` gives a native iterator, which is its own source. */
const NATIVELY_ITERATED = [dictType, dictKeysType, dictValuesType, dictItemsType, setType, frozensetType];

const isSequence = (shape: Shape): boolean => shape === listType || shape === tupleType;

export function startLoop(b: Backend, iterable: Term, site: number): string {
  const seen = b.seen(site) as Observation;
  const setup: string[] = [];
  const value = dotted(b.operand(iterable, setup));
  const [cases, slowSite] = casesFor(seen?.second ?? [], site, (shape): Case | undefined => {
    if (typeof shape === 'string' || shape.isHeap || shape === rangeType) return undefined;
    const test = shapeTest(b, value, shape, seen);
    if (isSequence(shape)) return [test, `new ${b.embed(ItemSource)}(${value},0)`];
    const { __iter__: iterate, __next__: next } = shape.slots;
    if (iterate === ITERATOR_SLOTS.__iter__ && next === nativeNext) return [test, value];
    if (iterate === undefined || !NATIVELY_ITERATED.includes(shape)) return undefined;
    return [test, `(${b.mark(site)},${b.run(iterate, value)})`];
  });
  return choose(setup, cases, b.c.call('startLoop', value, slowSite));
}

export class Loops {
  private readonly pieces = new Map<string, Pieces>();
  /** For a loop's item that may come as two, the temporaries that then hold them. */
  private readonly pairs = new Map<Term, string[]>();

  constructor(private readonly b: Backend) {}

  /** JS that puts a source together again. */
  peek(source: string): string | undefined {
    const pieces = this.pieces.get(source);
    return (
      pieces &&
      `(${source}===null?new ${this.b.embed(pieces.layout)}(${pieces.fields.map((name) => source + name)}):${source})`
    );
  }

  unpackPair(item: Term, site: number): [setup: string, items: Term[]] | undefined {
    const pair = this.pairs.get(item);
    if (pair === undefined) return undefined;
    const whole = this.b.value(item);
    const split = `${whole}=${this.b.c.call('unpack', whole, 2, ~site)},${pair.map((name, i) => `${name}=${whole}[${i}]`)}`;
    return [`(${whole}===null||(${split}))`, pair.map(stable)];
  }

  plan(iterable: Term | undefined, source: string, site: number, unpackCount: number): LoopPlan {
    const { b } = this;
    const { c } = b;
    const shapes = b.seen(site)?.first ?? [];
    const temp = c.temp();
    const item = stable(temp);
    const pieces = this.piecesFor(shapes, iterable, source, temp);
    const isOpen =
      shapes.length > 0 &&
      (pieces === undefined || shapes.length > 2 || (shapes.length === 2 && !shapes.every(isSequence)));
    let advance = `if((${temp}=${isOpen ? `(${b.mark(site)},${source}.next())` : c.call('advance', source, site)})===void 0)break;\n`;
    if (unpackCount === 2 && shapes.length === 1) advance = this.advancePair(shapes[0], source, item, site, advance);
    const begin = (value: Term): string => `${source}=${startLoop(b, value, site)}`;
    if (pieces === undefined)
      return { start: iterable === undefined ? '' : statement(begin(iterable)), adopt: '', advance, item };

    this.pieces.set(source, pieces);
    for (const name of pieces.fields) c.js.scratch.add(source + name);
    const fill = (values: readonly string[]): string =>
      `${pieces.fields.map((name, i) => `${source}${name}=${values[i]}`)},${source}=null`;
    const isKnown = allOf([`${source} instanceof ${b.embed(pieces.layout)}`, pieces.suits ?? 'true']);
    const adopt = `if(${isKnown})${fill(pieces.fields.map((name) => `${source}.${name}`))};\n`;
    advance = `if(${source}===null){${pieces.advance}}else{${advance}}\n`;
    if (iterable === undefined) return { start: '', adopt, advance, item };
    const setup: string[] = [];
    const [test, fields, value] = this.opening(iterable, pieces, setup);
    return {
      start: `${statement(inOrder(...setup))}if(${test})${fill(fields)};else{${begin(opaque(value))};${adopt}}\n`,
      adopt,
      advance,
      item,
    };
  }

  /** Gives a test for starting without a source, the fields to start with, and JS for the iterable. */
  private opening(iterable: Term, pieces: Pieces, setup: string[]): [test: string, fields: string[], value: string] {
    const { b } = this;
    if (pieces.layout === RangeSource && this.isRangeCall(iterable)) {
      const [callee, ...args] = [iterable.callee, ...iterable.args].map((operand) => b.operand(operand, setup));
      const fields = args.length === 1 ? ['0', args[0], '1'] : [args[0], args[1], args[2] ?? '1'];
      const tests = [
        `${callee}===${b.embed(rangeType)}`,
        ...args.map((arg) => `typeof ${arg}==="number"`),
        `${fields[2]}!==0`,
      ];
      return [allOf(tests), fields, b.generic({ ...iterable, callee: stable(callee), args: args.map(stable) })];
    }
    const value = dotted(b.operand(iterable, setup));
    return [...(pieces.open?.(value) ?? ['false', []]), value] as [string, string[], string];
  }

  private isRangeCall(term: Term | undefined): term is Term & { op: 'call' } {
    if (term?.op !== 'call') return false;
    // Python 2 loops over `xrange(...)`, or over `(xrange if range is the builtin else range)(...)`.
    const callee = term.callee.op === 'conditional' ? term.callee.whenFalse : term.callee;
    return (
      callee.op === 'global' &&
      (callee.name === 'range' || callee.name === 'xrange') &&
      term.keywords.length === 0 &&
      term.args.length > 0 &&
      term.args.length <= 3
    );
  }

  private piecesFor(
    shapes: readonly Shape[],
    iterable: Term | undefined,
    source: string,
    item: string,
  ): Pieces | undefined {
    const { b } = this;
    const position = `${source}position`;
    if (shapes.includes(rangeType) || (shapes.length === 0 && this.isRangeCall(iterable))) {
      const known = !this.isRangeCall(iterable) ? undefined : iterable.args.length < 3 ? 1 : smallInt(iterable.args[2]);
      const step = known === undefined ? `${source}step` : `(${known})`;
      const [isAbove, isBelow] = ['>=', '<='].map((symbol) => `${position}${symbol}${source}stop`);
      const isOver = known === undefined ? `${step}>0?${isAbove}:${isBelow}` : known > 0 ? isAbove : isBelow;
      return {
        layout: RangeSource,
        fields: ['position', 'stop', 'step'],
        suits: known === undefined ? 'true' : `${source}.step===${step}`,
        advance: `if(${isOver})break;${item}=${position};${position}+=${step}`,
      };
    }
    if (shapes.some(isSequence)) {
      return {
        layout: ItemSource,
        fields: ['sequence', 'position'],
        open: (value) => [
          anyOf(shapes.filter(isSequence).map((shape) => `${value}.type===${b.embed(shape)}`)),
          [value, '0'],
        ],
        advance: `if(${position}>=${source}sequence.size)break;${item}=${source}sequence.at(${position}++)`,
      };
    }
    if (!shapes.includes('str')) return undefined;
    return {
      layout: TextSource,
      fields: ['text', 'position'],
      open: (value) => [`typeof ${value}==="string"`, [value, '0']],
      advance: `if((${item}=${b.run(charOf, `${source}text`, `${position}++`)})==="")break`,
    };
  }

  /** Takes the two halves of an item from `enumerate`, `zip` or `dict.items` without making the tuple. */
  private advancePair(shape: Shape, source: string, item: Term, site: number, otherwise: string): string {
    const { b } = this;
    if (typeof shape === 'string' || shape.isHeap) return otherwise;
    const [first, second] = [b.c.temp(), b.c.temp()];
    const pull = (name: string, from: string): string => `if((${name}=${source}.${from}.next())===void 0)break;`;
    const ways = new Map<unknown, readonly [test: string, steps: string]>([
      [
        Enumerate,
        [
          `typeof ${source}.count==="number"&&${source}.count<${MAX_SAFE / 2}`,
          `${pull(second, 'source')}${first}=${source}.count++;`,
        ],
      ],
      [
        Zip,
        [`${source}.sources.length===2&&!${source}.isStrict`, pull(first, 'sources[0]') + pull(second, 'sources[1]')],
      ],
      [
        DictItemIterator,
        [
          `(${second}=${source}.source)!==void 0`,
          `if((${first}=${source}.advance(${second}))<0)break;${second}=${second}.values[${first}];${first}=${source}.source.keys[${first}];`,
        ],
      ],
    ]);
    const way = ways.get(shape.layout);
    if (way === undefined) return otherwise;
    this.pairs.set(item, [first, second]);
    return `if(${source}.type===${b.embed(shape)}&&${way[0]}){${b.mark(site)};${way[1]}${b.value(item)}=null}else ${otherwise}`;
  }
}
