/** Matching arguments to parameters ahead of the call. */
import {
  CodeFlag,
  Exc,
  type NativeFunction,
  PyDict,
  type PyFunction,
  rescue,
  type Supplied,
  textValue,
} from '../runtime/index.ts';
import type { Backend } from './backend.ts';

export interface Binding {
  /** Check that the callee's defaults are where the sample's are. */
  readonly tests: readonly string[];
  /** JS for each parameter. */
  readonly values: readonly string[];
}

/** From names and values in turn. */
function keywordDict({ c }: Backend, pairs: readonly string[]): string {
  if (pairs.length === 0) return `new ${c.call('PyDict')}`;
  const [names, values] = [0, 1].map((side) => pairs.filter((_, i) => i % 2 === side));
  if (!names.every((name) => name.startsWith('"'))) return c.call('namedValues', `[${pairs}]`);
  return `${c.use('PyDict')}.ofText([${names}],[${values}])`;
}

/** JS for each parameter of a built-in, before conversion. Gives undefined for a call that is left to the built-in. */
export function bindNative(
  b: Backend,
  target: NativeFunction,
  args: readonly string[],
  keywords: readonly string[],
): readonly (string | undefined)[] | undefined {
  const { signature } = target;
  if (keywords.length === 0 && target.entry.takes(args.length)) return args;
  const receivers = target.hasReceiver ? 1 : 0;
  if (Object.hasOwn(target, 'call') || args.length - keywords.length < receivers) return undefined;
  // The JS for each argument stands in for its value.
  const bound: Supplied[] = args.slice(0, receivers);
  const fits = rescue(Exc.TypeError, () => {
    signature.bind(args, receivers, keywords.length === 0 ? undefined : keywords, bound);
    return true;
  });
  if (!fits) return undefined;
  return bound.map((supplied) => {
    if (!(supplied instanceof PyDict))
      return Array.isArray(supplied) ? `[${supplied}]` : (supplied as string | undefined);
    const names = supplied.keyArray().map((name) => b.c.unit.str(textValue(name) as string));
    return keywordDict(
      b,
      names.flatMap((name, i) => [name, supplied.values[i] as string]),
    );
  });
}

/** Gives undefined for a call that would fail, which is left to the runtime to explain. */
export function bind(
  b: Backend,
  sample: PyFunction,
  callee: string,
  args: readonly string[],
  keywords: readonly string[],
): Binding | undefined {
  const { argCount, keywordOnlyCount, positionalOnlyCount, varNames, flags } = sample.code;
  const { c } = b;
  const given = args.length - keywords.length;
  const named = argCount + keywordOnlyCount;
  if ((flags & CodeFlag.Optimized) === 0 || (given > argCount && (flags & CodeFlag.VarArgs) === 0)) return undefined;
  const values: (string | undefined)[] = Array.from({ length: named }, (_, i) =>
    i < Math.min(given, argCount) ? args[i] : undefined,
  );
  const extra: string[] = [];
  for (const [i, keyword] of keywords.entries()) {
    const position = varNames.indexOf(keyword, positionalOnlyCount);
    if (position >= 0 && position < named) {
      if (values[position] !== undefined) return undefined;
      values[position] = args[given + i];
    } else if (flags & CodeFlag.VarKeywords) extra.push(c.unit.str(keyword), args[given + i]);
    else return undefined;
  }
  const tests = new Set<string>();
  const defaultCount = sample.defaults?.size ?? 0;
  for (let i = 0; i < named; i++) {
    if (values[i] !== undefined) continue;
    const position =
      i < argCount ? i - argCount + defaultCount : (sample.keywordDefaults?.keys.indexOf(varNames[i]) ?? -1);
    if (position < 0) return undefined;
    if (i < argCount) tests.add(`${callee}.defaults?.size===${defaultCount}`);
    else tests.add(`${callee}.keywordDefaults?.keys[${position}]===${c.unit.str(varNames[i])}`);
    values[i] = `${callee}.${i < argCount ? 'defaults.view()' : 'keywordDefaults.values'}[${position}]`;
  }
  if (flags & CodeFlag.VarArgs)
    values.push(given > argCount ? c.call('tupleOf', `[${args.slice(argCount, given)}]`) : c.use('emptyTuple'));
  if (flags & CodeFlag.VarKeywords) values.push(keywordDict(b, extra));
  return { tests: [...tests], values: values as string[] };
}
