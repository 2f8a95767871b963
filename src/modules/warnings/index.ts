/** `_warnings`: works out where a warning comes from. */
import {
  asInt32,
  asSize,
  asStr,
  asValue,
  call1,
  callMethod,
  currentFrame,
  def,
  defineModule,
  Exc,
  getItem,
  importAttribute,
  instanceOf,
  isInstance,
  isSubtype,
  makeStr,
  type NativeModule,
  None,
  optional,
  optionalValue,
  PyDict,
  type PyFrame,
  PyTuple,
  PyType,
  S,
  strText,
  strValue,
  textValue,
  tryGetAttr,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { issue, settings } from './filters.ts';

const filenameOf = (frame: PyFrame): string => frame.routine.code.filename;
const isMachinery = (frame: PyFrame): boolean => /importlib.*_bootstrap/.test(filenameOf(frame));

function blamedFrame(stackLevel: number, skippedPrefixes: readonly string[]): PyFrame | undefined {
  let frame = currentFrame();
  const skips = frame !== undefined && !isMachinery(frame);
  const isSkipped = (other: PyFrame): boolean =>
    skips && (isMachinery(other) || skippedPrefixes.some((prefix) => filenameOf(other).startsWith(prefix)));
  for (let level = stackLevel; level > 1 && frame !== undefined; level--) {
    do frame = frame.back;
    while (frame !== undefined && isSkipped(frame));
  }
  return frame;
}

function categoryOf(message: Value, given: Value): PyType {
  if (isInstance(message, Exc.Warning)) return typeOf(message);
  if (given === None) return Exc.UserWarning;
  if (given instanceof PyType && isSubtype(given, Exc.Warning)) return given;
  throw typeError(`category must be a Warning subclass, not '${typeName(given)}'`);
}

function prefixText(prefix: Value): string {
  const text = textValue(prefix);
  if (text === undefined) throw typeError(`Found non-str '${typeName(prefix)}' in skip_file_prefixes.`);
  return text;
}

const warn = def(
  'warn(message, category=None, stacklevel=1, source=None, *, skip_file_prefixes=())',
  'Issue a warning, which the filters may hide or turn into an exception.',
  [asValue, optionalValue, optional(asSize), optionalValue, optional(instanceOf(PyTuple))],
  (message, given = None, stackLevel = 1, source = None, skipped) => {
    const category = categoryOf(message, given);
    const prefixes = skipped?.view().map(prefixText) ?? [];
    const frame = blamedFrame(prefixes.length > 0 ? Math.max(2, stackLevel) : stackLevel, prefixes);
    const globals = frame?.globals ?? S.interpreter.sys;
    if (!globals.has('__warningregistry__')) globals.set('__warningregistry__', new PyDict());
    const name = globals.get('__name__');
    issue({
      message,
      category,
      filename: frame === undefined ? '<sys>' : makeStr(filenameOf(frame)),
      line: frame?.position.line ?? 0,
      module: name === None ? None : (strValue(name) ?? '<string>'),
      registry: globals.get('__warningregistry__') as Value,
      source,
    });
    return None;
  },
);

/** Asks the module's loader for a line. `importlib` picks the loader, and objects to globals that disagree on it. */
function lineFromLoader(globals: PyDict, line: number): string | undefined {
  const loader = call1(importAttribute('importlib._bootstrap_external', '_bless_my_loader'), globals);
  const [name, getSource] = [globals.get('__name__'), tryGetAttr(loader, 'get_source')];
  if (name === undefined || getSource === undefined) return undefined;
  const source = call1(getSource, name);
  if (source === None) return undefined;
  const text = textValue(source);
  if (text === undefined) throw typeError(`must be str, not ${typeName(source)}`);
  return strText(getItem(callMethod(makeStr(text), 'splitlines'), line > 0 ? line - 1 : text.length + 1));
}

const warnExplicit = def(
  'warn_explicit(message, category, filename, lineno, module=None, registry=None, module_globals=None, source=None)',
  'Issue a warning about a given place.',
  [asValue, asValue, asStr, asInt32, optionalValue, optionalValue, optionalValue, optionalValue],
  (message, category, filename, line, module, registry = None, globals = None, source = None) => {
    if (globals !== None && !(globals instanceof PyDict))
      throw typeError(`module_globals must be a dict, not '${typeName(globals)}'`);
    const code = globals instanceof PyDict ? lineFromLoader(globals, line) : undefined;
    issue({ message, category, filename, line, module, registry, source, code });
    return None;
  },
);

const filtersMutated = def('_filters_mutated()', 'Forget which warnings have been shown.', [], () => {
  settings().version++;
  return None;
});

export const warningsModule: NativeModule = defineModule('_warnings', 'The core of the warnings module.', (module) => {
  const { filters, onceregistry, defaultaction } = settings();
  module.functions(warn, warnExplicit, filtersMutated);
  module.values({ filters, _onceregistry: onceregistry, _defaultaction: defaultaction });
});
