/** What generic aliases and unions share: showing arguments, finding type variables and substituting for them. */
import {
  call1,
  call2,
  Ellipsis,
  getItem,
  None,
  PyTuple,
  PyType,
  reprText,
  strText,
  truthy,
  tryGetAttr,
  tupleOf,
  typeError,
  typeOf,
  type Value,
} from '../../define/index.ts';

/** A type as it is written in an annotation. */
export function describeTypeArgument(item: Value): string {
  if (item === Ellipsis) return '...';
  if (tryGetAttr(item, '__origin__') !== undefined && tryGetAttr(item, '__args__') !== undefined) return reprText(item);
  const qualname = tryGetAttr(item, '__qualname__');
  const module = qualname === undefined ? None : (tryGetAttr(item, '__module__') ?? None);
  if (qualname === undefined || module === None) return reprText(item);
  return module === 'builtins' ? strText(qualname) : `${strText(module)}.${strText(qualname)}`;
}

export function itemsOrSelf(value: Value): readonly Value[] {
  return value instanceof PyTuple ? value.view() : [value];
}

function ownParameters(argument: Value): readonly Value[] {
  const parameters = tryGetAttr(argument, '__parameters__');
  return parameters instanceof PyTuple ? parameters.view() : [];
}

/** The type variables in some arguments, each once. */
export function collectParameters(args: readonly Value[]): PyTuple {
  const found = args.flatMap((argument) => {
    if (argument instanceof PyType) return [];
    return tryGetAttr(argument, '__typing_subst__') === undefined ? ownParameters(argument) : [argument];
  });
  return tupleOf([...new Set(found)]);
}

/** Spreads each `*tuple[...]` of a fixed length. */
function unpackArguments(item: Value): Value {
  const spread = itemsOrSelf(item).flatMap((argument) => {
    const inner = argument instanceof PyType ? undefined : tryGetAttr(argument, '__typing_unpacked_tuple_args__');
    return inner instanceof PyTuple && inner.view().at(-1) !== Ellipsis ? inner.view() : [argument];
  });
  return tupleOf(spread);
}

/** The arguments of `alias[item]`. */
export function substitute(alias: Value, args: readonly Value[], parameters: readonly Value[], item: Value): Value[] {
  if (parameters.length === 0) throw typeError(`${reprText(alias)} is not a generic class`);
  let prepared = unpackArguments(item);
  for (const parameter of parameters) {
    const prepare = tryGetAttr(parameter, '__typing_prepare_subst__') ?? None;
    if (prepare !== None) prepared = call2(prepare, alias, tupleOf(itemsOrSelf(prepared)));
  }
  const given = itemsOrSelf(prepared);
  if (given.length !== parameters.length) {
    const amount = given.length > parameters.length ? 'many' : 'few';
    throw typeError(
      `Too ${amount} arguments for ${reprText(alias)}; actual ${given.length}, expected ${parameters.length}`,
    );
  }
  const valuesFor = (parameter: Value): readonly Value[] => {
    const value = given[parameters.indexOf(parameter)];
    if (value === undefined) return [parameter];
    return typeOf(parameter).slots.__iter__ === undefined ? [value] : itemsOrSelf(value);
  };
  return args.flatMap((argument) => {
    if (argument instanceof PyType) return [argument];
    const isUnpacked = truthy(tryGetAttr(argument, '__typing_is_unpacked_typevartuple__') ?? false);
    const replace = tryGetAttr(argument, '__typing_subst__');
    if (replace !== undefined) return [call1(replace, given[parameters.indexOf(argument)] ?? argument)];
    const inner = ownParameters(argument);
    const replaced = inner.length === 0 ? argument : getItem(argument, tupleOf(inner.flatMap(valuesFor)));
    return isUnpacked ? itemsOrSelf(replaced) : [replaced];
  });
}
