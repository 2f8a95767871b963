/** Lowering a whole code object: a module, a class body, a function or one of the implicit functions. */
import type { CodeRecord } from '../../runtime/core/code.ts';
import type { GenericNode, Scope } from '../../scope/index.ts';
import type * as ast from '../../syntax/ast.ts';
import {
  ABSENT,
  assign,
  create,
  element,
  endsAbruptly,
  field,
  literal,
  NONE,
  operation,
  ROUTINE,
  runtime,
  store,
} from '../ir/build.ts';
import type { Expression, IrFunction, Variable } from '../ir/nodes.ts';
import type { Program } from '../program.ts';
import { generatorExpressionBody } from './comprehensions.ts';
import { str, tupleDisplay } from './constants.ts';
import { Context } from './context.ts';
import { typeParametersBody } from './definitions.ts';
import { docstringOf } from './docstrings.ts';
import { exposeVariables } from './introspection.ts';
import { jump } from './jumps.ts';
import { loadName, openCells, storeName } from './names.ts';
import { recordOf } from './records.ts';
import { lowerBlock, returnStatement } from './statements.ts';
import { reachLine, tracedBody } from './tracing.ts';

export interface LoweredCode {
  readonly ir: IrFunction;
  readonly record: CodeRecord;
}

const START: ast.Span = { line: 1, endLine: 1, col: 0, endCol: 0 };
const NO_SCOPES: ReadonlySet<Scope> = new Set();

function firstLineOf({ node, kind }: Scope): number {
  if ('decorator_list' in node && node.decorator_list.length > 0) return node.decorator_list[0].line;
  return kind !== 'module' && 'line' in node ? node.line : 1;
}

function namespaceBody(c: Context, node: ast.Module | ast.Interactive | ast.ClassDef): void {
  const scope = c.codeScope;
  const isClass = node.kind === 'ClassDef';
  let span = isClass ? { ...START, line: c.firstLine, endLine: c.firstLine } : START;
  const define = (name: string, value: Expression): void => storeName(c, name, value, span);
  if (isClass) {
    reachLine(c, span);
    define('__module__', loadName(c, '__name__', span));
    define('__qualname__', str(scope.qualname));
    define('__firstlineno__', literal(c.firstLine));
    if (node.type_params.length > 0)
      define('__type_params__', field(field(c.named('function'), 'details'), 'typeParams'));
    if (scope.needsClassDict) c.emit(store(field(c.named('classCell', '__classdict__'), 'v'), c.named('namespace')));
  }
  if (scope.hasAnnotations) c.run(operation('prepareAnnotations', [c.named('namespace')]));
  const doc = docstringOf(c);
  if (doc !== undefined) define('__doc__', str(doc));
  lowerBlock(c, node.body);
  if (!isClass) return;
  span = node.body[node.body.length - 1];
  define('__static_attributes__', tupleDisplay(scope.staticAttributes.map(str)));
  if (scope.needsClassDict) define('__classdictcell__', c.named('classCell', '__classdict__'));
  if (!scope.needsClassCell) return;
  define('__classcell__', c.named('classCell', '__class__'));
  jump(c, 'return', c.named('classCell', '__class__'));
}

function lowerBody(c: Context, parameters: readonly Variable[]): unknown {
  const scope = c.codeScope;
  const node = scope.node;
  if (scope.kind === 'typeParameters') return jump(c, 'return', typeParametersBody(c, node as GenericNode, parameters));
  switch (node.kind) {
    case 'Module':
    case 'Interactive':
    case 'ClassDef':
      return namespaceBody(c, node);
    case 'FunctionDef':
    case 'AsyncFunctionDef':
      return lowerBlock(c, node.body);
    case 'GeneratorExp':
      return generatorExpressionBody(c, node, parameters[0]);
    case 'Expression':
    case 'Lambda':
      reachLine(c, node.body);
      return returnStatement(c, node.body);
    case 'TypeAlias':
      return returnStatement(c, node.value);
    default: {
      const parameter = node as ast.TypeVar;
      const isBound = Boolean(parameter.bound) && c.program.analysis.boundScopeOf(parameter) === scope;
      return returnStatement(c, isBound ? parameter.bound : parameter.default_value);
    }
  }
}

function parametersOf(c: Context): Variable[] {
  const { kind, parameters } = c.codeScope;
  if (c.hasNamespace) return [c.named('namespace')];
  if (kind === 'generatorExpression') return [c.temp()];
  return kind === 'typeParameters' ? [c.temp(), c.temp()] : parameters.map((name) => c.named('python', name));
}

function openVariables(c: Context): void {
  const scope = c.codeScope;
  const closure = field(c.named('function'), 'closure');
  for (const [i, name] of scope.freeNames.entries())
    c.emit(assign(c.named('python', name), element(closure, literal(i))));
  if (scope.kind === 'class')
    for (const name of scope.cellNames) c.emit(assign(c.named('classCell', name), create(runtime('PyCell'), ABSENT)));
  if (c.hasNamespace) c.run(operation('useNamespace', [c.named('namespace')]));
  else {
    openCells(c);
    if (c.isExposed(scope)) c.run(exposeVariables(c));
  }
}

/** The bits are those of the runtime's `GeneratorTrait`. */
function generatorOf(c: Context): IrFunction['generator'] {
  const { isCoroutine, isGenerator, kind } = c.codeScope;
  const showsArguments = c.program.exposesVariables && kind === 'function';
  return {
    layout: !isCoroutine ? 'PyGenerator' : isGenerator ? 'PyAsyncGenerator' : 'PyCoroutine',
    traits: (c.usesHandlers ? 1 : 0) | (c.hasCleanup ? 2 : 0) | (showsArguments ? 4 : 0),
  };
}

function lowerIn(c: Context): IrFunction {
  const hidden = c.isResumable ? [c.named('function'), c.named('handlers')] : [c.named('function')];
  const parameters = parametersOf(c);
  if (!c.isResumable) c.emit(assign(c.named('depth'), operation('enter', [ROUTINE])));
  openVariables(c);
  const statements = c.nested(() => {
    lowerBody(c, parameters);
    if (!endsAbruptly(c.statements)) jump(c, 'return', NONE);
  });
  const body = tracedBody(c, statements);
  if (c.usesHandlers && !c.isResumable) c.emit(assign(c.named('outerException'), field(runtime('S'), 'handled')));
  c.emitAll(body);
  return {
    name: c.codeScope.name,
    parameters: [...hidden, ...parameters],
    variables: c.variables,
    body: c.statements,
    generator: c.isResumable ? generatorOf(c) : undefined,
    deletesNames: c.deletesNames,
  };
}

/** It always gives the same variables and sites for the same code, which is how the tiers agree. */
export function lowerCode(program: Program, scope: Scope): LoweredCode {
  let c = new Context(program, scope, firstLineOf(scope), NO_SCOPES);
  let ir = lowerIn(c);
  // Only lowering finds out that code looks at its own variables. It is then lowered again, with them in cells.
  if (c.hasNamespace) c.introspecting.delete(scope);
  if (c.introspecting.size > 0 && !program.exposesVariables) {
    const exposed = new Set<Scope>();
    for (const found of c.introspecting)
      for (let one = found; one !== scope.parent; one = one.parent as Scope) exposed.add(one);
    c = new Context(program, scope, c.firstLine, exposed);
    ir = lowerIn(c);
  }
  return { ir, record: recordOf(c) };
}
