/** `exec`, `eval` and the other ways to run Python 2 source. */

import {
  asBool,
  asInt32,
  asText,
  asValue,
  type CompileOptions,
  call,
  call1,
  configuration,
  currentFrame,
  def,
  ensure,
  type NativeFunction,
  None,
  notImplementedError,
  optional,
  optionalValue,
  PyCode,
  PyDict,
  type PyFrame,
  S,
  strText,
  strValue,
  textValue,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { readAttribute } from '../attributes/overlay.ts';
import { compileOld, futuresOf, runningFutures } from '../compiler.ts';
import { modern } from '../state.ts';
import { readLine } from '../system/printing.ts';
import { byteText, utf8Of } from '../types/bytes.ts';
import { OldFile, openInto } from '../types/file.ts';
import { Unicode } from '../types/unicode.ts';

type Mode = CompileOptions['mode'];

function compileSource(
  source: Value,
  filename: string,
  mode: Mode,
  futures: Iterable<string> = runningFutures(),
): PyCode {
  const text = textValue(source) as string;
  const [bytes, encoding] = source instanceof Unicode ? [utf8Of(text), 'utf-8'] : [byteText(text), 'latin-1'];
  const optimize = Number(configuration().flags?.optimize ?? 0);
  return compileOld(
    S.interpreter.services.compiler,
    { bytes, encoding, futures: new Set(futures) },
    { filename, mode, optimize, isAnonymous: true },
  );
}

function evaluate(source: Value, globals: Value = None, locals: Value = None): Value {
  const isText = strValue(source) !== undefined;
  if (!isText && !(source instanceof PyCode)) throw typeError('eval() arg 1 must be a string or code object');
  const code = isText ? compileSource(call1(readAttribute(source, 'lstrip'), ' \t'), '<string>', 'eval') : source;
  return call(modern('eval'), [code, globals, locals]);
}

/** Runs code among a function's variables, and lets it change them or add to them. */
function executeInFunction(code: Value, frame: PyFrame): void {
  const locals = frame.snapshot();
  call(modern('exec'), [code, frame.globals, locals]);
  const writers = frame.variableWriters?.() ?? [];
  frame.readVariables?.().forEach(([name], i) => {
    const value = locals.delete(name);
    if (value !== undefined) writers[i](value);
  });
  frame.extraLocals = locals;
}

/** The `exec` statement. */
export function execute(given: Value, globals: Value = None, locals: Value = None): Value {
  const source = given instanceof OldFile ? given.read('read') : given;
  if (strValue(source) === undefined && !(source instanceof PyCode))
    throw typeError('exec: arg 1 must be a string, file, or code object');
  if (globals !== None && !(globals instanceof PyDict)) throw typeError('exec: arg 2 must be a dictionary or None');
  const code =
    source instanceof PyCode
      ? source
      : compileSource(source, given instanceof OldFile ? strText(given.name) : '<string>', 'exec');
  const frame = currentFrame();
  if (globals === None && locals === None && frame?.hasVariables) executeInFunction(code, frame);
  else call(modern('exec'), [code, globals, locals]);
  return None;
}

function compile(source: Value, filename: string, mode: string, flags = 0, isIsolated = false): Value {
  if (mode !== 'exec' && mode !== 'eval' && mode !== 'single')
    throw valueError("compile() arg 3 must be 'exec', 'eval' or 'single'");
  if (strValue(source) === undefined || flags & ONLY_TREE)
    throw notImplementedError('Python 2 source has no syntax tree objects in Voom');
  return compileSource(source, filename, mode, [...futuresOf(flags), ...(isIsolated ? [] : runningFutures())]);
}

const ONLY_TREE = 0x400;

function executeFile(filename: Value, globals: Value = None, locals: Value = None): Value {
  const file = openInto(new OldFile(), filename);
  const source = ensure(
    () => file.read('read'),
    () => file.perform('close'),
  );
  return call(modern('exec'), [compileSource(source, strText(filename), 'exec'), globals, locals]);
}

export const EVALUATION_FUNCTIONS: readonly NativeFunction[] = [
  def(
    'eval(source, globals=None, locals=None, /)',
    'The value of an expression.',
    [asValue, optionalValue, optionalValue],
    evaluate,
  ),
  def(
    'compile(source, filename, mode, flags=0, dont_inherit=False)',
    'Turn source into a code object.',
    [asValue, asText, asText, optional(asInt32), optional(asBool)],
    compile,
  ),
  def(
    'execfile(filename, globals=None, locals=None, /)',
    'Run a file.',
    [asValue, optionalValue, optionalValue],
    executeFile,
  ),
  def('raw_input(prompt="", /)', 'Read a line, without its newline.', [optionalValue], readLine),
  def('input(prompt="", /)', 'Read a line, and evaluate it.', [optionalValue], (prompt) => evaluate(readLine(prompt))),
];
