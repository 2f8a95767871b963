/** `co_names` and `co_consts`. Nothing runs from them, so they are read off the syntax tree when a program asks. */
import type { Scope } from '../../scope/index.ts';
import type * as ast from '../../syntax/ast.ts';
import type { Expression } from '../ir/nodes.ts';
import type { Program } from '../program.ts';
import { lowerConstant, tupleDisplay } from './constants.ts';

/** The fields that are evaluated first, where the tree has them in another order. */
const LEADING: Record<string, string[] | undefined> = {
  Assign: ['value'],
  AnnAssign: ['value'],
  NamedExpr: ['value'],
  For: ['iter', 'target'],
  AsyncFor: ['iter', 'target'],
};
const OWN_SCOPE = ['FunctionDef', 'AsyncFunctionDef', 'ClassDef', 'Lambda', 'GeneratorExp'];

function fieldsOf(node: object, leading: string[] = 'ifs' in node ? ['iter'] : []): unknown[] {
  return [...new Set([...leading, ...Object.keys(node)])].map((key) => (node as Record<string, unknown>)[key]);
}

/** What a definition evaluates in the scope around it. */
function outerParts(node: ast.Node): unknown[] {
  if (node.kind === 'GeneratorExp') return [node.generators[0].iter];
  if (node.kind === 'ClassDef') return [node.decorator_list, node.bases, node.keywords];
  const { decorator_list, args, returns } = node as ast.FunctionDef;
  return [decorator_list, args.defaults, args.kw_defaults, args.posonlyargs, args.args, args.kwonlyargs, returns];
}

function innerParts({ node }: Scope): unknown[] {
  if (node.kind !== 'GeneratorExp') return 'body' in node ? [node.body] : [];
  const [first, ...others] = node.generators;
  return [first.target, first.ifs, others, node.elt];
}

class Tables {
  readonly names = new Set<string>();
  /** A number stands for the code object with that index. */
  readonly constants: (Expression | number)[] = [];

  constructor(
    private readonly program: Program,
    private scope: Scope,
    private readonly skipped: unknown,
  ) {}

  /** Walks without recursion. A function among the parts is a step to take when it is reached. */
  walk(parts: unknown[]): void {
    const pending: unknown[] = [parts];
    while (pending.length > 0) {
      const part = pending.pop();
      if (typeof part === 'function') part();
      if (typeof part !== 'object' || part === null || part === this.skipped) continue;
      const inner = Array.isArray(part) ? part : this.expand(part as ast.Node);
      for (let i = inner.length - 1; i >= 0; i--) pending.push(inner[i]);
    }
  }

  private variable(id: string): void {
    const name = this.scope.mangle(id);
    let { scope } = this;
    while (scope.parent !== null && scope.symbols.get(name)?.binding === 'enclosing') scope = scope.parent;
    const binding = scope.symbols.get(name)?.binding;
    if (binding === 'free' || binding === 'cell') return;
    if (binding !== 'local' || scope.kind === 'module' || scope.kind === 'class') this.names.add(name);
  }

  private literal(node: ast.Expr): Expression | undefined {
    if (node.kind === 'Constant') return lowerConstant(node.value);
    if (node.kind === 'UnaryOp' && node.op === 'USub' && node.operand.kind === 'Constant') {
      const { value } = node.operand;
      if (value.type === 'float') return lowerConstant({ type: 'float', value: -value.value });
      if (value.type === 'int') return lowerConstant({ type: 'int', value: -value.value || 0 });
    }
    if (node.kind !== 'Tuple') return undefined;
    const items = node.elts.map((item) => this.literal(item));
    return items.includes(undefined) ? undefined : tupleDisplay(items as Expression[]);
  }

  private expand(node: ast.Node): unknown[] {
    const { program } = this;
    const literal = this.literal(node as ast.Expr);
    if (literal !== undefined) return [() => this.constants.push(literal)];
    const bind = (): unknown => 'name' in node && typeof node.name === 'string' && this.variable(node.name);
    if (OWN_SCOPE.includes(node.kind)) {
      const index = program.indexOf(program.analysis.scopeOf(node as ast.Lambda));
      const code = (): unknown => index !== undefined && this.constants.push(index);
      return node.kind === 'GeneratorExp' ? [code, outerParts(node)] : [outerParts(node), code, bind];
    }
    switch (node.kind) {
      case 'Name':
        return [() => this.variable(node.id)];
      case 'Attribute':
        return [node.value, () => this.names.add(this.scope.mangle(node.attr))];
      case 'Import':
      case 'ImportFrom':
        if (node.kind === 'ImportFrom') this.names.add(node.module ?? '');
        for (const { name, asname } of node.names.filter((alias) => alias.name !== '*')) {
          this.names.add(name);
          this.variable(asname ?? name.split('.')[0]);
        }
        return [];
      case 'ListComp':
      case 'SetComp':
      case 'DictComp': {
        const outer = this.scope;
        const enter = (scope: Scope) => (): void => {
          this.scope = scope ?? outer;
        };
        const [first, ...others] = node.generators;
        const element = node.kind === 'DictComp' ? [node.key, node.value] : node.elt;
        const inside = [first.target, first.ifs, others, element];
        return [first.iter, enter(program.analysis.scopeOf(node)), inside, enter(outer)];
      }
      default:
        return fieldsOf(node, LEADING[node.kind]);
    }
  }
}

export function codeTablesOf(program: Program, index: number): { names: string[]; constants: Tables['constants'] } {
  const scope = program.scopes[index];
  const parts = innerParts(scope);
  const [first] = scope.kind === 'function' ? (parts[0] as ast.Stmt[]) : [];
  const isDocstring = first?.kind === 'Expr' && first.value.kind === 'Constant' && first.value.value.type === 'str';
  const tables = new Tables(program, scope, isDocstring ? first : undefined);
  tables.walk(parts);
  return { names: [...tables.names], constants: tables.constants };
}
