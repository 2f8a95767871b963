/** What `def`, `lambda`, `class` and `type` do where they stand. Their bodies are code objects of their own. */
import type { GenericNode, Scope } from '../../scope/index.ts';
import type * as ast from '../../syntax/ast.ts';
import { unparse } from '../../syntax/unparse.ts';
import { ABSENT, array, create, LINKAGE, literal, operation, primitive, runtime } from '../ir/build.ts';
import type { Expression } from '../ir/nodes.ts';
import { lowerArguments } from './calls.ts';
import { str, tupleDisplay } from './constants.ts';
import type { Context } from './context.ts';
import { lower, lowerAll, type Operand } from './expressions.ts';
import { cellVariable, storeName } from './names.ts';

type FunctionNode = ast.FunctionDef | ast.AsyncFunctionDef;

/** Makes a function of a scope's code. `defaults` are the positional ones and the keyword ones. */
export function functionValue(c: Context, scope: Scope, defaults: readonly Expression[] = []): Expression {
  const routine = primitive('computeMethod', [LINKAGE, literal(c.program.indexOf(scope))], 'routine');
  const cells = scope.freeNames.length === 0 ? ABSENT : array(scope.freeNames.map((name) => cellVariable(c, name)));
  const args = [routine, cells, ...defaults];
  while (args.at(-1) === ABSENT) args.pop();
  return create(runtime('PyFunction'), ...args);
}

export function lowerAnnotation(c: Context, annotation: ast.Expr): Expression {
  return c.program.analysis.futureFeatures.has('annotations') ? str(unparse(annotation)) : lower(c, annotation);
}

function namedValues(c: Context, entries: readonly (readonly [name: string, value: Operand])[]): Expression {
  if (entries.length === 0) return ABSENT;
  const pairs = entries.flatMap(([name, value]) => [{ lowered: str(c.scope.mangle(name)) }, value]);
  return operation('namedValues', [array(lowerAll(c, pairs))]);
}

function defaultValues(c: Context, { defaults, kwonlyargs, kw_defaults }: ast.Arguments): Expression[] {
  const keywords = kw_defaults.flatMap((value, i) => (value === null ? [] : [[kwonlyargs[i].arg, value] as const]));
  const positional = (): Expression => (defaults.length === 0 ? ABSENT : tupleDisplay(lowerAll(c, defaults)));
  return lowerAll(c, [positional, () => namedValues(c, keywords)]);
}

export function lowerLambda(c: Context, node: ast.Lambda): Expression {
  return functionValue(c, c.program.analysis.scopeOf(node), defaultValues(c, node.args));
}

function makeFunction(
  c: Context,
  node: FunctionNode,
  defaults: readonly Expression[],
  typeParams: Expression,
): Expression {
  const { args, posonlyargs, vararg, kwonlyargs, kwarg } = node.args;
  const made = functionValue(c, c.program.analysis.scopeOf(node), defaults);
  const parameters = [
    ...args,
    ...posonlyargs,
    vararg,
    ...kwonlyargs,
    kwarg,
    { arg: 'return', annotation: node.returns },
  ];
  const annotations = parameters.flatMap((parameter) => {
    const annotation = parameter?.annotation;
    return annotation ? [[parameter.arg, () => lowerAnnotation(c, annotation)] as const] : [];
  });
  if (annotations.length === 0 && typeParams === ABSENT) return made;
  return operation('detailed', [...lowerAll(c, [{ lowered: made }, () => namedValues(c, annotations)]), typeParams]);
}

function makeClass(c: Context, node: ast.ClassDef, typeParams: Expression): Expression {
  const builder = operation('classBuilder', [], c.site(node));
  const isGeneric = typeParams !== ABSENT;
  const body = functionValue(c, c.program.analysis.scopeOf(node));
  const args = [
    { lowered: isGeneric ? operation('detailed', [body, ABSENT, typeParams]) : body },
    { lowered: str(node.name) },
    ...node.bases,
    ...(isGeneric ? [{ lowered: operation('subscriptGeneric', [typeParams]) }] : []),
  ];
  return lowerArguments(c, [builder], { args, keywords: node.keywords }, node);
}

function makeDefined(
  c: Context,
  node: GenericNode,
  defaults: readonly Expression[],
  typeParams: Expression,
): Expression {
  if (node.kind === 'ClassDef') return makeClass(c, node, typeParams);
  if (node.kind !== 'TypeAlias') return makeFunction(c, node, defaults, typeParams);
  const value = functionValue(c, c.program.analysis.scopeOf(node));
  return operation('makeTypeAlias', [str(node.name.id), typeParams === ABSENT ? tupleDisplay([]) : typeParams, value]);
}

export function definition(c: Context, node: GenericNode): void {
  const decorators = node.kind === 'TypeAlias' ? [] : node.decorator_list;
  const defined = (): Expression => {
    const defaults = 'args' in node ? defaultValues(c, node.args) : [ABSENT, ABSENT];
    if (node.type_params.length === 0) return makeDefined(c, node, defaults, ABSENT);
    // A generic function's defaults are evaluated outside its type parameters' scope, and passed in.
    const scope = functionValue(c, c.program.analysis.typeParametersScopeOf(node));
    return operation('runScope', [scope, ...defaults], c.site(node));
  };
  const operands = lowerAll(c, [...decorators, defined]);
  let value = operands[decorators.length];
  for (let i = decorators.length - 1; i >= 0; i--)
    value = operation('call1', [operands[i], value], c.site(decorators[i]));
  storeName(c, node.kind === 'TypeAlias' ? node.name.id : node.name, value, node);
}

function makeTypeParameter(c: Context, parameter: ast.TypeParam): Expression {
  const { analysis } = c.program;
  const name = str(parameter.name);
  const lazyDefault = parameter.default_value === null ? ABSENT : functionValue(c, analysis.defaultScopeOf(parameter));
  if (parameter.kind !== 'TypeVar')
    return operation(parameter.kind === 'ParamSpec' ? 'makeParamSpec' : 'makeTypeVarTuple', [name, lazyDefault]);
  const bound = parameter.bound === null ? ABSENT : functionValue(c, analysis.boundScopeOf(parameter));
  const limits = parameter.bound?.kind === 'Tuple' ? [ABSENT, bound] : [bound, ABSENT];
  return operation('makeTypeVar', [name, ...limits, lazyDefault]);
}

/** The code that makes a definition's type parameters. Gives the thing defined. */
export function typeParametersBody(c: Context, node: GenericNode, defaults: readonly Expression[]): Expression {
  const parameters = node.type_params.map((parameter) => {
    const made = c.inTemp(makeTypeParameter(c, parameter));
    storeName(c, parameter.name, made, parameter);
    return made;
  });
  return makeDefined(c, node, defaults, c.inTemp(tupleDisplay(parameters)));
}
