/** Looking things up in dicts and sets, by the entry that suits the key. A pair needs no tuple. */
import { primitive } from '../../compiler/ir/build.ts';
import { PyTuple, tupleType } from '../../runtime/index.ts';
import { constantFact, constantIn, type Fact, type Knowledge, originOf } from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import type { Operand } from './numbers.ts';
import { expect, testable } from './shapes.ts';

const LONGEST_CONSTANT = 16;

/** The items of a tuple that was made in sight, or is a constant. */
export function tupleParts(fact: Fact): readonly Fact[] | undefined {
  const constant = constantIn(fact);
  const isShort = constant instanceof PyTuple && constant.type === tupleType && constant.size <= LONGEST_CONSTANT;
  return isShort ? constant.view().map(constantFact) : originOf(fact, 'tuple')?.parts;
}

/** Whether the program has the tuple in a variable, and so could tell if another were stored in its place. */
function isNamed(w: Walker, key: Fact): boolean {
  const { variables } = w.frame.source.ir;
  return (
    w.frame.caller !== undefined || w.state.variables.some((fact, i) => fact === key && variables[i].role === 'python')
  );
}

/** Calls a method of a dict or set, with the key and then `rest`. The result may be undefined unless it is `known`. */
export function keyedCall(
  w: Walker,
  container: Fact,
  method: 'get' | 'set' | 'has' | 'add',
  key: Operand,
  rest: readonly Fact[],
  known?: Knowledge,
): Fact {
  const [shapes, isComplete] = testable(w, key.shapes);
  const isUnknown = key.fact.kind === 'value' && w.known(key.fact)?.shape === undefined;
  if (isUnknown && isComplete && shapes.length === 1 && (shapes[0] === 'str' || shapes[0] === 'int'))
    expect(w, key.fact, shapes);
  const shape = w.known(key.fact)?.shape;
  const parts = originOf(key.fact, 'tuple')?.parts;
  const isPair = parts?.length === 2 && (method === 'get' || method === 'has' || !isNamed(w, key.fact));
  const suffix = isPair ? 'Pair' : shape === 'str' ? 'Text' : shape === 'int' ? 'Int' : '';
  const call = primitive(
    'callMethod',
    w.boxAll([container, ...(isPair ? parts : [key.fact]), ...rest]),
    method + suffix,
  );
  return known === undefined ? w.actOptional(call) : w.act(call, known);
}
