/** A code object has no bytecode, so it travels as its source and is compiled again. */
import { makeStr, type PyCode, PyTuple, S, textValue, tuple, type Value, valueError } from '../../runtime/index.ts';

/** Not CPython's tag for code, so that neither mistakes the other's. */
export const CODE_TAG = 'V';

export function describeCode(code: PyCode): Value {
  const source = code.unit.source();
  if (source === undefined) throw valueError('Voom cannot marshal code that was compiled from a syntax tree');
  const { mode, flags = 0, optimize = 0 } = code.unit.options;
  const texts = [source, mode, code.filename, code.name, code.qualname].map(makeStr);
  return tuple(tuple(...texts), tuple(flags, optimize, code.index, code.firstLine));
}

const itemsOf = (value: Value | undefined): readonly Value[] => (value instanceof PyTuple ? value.view() : []);
const isText = (text: string | undefined): text is string => text !== undefined;
const isCount = (value: Value): value is number => typeof value === 'number' && value >= 0;

/** Gives undefined for what `describeCode` can't have made. */
export function restoreCode(description: Value): PyCode | undefined {
  const texts = itemsOf(itemsOf(description)[0]).map(textValue).filter(isText);
  const counts = itemsOf(itemsOf(description)[1]).filter(isCount);
  if (texts.length !== 5 || counts.length !== 4) return undefined;
  const [source, mode, filename, name, qualname] = texts;
  const [flags, optimize, index, firstLine] = counts;
  if (mode !== 'exec' && mode !== 'eval' && mode !== 'single') return undefined;
  const options = { filename, mode, flags, optimize, isAnonymous: true } as const;
  const { unit } = S.interpreter.services.compiler.compile(source, options);
  if (index >= unit.compiled.records.length) return undefined;
  return Object.assign(unit.code(index), { name, qualname, firstLine });
}
