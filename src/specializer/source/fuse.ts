/**
 * Fusing a generator expression with the built-in that consumes it. Each `yield` becomes the consumer's step, which makes
 * the generator an ordinary function that can be inlined. It keeps its frame and its sites, so tracebacks stay the same.
 */
import {
  ABSENT,
  assign,
  attempting,
  branch,
  create,
  evaluate,
  literal,
  not,
  operation,
  ROUTINE,
  returning,
  same,
  throwing,
  variable,
} from '../../compiler/ir/build.ts';
import type { Expression, Helper, Statement, Variable } from '../../compiler/ir/nodes.ts';
import { CONSUMER_HELPERS, Summer } from '../exits/consumers.ts';
import { rewriteLists } from '../passes/walk.ts';
import { flatten } from './flatten.ts';
import { SourceFunction } from './index.ts';

/** `first`, `min` and `max` give undefined if there is no item. */
export type Consumer = 'list' | 'any' | 'all' | 'first' | 'min' | 'max' | 'sumInts' | 'sum';

const step = (name: keyof typeof CONSUMER_HELPERS, operands: Expression[], site?: number): Expression =>
  operation(name as Helper, operands, site);

interface Steps {
  readonly start: Expression;
  each(item: Variable, site: number): Statement[];
  readonly result: Expression;
}

function stepsOf(consumer: Consumer, state: Variable, source: Expression): Steps {
  const stop = (result: Expression): Statement[] => [
    evaluate(operation('letGo', [ABSENT], 0)),
    returning(operation('leave', [result])),
  ];
  switch (consumer) {
    case 'list':
      return {
        start: operation('startList', [source]),
        each: (item, site) => [evaluate(operation('gather', [state, item], site))],
        result: operation('finishList', [state]),
      };
    case 'any':
    case 'all': {
      const isAny = consumer === 'any';
      const decides = (item: Variable, site: number): Expression =>
        isAny ? step('testItem', [item], site) : not(step('testItem', [item], site));
      return {
        start: ABSENT,
        each: (item, site) => [branch(decides(item, site), stop(literal(isAny)))],
        result: literal(!isAny),
      };
    }
    case 'first':
      return { start: ABSENT, each: (item) => stop(item), result: ABSENT };
    case 'min':
    case 'max': {
      const each = (item: Variable, site: number): Statement[] => [
        branch(
          same(state, ABSENT),
          [assign(state, item)],
          [branch(step('beats', [item, state, literal(consumer === 'max')], site), [assign(state, item)])],
        ),
      ];
      return { start: ABSENT, each, result: state };
    }
    default: {
      const start = consumer === 'sum' ? create({ kind: 'embedded', value: Summer }, literal(0)) : literal(0);
      const each = (item: Variable, site: number): Statement[] => [
        assign(consumer === 'sum' ? undefined : state, step('addItem', [item, state], site)),
      ];
      return { start, each, result: step('sumOf', [state]) };
    }
  }
}

/** The result takes the function and the source of the outermost loop. */
export function fuse(generator: SourceFunction, consumer: Consumer): SourceFunction {
  const known = generator.variants.get(consumer);
  if (known !== undefined) return known;
  const ir = generator.lowerAgain();
  const [owner, , source] = ir.parameters;
  const [depth, state, item] = [variable('depth'), variable('temporary'), variable('temporary')];
  const [loop] = ir.body.filter(({ kind }) => kind === 'loop');
  const isOneForOne =
    loop?.kind === 'loop' &&
    loop.body.filter(({ kind }) => kind === 'if' || kind === 'loop' || kind === 'block').length === 1;
  const { start, each, result } = stepsOf(consumer, state, isOneForOne ? source : ABSENT);
  const replace = (statement: Statement): Statement[] => {
    if (statement.kind === 'return') return [returning(operation('leave', [result]))];
    const yielded =
      statement.kind === 'assign' && statement.value.kind === 'primitive' && statement.value.name === 'yield'
        ? statement.value.operands[0]
        : undefined;
    return yielded?.kind === 'operation'
      ? [assign(item, yielded.operands[0]), ...each(item, yielded.site as number)]
      : [statement];
  };
  const steps = rewriteLists(ir.body, (list) => list.flatMap(replace));
  const guarded = attempting(steps, item, [throwing(step('leavingGenerator', [item, depth]))]);
  const body = [assign(depth, operation('enter', [ROUTINE])), assign(state, start), guarded];
  const variables = [
    owner,
    source,
    ...ir.variables.filter((one) => one !== owner && one !== source),
    depth,
    state,
    item,
  ];
  const fused = new SourceFunction(
    generator.routine,
    flatten({ name: ir.name, parameters: [owner, source], variables, body }),
    generator.lowerAgain,
    CONSUMER_HELPERS,
  );
  generator.variants.set(consumer, fused);
  return fused;
}
