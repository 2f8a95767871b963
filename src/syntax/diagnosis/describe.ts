import type { Expr } from '../ast.ts';
import { constantRepr } from '../unparse.ts';

const DESCRIPTIONS: Partial<Record<Expr['kind'], string>> = {
  Call: 'function call',
  BoolOp: 'expression',
  BinOp: 'expression',
  UnaryOp: 'expression',
  GeneratorExp: 'generator expression',
  Yield: 'yield expression',
  YieldFrom: 'yield expression',
  Await: 'await expression',
  ListComp: 'list comprehension',
  SetComp: 'set comprehension',
  DictComp: 'dict comprehension',
  Dict: 'dict literal',
  Set: 'set display',
  JoinedStr: 'f-string expression',
  Compare: 'comparison',
  IfExp: 'conditional expression',
  NamedExpr: 'named expression',
};

/** What messages call an expression. */
export function describe(node: Expr): string {
  if (node.kind !== 'Constant') return DESCRIPTIONS[node.kind] ?? node.kind.toLowerCase();
  if (node.value.type === 'None' || node.value.type === 'bool') return constantRepr(node.value);
  return node.value.type === 'Ellipsis' ? 'ellipsis' : 'literal';
}
