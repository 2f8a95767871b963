/** The functions that compile and run source, and those that show the caller's namespaces. */

import {
  asBool,
  asInt32,
  asText,
  asValue,
  type CompileOptions,
  call0,
  callMethod,
  currentFrame,
  def,
  distrustCells,
  Exc,
  error,
  lookupSpecial,
  makeStr,
  type NativeFunction,
  NO_CELLS,
  None,
  noneOr,
  optional,
  optionalValue,
  PyBytes,
  PyCell,
  PyCode,
  PyDict,
  type PyFrame,
  PyTuple,
  runCode,
  S,
  textValue,
  tryGetAttr,
  tupleType,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
  WideStr,
} from '../define/index.ts';
import { configuration } from '../system/configuration.ts';
import { decodeBytes, encodeStr } from '../types/text/index.ts';

const enum CompileFlag {
  /** Only these two futures still change anything, so only they pass from the caller to the code that it compiles. */
  Inherited = 0x1400000,
  OnlyTree = 0x400,
  Known = 0x1fef610,
}

export function callerFrame(): PyFrame {
  const frame = currentFrame();
  if (frame === undefined) throw error(Exc.SystemError, 'frame does not exist');
  return frame;
}

const inheritedFlags = (): number => (currentFrame()?.routine.code.flags ?? 0) & CompileFlag.Inherited;

function sourceContents(source: Value): string | Uint8Array | undefined {
  // Source must be expressible in UTF-8.
  if (source instanceof WideStr) encodeStr(source, 'utf-8', 'strict');
  return textValue(source) ?? typeOf(source).slots.buffer?.(source);
}

const optimizeLevel = (given: number): number => (given < 0 ? Number(configuration().flags?.optimize ?? 0) : given);

function compileText(source: string | Uint8Array, options: Omit<CompileOptions, 'optimize'>, optimize = -1): PyCode {
  return S.interpreter.services.compiler.compile(source, {
    ...options,
    optimize: optimizeLevel(optimize),
    isAnonymous: true,
  });
}

function asFilename(value: Value): string {
  const isPlain = textValue(value) !== undefined || value instanceof PyBytes;
  const method = isPlain ? undefined : lookupSpecial(value, '__fspath__');
  const path = method === undefined ? value : call0(method);
  const text = textValue(path instanceof PyBytes ? decodeBytes(path.data, 'utf-8', 'surrogateescape') : path);
  if (text === undefined) throw typeError(`expected str, bytes or os.PathLike object, not ${typeName(path)}`);
  if (text.includes('\0')) throw valueError('embedded null character');
  return text;
}

function compile(
  source: Value,
  filename: string,
  mode: string,
  ownFlags = 0,
  isIsolated = false,
  optimize = -1,
  featureVersion = -1,
): Value {
  if (ownFlags & ~CompileFlag.Known) throw valueError('compile(): unrecognised flags');
  if (optimize < -1 || optimize > 2) throw valueError('compile(): invalid optimize value');
  const flags = isIsolated ? ownFlags : ownFlags | inheritedFlags();
  const wantsTree = (flags & CompileFlag.OnlyTree) !== 0;
  if (mode === 'func_type') {
    if (!wantsTree) throw valueError("compile() mode 'func_type' requires flag PyCF_ONLY_AST");
  } else if (mode !== 'exec' && mode !== 'eval' && mode !== 'single') {
    throw valueError(
      `compile() mode must be 'exec', 'eval'${wantsTree ? ", 'single' or 'func_type'" : " or 'single'"}`,
    );
  }
  const contents = sourceContents(source);
  if (contents === undefined || wantsTree) {
    return callMethod(
      S.interpreter.importModule('_ast'),
      '_compile',
      source,
      makeStr(filename),
      mode,
      flags,
      optimizeLevel(optimize),
      featureVersion,
    );
  }
  return compileText(
    contents,
    { filename, mode: mode as CompileOptions['mode'], flags, isImported: isCalledByLoader() },
    optimize,
  );
}

/** `importlib` makes its calls of `compile` through this function. */
function isCalledByLoader(): boolean {
  const code = currentFrame()?.routine.code;
  return code?.name === '_call_with_frames_removed' && code.unit.isLibrary;
}

function withoutIndent(source: string | Uint8Array): string | Uint8Array {
  if (typeof source === 'string') return source.replace(/^[ \t]+/, '');
  let start = 0;
  while (source[start] === 32 || source[start] === 9) start++;
  return source.subarray(start);
}

function codeOf(source: Value, mode: 'eval' | 'exec'): PyCode {
  if (source instanceof PyCode) return source;
  const contents = sourceContents(source);
  if (contents === undefined) throw typeError(`${mode}() arg 1 must be a string, bytes or code object`);
  const options = { filename: '<string>', mode, flags: inheritedFlags() };
  return compileText(mode === 'eval' ? withoutIndent(contents) : contents, options);
}

const isMapping = (value: Value): boolean => typeOf(value).slots.__getitem__ !== undefined;

function namespacesFor(givenGlobals: PyDict | undefined, givenLocals: Value | undefined): [PyDict, Value] {
  const globals = givenGlobals ?? callerFrame().globals;
  const locals = givenLocals ?? givenGlobals ?? callerFrame().locals();
  if (!globals.has('__builtins__'))
    globals.set('__builtins__', currentFrame()?.routine.linkage.builtins ?? S.interpreter.builtins);
  return [globals, locals];
}

function evaluate(source: Value, globals: Value | undefined, locals: Value | undefined): Value {
  if (locals !== undefined && !isMapping(locals)) throw typeError('locals must be a mapping');
  if (globals !== undefined && !(globals instanceof PyDict)) {
    throw typeError(
      isMapping(globals) ? 'globals must be a real dict; try eval(expr, {}, mapping)' : 'globals must be a dict',
    );
  }
  const namespaces = namespacesFor(globals, locals);
  const code = codeOf(source, 'eval');
  if (code.freeNames.length > 0) throw typeError('code object passed to eval() may not contain free variables');
  return runCode(code, ...namespaces);
}

function cellsFor(source: Value, closure: Value | undefined): readonly PyCell[] {
  const count = source instanceof PyCode ? source.freeNames.length : 0;
  if (count === 0) {
    if (closure === undefined) return NO_CELLS;
    throw typeError(
      source instanceof PyCode
        ? 'cannot use a closure with this code object'
        : 'closure can only be used when source is a code object',
    );
  }
  distrustCells();
  const cells = closure instanceof PyTuple && closure.type === tupleType ? closure.view() : [];
  if (cells.length === count && cells.every((cell) => cell instanceof PyCell)) return cells;
  throw typeError(`code object requires a closure of exactly length ${count}`);
}

function execute(
  source: Value,
  globals: Value | undefined,
  locals: Value | undefined,
  closure: Value | undefined,
): Value {
  if (globals !== undefined && !(globals instanceof PyDict))
    throw typeError(`exec() globals must be a dict, not ${typeName(globals)}`);
  if (locals !== undefined && !isMapping(locals))
    throw typeError(`locals must be a mapping or None, not ${typeName(locals)}`);
  const namespaces = namespacesFor(globals, locals);
  const cells = cellsFor(source, closure);
  runCode(codeOf(source, 'exec'), ...namespaces, cells);
  return None;
}

const asNamespace = noneOr(asValue);

export const evaluationFunctions: readonly NativeFunction[] = [
  def(
    'compile(source, filename, mode, flags=0, dont_inherit=False, optimize=-1, *, _feature_version=-1)',
    'Turn source into a code object or a syntax tree.',
    [asValue, asFilename, asText, optional(asInt32), optional(asBool), optional(asInt32), optional(asInt32)],
    compile,
  ),
  def(
    'eval(source, /, globals=None, locals=None)',
    'The value of an expression, given as source or code.',
    [asValue, asNamespace, asNamespace],
    evaluate,
  ),
  def(
    'exec(source, /, globals=None, locals=None, *, closure=None)',
    'Run statements, given as source or code.',
    [asValue, asNamespace, asNamespace, asNamespace],
    execute,
  ),
  def('globals()', "The dict of the current module's variables.", [], () => callerFrame().globals),
  def('locals()', "The current scope's variables. In a function, this is a copy.", [], () => callerFrame().locals()),
  def('vars(object=<unrepresentable>, /)', "An object's __dict__, or else locals().", [optionalValue], (object) => {
    const namespace = object === undefined ? callerFrame().locals() : tryGetAttr(object, '__dict__');
    if (namespace === undefined) throw typeError('vars() argument must have __dict__ attribute');
    return namespace;
  }),
];
