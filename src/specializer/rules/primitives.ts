/** The primitives that lowering itself makes: cells, closures, arrays and tests of identity. */
import { field, primitive } from '../../compiler/ir/build.ts';
import type { Primitive } from '../../compiler/ir/nodes.ts';
import {
  dictType,
  functionType,
  Linkage,
  PyCell,
  PyDict,
  PyFunction,
  PySet,
  PySlice,
  S,
  setType,
} from '../../runtime/index.ts';
import { constantFact, constantIn, type Fact, isConstant, originOf, PRESENT, valueFact } from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { identical, negated } from './comparisons.ts';
import { specializeYield } from './generators.ts';
import { arrayOf } from './items.ts';

function readField(w: Walker, object: Fact, key: string): Fact {
  const constant = constantIn(object);
  if (key === 'closure' && constant instanceof PyFunction) return arrayOf(w, constant.closure.map(constantFact));
  const cells = key === 'closure' ? originOf(object, 'function')?.parts[1] : undefined;
  if (cells !== undefined) return cells;
  const value = w.box(object);
  const read = (): Fact => valueFact(w.name(field(value, key), key === 'closure' ? PRESENT : undefined));
  return key === 'v' || key === 'closure' ? w.load(`${w.idOf(value)}.${key}`, read) : read();
}

const isSteadyCell = ({ operands: [object] }: Primitive): boolean =>
  object.kind === 'variable' && object.isSteadyCell === true && S.interpreter.hasSteadyCells;

function noteContents(w: Walker, cell: Fact, contents: Fact): Fact {
  w.state.cells = new Map(w.state.cells).set(w.idOf(w.box(cell)), contents);
  return contents;
}

function readSteadyCell(w: Walker, cell: Fact): Fact {
  const known = w.state.cells.get(w.idOf(w.box(cell)));
  if (known === undefined) return noteContents(w, cell, readField(w, cell, 'v'));
  w.assume(S.interpreter);
  return known;
}

function create(w: Walker, source: Primitive, [layout, ...parts]: readonly Fact[]): Fact {
  const made = primitive('create', w.boxAll([layout, ...parts]), source.key);
  switch (constantIn(layout)) {
    case PyCell: {
      const cell = w.make(made, PRESENT);
      w.remember(`${w.idOf(w.box(cell))}.v`, noteContents(w, cell, parts[0]));
      return cell;
    }
    case PyFunction:
      return w.make(made, { shape: functionType }, { maker: 'function', parts });
    case PySlice:
      return w.make(made, PRESENT, { maker: 'slice', parts });
    default:
      return w.make(made, {
        shape: new Map<unknown, typeof dictType>([
          [PyDict, dictType],
          [PySet, setType],
        ]).get(constantIn(layout)),
      });
  }
}

export function specializePrimitive(w: Walker, source: Primitive, operands: Fact[]): Fact {
  const [first, second] = operands;
  const { name, key } = source;
  const asItIs = (): Primitive => primitive(name, w.boxAll(operands), key);
  switch (name) {
    case 'receiver':
      return w.state.receiver as Fact;
    case 'yield':
      return specializeYield(w, first);
    case 'array':
      return arrayOf(w, operands);
    case 'field':
      return isSteadyCell(source) ? readSteadyCell(w, first) : readField(w, first, key);
    case 'element':
      return originOf(first, 'array')?.parts[constantIn(second) as number] ?? w.value(asItIs());
    case 'create':
      return create(w, source, operands);
    case 'same':
      return identical(w, first, second);
    case 'differs':
      return negated(w, identical(w, first, second));
    case 'not':
      return negated(w, first);
    case 'atLeast':
      return operands.every(isConstant)
        ? constantFact((constantIn(first) as number) >= (constantIn(second) as number))
        : w.test(asItIs());
    case 'computeMethod': {
      const linkage = constantIn(first);
      return linkage instanceof Linkage
        ? constantFact(linkage.routine(constantIn(second) as number))
        : w.value(asItIs());
    }
    default:
      w.showFrames();
      return w.actAsShown(asItIs(), undefined);
  }
}

export function specializeStore(w: Walker, target: Primitive, object: Fact, value: Fact): void {
  const { key } = target;
  w.write(field(w.box(object), key), w.box(value));
  w.forget(`.${key}`);
  w.remember(`${w.idOf(w.box(object))}.${key}`, value);
  // The same cell may be known by another name too.
  w.state.forgetCells();
  if (isSteadyCell(target)) noteContents(w, object, value);
}
