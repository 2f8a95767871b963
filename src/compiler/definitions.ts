/** What `def`, `lambda`, `class` and `type` do where they stand. Their bodies are code objects of their own. */
import type { GenericNode, Scope } from '../scope/index.ts';
import type * as ast from '../syntax/ast.ts';
import { unparse } from '../syntax/unparse.ts';
import { lowerArguments } from './calls.ts';
import type { Context } from './context.ts';
import { lower, valueCode } from './expressions.ts';
import { cellVariable, storeName } from './names.ts';
import { opaque, stable, statement, type Term } from './terms.ts';

type FunctionNode = ast.FunctionDef | ast.AsyncFunctionDef;

/** A generic function's defaults are evaluated outside its type parameters' scope, and passed in. */
export const PASSED_DEFAULTS = ['defaults', 'keywordDefaults'];

/** JS that makes a function of a scope's code. */
export function functionValue(c: Context, scope: Scope, defaults: readonly string[] = []): string {
  const cells =
    scope.freeNames.length === 0 ? 'void 0' : `[${scope.freeNames.map((name) => cellVariable(c, name)).join(',')}]`;
  const args = [`L.routine(${c.unit.program.indexOf(scope)})`, cells, ...defaults];
  while (args.at(-1) === 'void 0') args.pop();
  return `new ${c.call('PyFunction', ...args)}`;
}

export function annotationCode(c: Context, annotation: ast.Expr): string {
  return c.unit.program.analysis.futureFeatures.has('annotations')
    ? c.unit.str(unparse(annotation))
    : valueCode(c, annotation);
}

function namedValues(c: Context, entries: readonly (readonly [name: string, code: string])[]): string {
  if (entries.length === 0) return 'void 0';
  const pairs = entries.map(([name, code]) => `${c.unit.str(c.scope.mangle(name))},${code}`);
  return c.call('namedValues', `[${pairs.join(',')}]`);
}

function defaultValues(c: Context, { defaults, kwonlyargs, kw_defaults }: ast.Arguments): string[] {
  const positional =
    defaults.length === 0 ? 'void 0' : c.value({ op: 'tuple', items: defaults.map((value) => lower(c, value)) });
  const keywords = kw_defaults.flatMap((value, i) =>
    value === null ? [] : [[kwonlyargs[i].arg, valueCode(c, value)] as const],
  );
  return [positional, namedValues(c, keywords)];
}

export function lowerLambda(c: Context, node: ast.Lambda): Term {
  return opaque(functionValue(c, c.unit.program.analysis.scopeOf(node), defaultValues(c, node.args)));
}

function makeFunction(
  c: Context,
  node: FunctionNode,
  defaults: readonly string[],
  typeParams: string | undefined,
): string {
  const { args, posonlyargs, vararg, kwonlyargs, kwarg } = node.args;
  const made = functionValue(c, c.unit.program.analysis.scopeOf(node), defaults);
  const annotations = [
    ...args,
    ...posonlyargs,
    vararg,
    ...kwonlyargs,
    kwarg,
    { arg: 'return', annotation: node.returns },
  ].flatMap((parameter) =>
    parameter?.annotation ? [[parameter.arg, annotationCode(c, parameter.annotation)] as const] : [],
  );
  if (annotations.length === 0 && typeParams === undefined) return made;
  return c.call('detailed', made, namedValues(c, annotations), typeParams ?? 'void 0');
}

function makeClass(c: Context, node: ast.ClassDef, typeParams: string | undefined): string {
  const site = c.site(node);
  let body = functionValue(c, c.unit.program.analysis.scopeOf(node));
  if (typeParams !== undefined) body = c.call('detailed', body, 'void 0', typeParams);
  const generic = typeParams === undefined ? [] : [opaque(c.call('subscriptGeneric', typeParams))];
  const builder = opaque(c.call('classBuilder', site));
  const list = { args: node.bases, keywords: node.keywords };
  return c.value(lowerArguments(c, builder, list, node, [opaque(body), stable(c.unit.str(node.name))], generic));
}

function makeDefined(c: Context, node: GenericNode, defaults: readonly string[], typeParams?: string): string {
  if (node.kind === 'ClassDef') return makeClass(c, node, typeParams);
  if (node.kind !== 'TypeAlias') return makeFunction(c, node, defaults, typeParams);
  const value = functionValue(c, c.unit.program.analysis.scopeOf(node));
  return c.call('makeTypeAlias', c.unit.str(node.name.id), typeParams ?? c.use('emptyTuple'), value);
}

export function definition(c: Context, node: GenericNode): string {
  const decorators = node.kind === 'TypeAlias' ? [] : node.decorator_list;
  const callees = decorators.map((decorator) => valueCode(c, decorator));
  const defaults = 'args' in node ? defaultValues(c, node.args) : [];
  let value: string;
  if (node.type_params.length === 0) value = makeDefined(c, node, defaults);
  else {
    const scope = functionValue(c, c.unit.program.analysis.typeParametersScopeOf(node));
    value = c.call('runScope', c.call('at', scope, c.site(node)), ...defaults);
  }
  for (let i = decorators.length - 1; i >= 0; i--) value = c.call('call1', callees[i], value, c.site(decorators[i]));
  return statement(storeName(c, node.kind === 'TypeAlias' ? node.name.id : node.name, opaque(value), node));
}

function makeTypeParameter(c: Context, parameter: ast.TypeParam): string {
  const { analysis } = c.unit.program;
  const name = c.unit.str(parameter.name);
  const lazyDefault =
    parameter.default_value === null ? 'void 0' : functionValue(c, analysis.defaultScopeOf(parameter));
  if (parameter.kind !== 'TypeVar')
    return c.call(parameter.kind === 'ParamSpec' ? 'makeParamSpec' : 'makeTypeVarTuple', name, lazyDefault);
  const bound = parameter.bound === null ? 'void 0' : functionValue(c, analysis.boundScopeOf(parameter));
  return c.call(
    'makeTypeVar',
    name,
    ...(parameter.bound?.kind === 'Tuple' ? ['void 0', bound] : [bound, 'void 0']),
    lazyDefault,
  );
}

/** The code that makes a definition's type parameters. Gives its statements, and JS for the thing defined. */
export function typeParametersBody(c: Context, node: GenericNode): [setup: string, defined: string] {
  const temps = node.type_params.map(() => c.temp());
  const stores = node.type_params.map((parameter, i) => {
    return `${temps[i]}=${makeTypeParameter(c, parameter)};\n${statement(storeName(c, parameter.name, stable(temps[i]), parameter))}`;
  });
  const typeParams = c.temp();
  const setup = `${stores.join('')}${typeParams}=${c.value({ op: 'tuple', items: temps.map(stable) })};\n`;
  return [setup, makeDefined(c, node, PASSED_DEFAULTS, typeParams)];
}
