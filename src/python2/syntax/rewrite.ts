/** What has to wait until the whole tree is known: scoping, and the expressions whose meaning has changed. */

import type * as ast from '../../syntax/ast.ts';
import { syntaxErrorAt } from '../../syntax/errors.ts';
import { utf8Of } from '../types/bytes.ts';
import { leakVariables, shareClassVariables } from './leaks.ts';
import {
  boolNode,
  choiceNode,
  hasDocstring,
  helperCall,
  mapChildren,
  nameNode,
  noneNode,
  opensScope,
  providedNode,
  spanOf,
  statementOf,
  textNode,
  walk,
} from './nodes.ts';

type Owner = ast.Module | ast.Interactive | ast.FunctionDef | ast.ClassDef;

const SLICE_HELPERS = /__(?:get|set|del)slice__/;

/** Types that take other arguments than in Python 3, or give other results. */
const CALLED_TYPES = new Set(['type', 'MethodType']);

function calleeName({ func }: ast.Call): string {
  return func.kind === 'Name' ? func.id : func.kind === 'Attribute' && func.attr !== 'type' ? func.attr : '';
}

const isBareExec = (node: ast.Node): node is ast.Call =>
  node.kind === 'Call' &&
  node.args.length === 1 &&
  node.func.kind === 'Constant' &&
  node.func.value.type === 'provided' &&
  node.func.value.name === 'execute';

/** A loop over `range(...)` needs no list, as long as `range` is the builtin. */
function withoutList(iterable: ast.Expr): void {
  if (iterable.kind !== 'Call' || iterable.func.kind !== 'Name' || iterable.func.id !== 'range') return;
  const { func } = iterable;
  const test: ast.Expr = {
    kind: 'Compare',
    left: { ...func },
    ops: ['Is'],
    comparators: [providedNode('listRange', func)],
    ...spanOf(func),
  };
  iterable.func = choiceNode(test, providedNode('lazyRange', func), func);
}

/** A docstring is always a str, of UTF-8 if it was written as unicode. */
function plainDocstring([first]: ast.Stmt[]): void {
  const value = first?.kind === 'Expr' && first.value.kind === 'Constant' ? first.value.value : undefined;
  if (value?.type !== 'provided' || value.from?.type !== 'str') return;
  (first as ast.ExprStmt).value = textNode(utf8Of(value.from.value), first);
}

/** `global` holds for the whole scope wherever it stands, but Python 3 wants it before any use. */
function hoistGlobals(owner: Owner): void {
  const names: string[] = [];
  walk(owner, (node) => {
    if (node.kind === 'Global') names.push(...node.names.splice(0));
    return !opensScope(node);
  });
  if (names.length === 0) return;
  const { body } = owner;
  let position = hasDocstring(body) ? 1 : 0;
  while ((body[position] as ast.ImportFrom | undefined)?.module === '__future__') position++;
  body.splice(position, 0, { kind: 'Global', names, ...spanOf(body[0]) });
}

function checkGenerator(definition: ast.FunctionDef): void {
  let yields = false;
  let returned: ast.Span | undefined;
  walk(definition, (node) => {
    if (node.kind === 'Yield') yields = true;
    else if (node.kind === 'Return' && node.value !== null) returned ??= node;
    return !opensScope(node);
  });
  if (yields && returned !== undefined) throw syntaxErrorAt(returned, "'return' with argument inside generator");
}

/** `exec` and `import *` can give a function variables that the compiler never saw. */
function allowNewVariables(definition: ast.FunctionDef): void {
  const executions: ast.Call[] = [];
  const find = (node: ast.Node): ast.Node => {
    if (node.kind === 'ImportFrom' && node.names[0].name === '*') {
      const source = `from ${'.'.repeat(node.level)}${node.module ?? ''} import *`;
      return find(statementOf(helperCall('execute', [textNode(source, node)], node)));
    }
    if (isBareExec(node)) executions.push(node);
    if (!opensScope(node)) mapChildren(node, find);
    return node;
  };
  const redirect = (node: ast.Node): ast.Node => {
    if (!opensScope(node) && node.kind !== 'GeneratorExp') mapChildren(node, redirect);
    if (node.kind !== 'Name' || node.ctx !== 'Load') return node;
    const ask = (helper: 'hasNewVariable' | 'newVariable'): ast.Expr =>
      helperCall(helper, [textNode(node.id, node)], node);
    return choiceNode(ask('hasNewVariable'), ask('newVariable'), node);
  };
  definition.body = definition.body.map(find) as ast.Stmt[];
  if (executions.length === 0) return;
  definition.body = definition.body.map(redirect) as ast.Stmt[];
  // The compiler shows the variables of a function that mentions `exec`. The name is never evaluated.
  for (const call of executions)
    call.args.push(choiceNode(boolNode(true, call), noneNode(call), nameNode('exec', 'Load', call)));
}

/** In a method, `super(Class, self).name(...)` is Python 3's `super().name(...)`, which makes no object. */
function shortenSuperCalls({ name, body }: ast.ClassDef): void {
  for (const method of body) {
    if (method.kind !== 'FunctionDef' || method.args.args.length === 0) continue;
    const written = `super ${name} ${method.args.args[0].arg}`;
    walk(method, (node) => {
      const maker = node.kind === 'Call' && node.func.kind === 'Attribute' ? node.func.value : undefined;
      if (maker?.kind === 'Call' && maker.keywords.length === 0) {
        const words = [maker.func, ...maker.args].map((part) => (part.kind === 'Name' ? part.id : '?'));
        if (words.join(' ') === written) maker.args = [];
      }
      return node.kind !== 'arguments' && !opensScope(node) && !('generators' in node);
    });
  }
}

class Rewriter {
  /** `True` and `False` are names. They are constants unless the source binds them. */
  private readonly booleans = new Set(['True', 'False']);
  private readonly hasSliceMethods: boolean;
  private readonly bindsSuper: boolean;

  constructor(tree: ast.Mod, source: string) {
    this.hasSliceMethods = SLICE_HELPERS.test(source);
    this.bindsSuper = /\bsuper\b(?!\s*\()\s*[=,)]|\b(?:def|class|as|import)\s+super\b/.test(source);
    walk(tree, (node) => {
      if (node.kind === 'Name' && node.ctx !== 'Load') this.booleans.delete(node.id);
      else if (node.kind === 'arg') this.booleans.delete(node.arg);
    });
  }

  readonly rewrite = (node: ast.Node): ast.Node => {
    if (node.kind === 'Module' || node.kind === 'FunctionDef' || node.kind === 'ClassDef') {
      plainDocstring(node.body);
      hoistGlobals(node);
    }
    mapChildren(node, this.rewrite);
    switch (node.kind) {
      case 'Name':
        return this.booleans.has(node.id) ? boolNode(node.id === 'True', node) : node;
      case 'BinOp':
        if (node.op === 'MatMult') throw syntaxErrorAt(node, 'invalid syntax');
        break;
      case 'Call':
        if (!CALLED_TYPES.has(calleeName(node)) || node.keywords.length > 0) break;
        return helperCall(
          node.args.length === 1 && node.args[0].kind !== 'Starred' ? 'typeOfOne' : 'callType',
          [node.func, ...node.args],
          node,
        );
      case 'Subscript':
        if (this.hasSliceMethods && node.slice.kind === 'Slice' && node.slice.step === null)
          node.value = helperCall('sliceable', [node.value], node);
        break;
      case 'For':
      case 'comprehension':
        withoutList(node.iter);
        break;
      case 'FunctionDef':
        checkGenerator(node);
        allowNewVariables(node);
        leakVariables(node, false);
        break;
      case 'ClassDef':
        shareClassVariables(node);
        if (!this.bindsSuper) shortenSuperCalls(node);
        break;
      case 'Module':
      case 'Interactive':
        leakVariables(node, node.kind === 'Interactive');
    }
    return node;
  };
}

export function rewriteTree(tree: ast.Mod, source: string): ast.Mod {
  return new Rewriter(tree, source).rewrite(tree) as ast.Mod;
}
