/** The JS function for a code object, and the record that describes it. */

import type { CodeRecord } from '../runtime/core/code.ts';
import type { GenericNode, Scope } from '../scope/index.ts';
import type * as ast from '../syntax/ast.ts';
import type { Baseline } from './baseline.ts';
import { generatorExpressionBody, OUTERMOST } from './comprehensions.ts';
import { Context } from './context.ts';
import { PASSED_DEFAULTS, typeParametersBody } from './definitions.ts';
import { valueCode } from './expressions.ts';
import { exposeArguments, exposeVariables } from './introspection.ts';
import { handOver, takeOver } from './loops.ts';
import { loadName, storeName } from './names.ts';
import { block, returnValue } from './statements.ts';
import { opaque, stable, statement, type Term } from './terms.ts';
import { cleanDocstring, encodeName, variableFor } from './text.ts';
import { reachLine, tracedBody } from './tracing.ts';
import type { UnitBuilder } from './unit.ts';

export interface CompiledCode {
  readonly context: Context;
  /** A JS expression for the routine's body, or for the version that is entered at a loop. */
  readonly code: string;
}

const START: ast.Span = { line: 1, endLine: 1, col: 0, endCol: 0 };

function firstLineOf({ node, kind }: Scope): number {
  if ('decorator_list' in node && node.decorator_list.length > 0) return node.decorator_list[0].line;
  return kind !== 'module' && 'line' in node ? node.line : 1;
}

function docstringOf(c: Context): string | undefined {
  const { node, kind } = c.codeScope;
  if (c.unit.program.options.optimize > 1 || !(kind === 'function' || kind === 'class' || node.kind === 'Module'))
    return undefined;
  const [first] = (node as ast.Module).body;
  const isDocstring = first?.kind === 'Expr' && first.value.kind === 'Constant' && first.value.value.type === 'str';
  if (!isDocstring) return undefined;
  const text = ((first.value as ast.Constant).value as ast.StringValue).value;
  return c.unit.program.options.keepsDocstrings ? text : cleanDocstring(text);
}

function namespaceBody(c: Context, node: ast.Module | ast.Interactive | ast.ClassDef): string {
  const scope = c.codeScope;
  let span = node.kind === 'ClassDef' ? { ...START, line: c.firstLine, endLine: c.firstLine } : START;
  const store = (name: string, value: Term): string => statement(storeName(c, name, value, span));
  const doc = docstringOf(c);
  let start = '';
  if (node.kind === 'ClassDef') {
    start =
      store('__module__', loadName(c, '__name__', span)) + store('__qualname__', stable(c.unit.str(scope.qualname)));
    start = reachLine(c, span) + start;
    start += store('__firstlineno__', stable(`${c.firstLine}`));
    if (node.type_params.length > 0) start += store('__type_params__', opaque('f.details.typeParams'));
    if (scope.needsClassDict) start += 'own$__classdict__.v=n;\n';
  }
  if (scope.hasAnnotations) start += statement(c.call('prepareAnnotations', 'n'));
  if (doc !== undefined) start += store('__doc__', stable(c.unit.str(doc)));
  const body = block(c, node.body);
  let end = '';
  if (node.kind === 'ClassDef') {
    span = node.body[node.body.length - 1];
    end = store('__static_attributes__', {
      op: 'tuple',
      items: scope.staticAttributes.map((name) => stable(c.unit.str(name))),
    });
    if (scope.needsClassDict) end += store('__classdictcell__', stable('own$__classdict__'));
    if (scope.needsClassCell) end += store('__classcell__', stable('own$__class__'));
  }
  return (
    (c.js.hasEntry ? '' : start) + body + end + returnValue(c, scope.needsClassCell ? 'own$__class__' : c.use('None'))
  );
}

function bodyStatements(c: Context): string {
  const scope = c.codeScope;
  const node = scope.node;
  if (scope.kind === 'typeParameters') {
    const [setup, defined] = typeParametersBody(c, node as GenericNode);
    return setup + returnValue(c, defined);
  }
  switch (node.kind) {
    case 'Module':
    case 'Interactive':
    case 'ClassDef':
      return namespaceBody(c, node);
    case 'FunctionDef':
    case 'AsyncFunctionDef':
      return block(c, node.body) + (node.body.at(-1)?.kind === 'Return' ? '' : returnValue(c, c.use('None')));
    case 'GeneratorExp':
      return generatorExpressionBody(c, node) + returnValue(c, c.use('None'));
    case 'Expression':
    case 'Lambda':
      return reachLine(c, node.body) + returnValue(c, valueCode(c, node.body));
    case 'TypeAlias':
      return returnValue(c, valueCode(c, node.value));
    default: {
      const parameter = node as ast.TypeVar;
      const isBound = Boolean(parameter.bound) && c.unit.program.analysis.boundScopeOf(parameter) === scope;
      return returnValue(c, valueCode(c, (isBound ? parameter.bound : parameter.default_value) as ast.Expr));
    }
  }
}

function parametersOf(c: Context): string[] {
  const { kind, parameters } = c.codeScope;
  if (c.hasNamespace) return ['n'];
  if (kind === 'generatorExpression') return [OUTERMOST];
  return kind === 'typeParameters' ? PASSED_DEFAULTS : parameters.map(variableFor);
}

/** Declares the code's variables, and gives the statements that set up its cells. */
function openVariables(c: Context): string {
  const { codeScope: scope, js } = c;
  js.keep('f');
  if (c.isResumable) js.keep('g');
  for (const parameter of parametersOf(c)) js.keep(parameter);
  let code = scope.freeNames.map((name, i) => `${js.keep(variableFor(name))}=f.closure[${i}];\n`).join('');
  if (scope.kind === 'class')
    code += scope.cellNames.map((name) => `${js.keep(`own${variableFor(name)}`)}=new ${c.call('PyCell')};\n`).join('');
  if (c.hasNamespace) return code;
  for (const symbol of scope.symbols.values()) {
    if (symbol.binding !== 'local' && symbol.binding !== 'cell') continue;
    const variable = js.keep(variableFor(symbol.name));
    if (symbol.isParameter) c.bound.add(symbol);
    if (symbol.binding === 'cell') code += `${variable}=new ${c.call('PyCell', symbol.isParameter ? variable : '')};\n`;
  }
  return code;
}

export function compileCode(
  unit: UnitBuilder,
  scope: Scope,
  makeBackend: (context: Context) => Baseline,
): CompiledCode {
  const c = new Context(unit, scope, firstLineOf(scope), makeBackend);
  const { js, backend } = c;
  const cells = openVariables(c);
  const statements = bodyStatements(c);
  let start = js.usesOuterHandled && !c.isResumable ? `var h=${c.use('S')}.handled;\n` : '';
  if (js.usesOuterHandled && c.isResumable && !js.hasEntry) start += 'g=g.guard();\n';
  if (c.hasNamespace) start += statement(c.call('useNamespace', 'n'));
  else if (c.introspects) start += statement(exposeVariables(c));
  const body = start + tracedBody(c, handOver(c, statements));
  const name = `${c.isResumable ? '*' : ' '}_${encodeName(scope.name.replace(/\W/g, ''))}`;
  if (js.hasEntry) {
    const depth = c.isResumable ? '' : `var d=${c.use('S')}.depth;\n`;
    return { context: c, code: `function${name}${takeOver(c, js, depth + body)}` };
  }
  const parameters = parametersOf(c);
  const taken = ['f', ...(c.isResumable ? ['g'] : []), ...parameters];
  const showsArguments = c.isResumable && unit.program.exposesVariables && scope.kind === 'function';
  const heading = `function${name}(${showsArguments ? [...taken, exposeArguments(c)] : taken})`;
  const code = `${heading}{\n${backend.declare(js, taken)}${c.isResumable ? '' : backend.enter()}${cells}${body}}`;
  if (!c.isResumable) return { context: c, code };
  const layout = !scope.isCoroutine ? 'PyGenerator' : scope.isGenerator ? 'PyAsyncGenerator' : 'PyCoroutine';
  return { context: c, code: backend.resumable(layout, parameters, code) };
}

/** `co_flags`. */
function flagsOf(c: Context, args: ast.Arguments | undefined): number {
  const scope = c.codeScope;
  let isNested = false;
  for (let outer = scope.parent; outer !== null; outer = outer.parent)
    isNested ||= outer.kind !== 'module' && outer.kind !== 'class';
  const kind = !scope.isCoroutine ? (scope.isGenerator ? 32 : 0) : scope.isGenerator ? 512 : 128;
  const future = c.unit.program.analysis.futureFeatures.has('annotations') ? 0x1000000 : 0;
  return (
    kind | future | (c.hasNamespace ? 0 : 3 | (isNested ? 16 : 0)) | (args?.vararg ? 4 : 0) | (args?.kwarg ? 8 : 0)
  );
}

export function recordOf(c: Context): CodeRecord {
  const scope = c.codeScope;
  const args = scope.kind === 'function' || scope.kind === 'lambda' ? (scope.node as ast.Lambda).args : undefined;
  const varNames = new Set(scope.kind === 'generatorExpression' ? ['.0'] : scope.parameters);
  const collect = (inner: Scope): void => {
    if (inner.inlined || !c.hasNamespace)
      for (const { name, binding } of inner.symbols.values()) if (binding === 'local') varNames.add(name);
    for (const child of inner.children) if (child.inlined) collect(child);
  };
  collect(scope);
  const record: CodeRecord = [
    scope.name,
    scope.qualname,
    c.firstLine,
    flagsOf(c, args),
    args === undefined ? 0 : args.posonlyargs.length + args.args.length,
    args?.posonlyargs.length ?? 0,
    args?.kwonlyargs.length ?? 0,
    [...varNames].join(' '),
    scope.cellNames.join(' '),
    scope.freeNames.join(' '),
    scope.parent === null ? -1 : c.unit.program.indexOf(scope.parent.frame),
    c.encodedSites,
  ];
  const doc = scope.kind === 'function' ? docstringOf(c) : undefined;
  if (doc !== undefined) record[12] = doc;
  return record;
}
