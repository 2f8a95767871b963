/** Globals. One that has only ever had one value is a constant, and the version becomes invalid if it gets another. */
import { differs, field, literal, primitive, same } from '../../compiler/ir/build.ts';
import type { Helper } from '../../compiler/ir/nodes.ts';
import { dictType, type GlobalCell } from '../../runtime/index.ts';
import { UNDEFINED } from '../inference/builder.ts';
import { constantFact, constantIn, embed, type Fact } from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { infix } from './numbers.ts';
import type { Rule } from './shapes.ts';

/** `isOwn` refuses a value that the cell has borrowed from the builtins. */
export function readCell(w: Walker, cell: GlobalCell, isOwn = false): Fact | undefined {
  if (cell.v !== undefined && !cell.isRebound) {
    w.assume(cell);
    return constantFact(cell.v);
  }
  if (w.isWary) return undefined;
  if (cell.v === undefined && !cell.isRebound) w.leave();
  if (isOwn) w.guard(infix('atLeast', field(embed(cell), 'position'), 0));
  return w.load(`${w.idOf(embed(cell))}.global`, () => {
    const value = w.value(field(embed(cell), 'v'));
    w.guard(differs(w.box(value), literal(undefined)));
    return value;
  });
}

const cellIn = (fact: Fact): GlobalCell | undefined => {
  const cell = constantIn(fact) as GlobalCell;
  return cell.dict.type === dictType ? cell : undefined;
};

const global: Rule = (w, [fact]) => {
  const cell = cellIn(fact);
  return cell && readCell(w, cell);
};

/** Module-level code uses its namespace, which only `exec` makes differ from the globals. */
function expectGlobals(w: Walker, namespace: Fact, cell: GlobalCell): void {
  if (w.known(namespace)?.oneOf !== undefined) return;
  w.offerGuard?.(namespace, (earlier) => expectGlobals(w, earlier, cell));
  w.guard(same(w.box(namespace), embed(cell.dict)));
  w.learn(namespace, { oneOf: { objects: [cell.dict], isComplete: true } });
}

const moduleName: Rule = (w, [namespace, fact]) => {
  const cell = cellIn(fact);
  if (cell === undefined || w.isWary) return undefined;
  expectGlobals(w, namespace, cell);
  return readCell(w, cell);
};

const setGlobal: Rule = (w, [value, fact]) => {
  const cell = cellIn(fact);
  // Other code may take it for a constant, and then has to hear of the change.
  if (cell === undefined || !cell.isRebound) return undefined;
  w.change(primitive('callMethod', [embed(cell), w.box(value)], 'store'));
  w.remember(`${w.idOf(embed(cell))}.global`, value);
  return UNDEFINED;
};

const setModuleName: Rule = (w, [value, namespace, fact], operation) => {
  const cell = cellIn(fact);
  if (cell === undefined || w.isWary) return undefined;
  expectGlobals(w, namespace, cell);
  return setGlobal(w, [value, fact], operation);
};

export const NAME_RULES: Partial<Record<Helper, Rule>> = {
  global,
  methodGlobal: global,
  moduleName,
  setGlobal,
  setModuleName,
};
