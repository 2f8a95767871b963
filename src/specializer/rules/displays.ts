/** Making tuples, lists, dicts and strs. */
import { array, create, literal, primitive } from '../../compiler/ir/build.ts';
import type { Expression, Helper } from '../../compiler/ir/nodes.ts';
import { finishText } from '../../runtime/abi/displays.ts';
import { dictType, floatType, listOf, listType, PyDict, PyList, S } from '../../runtime/index.ts';
import { UNDEFINED } from '../inference/builder.ts';
import { computing, constantIn, embed, type Fact, originOf, STR } from '../inference/facts.ts';
import { cases } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';
import { isStr } from './arithmetic.ts';
import { keyedCall } from './keys.ts';
import { asInt, infix, kindOf, mayBeBool } from './numbers.ts';
import { tupleFact } from './python-calls.ts';
import { allOf, expect, isType, type Rule, viaHelper } from './shapes.ts';

const partsOf = (items: Fact): readonly Fact[] | undefined => originOf(items, 'array')?.parts;

const shortTuple: Rule = (w, facts) => tupleFact(w, facts);

const tupleOf: Rule = (w, [items]) => {
  const parts = partsOf(items);
  return parts && tupleFact(w, parts);
};

const list: Rule = (w, [items]) => {
  const parts = partsOf(items);
  if (parts === undefined) return undefined;
  const isNoFloat = (part: Fact): boolean => (w.known(part)?.shape ?? floatType) !== floatType;
  const values = array(w.boxAll(parts));
  return w.make(
    parts.length === 0 || parts.some(isNoFloat) ? create(embed(PyList), values) : computing(listOf, values),
    { shape: listType },
  );
};

const dict: Rule = (w, [keys, values]) =>
  w.make(computing(PyDict.ofSharedText, embed(partsOf(keys)?.map(constantIn)), w.box(values)), { shape: dictType });

const formatted: Rule = (w, [fact, spec]) => {
  const operand = { fact, shapes: w.seen.first };
  if (constantIn(spec) !== '' || S.interpreter.dialect !== undefined) return undefined;
  if (kindOf(w, operand) === 'int' && !mayBeBool(w, operand))
    return w.value(infix('add', literal(''), asInt(w, operand).value), STR);
  if (!isStr(w, operand)) return undefined;
  expect(w, fact, ['str']);
  return fact;
};

const joinText: Rule = (w, facts, operation) => {
  const parts = partsOf(facts[0]) as Fact[];
  const isText = (part: Fact): Expression =>
    w.known(part)?.shape === 'str' ? literal(true) : isType(w.box(part), 'string');
  const joined = (): Fact => {
    w.showFrames(w.site);
    return w.value(computing(finishText, primitive('add', w.boxAll(parts))), STR);
  };
  return cases(w, [[allOf(parts.map(isText)), joined]], () =>
    viaHelper(w, operation, [w.value(array(w.boxAll(parts)))], {}),
  );
};

function adding(method: 'add' | 'set'): Rule {
  return (w: Walker, [container, key, ...rest]) => {
    keyedCall(w, container, method, { fact: key, shapes: w.seen.first }, rest);
    return UNDEFINED;
  };
}

export const DISPLAY_RULES: Partial<Record<Helper, Rule>> = {
  tuple1: shortTuple,
  tuple2: shortTuple,
  tuple3: shortTuple,
  tupleOf,
  listOf: list,
  textDict: dict,
  formatted,
  joinText,
  addToSet: adding('add'),
  addToDict: adding('set'),
};
