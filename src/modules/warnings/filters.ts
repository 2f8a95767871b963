/** Deciding what to do with a warning, and doing it. The `warnings` module, once imported, holds the settings. */
import {
  attempt,
  call,
  call1,
  callMethod,
  chain,
  Exc,
  equals,
  getAttr,
  importModule,
  isCallable,
  isInstance,
  isSubclassOf,
  makeStr,
  None,
  newException,
  PyDict,
  PyException,
  PyList,
  PyTuple,
  type PyType,
  reprText,
  runtimeError,
  S,
  sourceLine,
  strObject,
  strText,
  textValue,
  toIndex,
  truthy,
  tryGetAttr,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
  writeStderr,
} from '../../runtime/index.ts';

export interface Warning {
  readonly message: Value;
  readonly category: Value;
  readonly filename: Value;
  readonly line: number;
  /** By default, from the file's name. */
  readonly module: Value | undefined;
  readonly registry: Value;
  readonly source: Value;
  /** The line's text, where a loader gave it. */
  readonly code?: string;
}

const rule = (action: string, category: PyType, module: Value = None): Value =>
  tuple(action, None, category, module, 0);

class Settings {
  filters: Value = new PyList([
    rule('default', Exc.DeprecationWarning, '__main__'),
    rule('ignore', Exc.DeprecationWarning),
    rule('ignore', Exc.PendingDeprecationWarning),
    rule('ignore', Exc.ImportWarning),
    rule('ignore', Exc.ResourceWarning),
  ]);
  onceregistry: Value = new PyDict();
  defaultaction: Value = 'default';
  /** Changes with the filters, which empties the registries. */
  version = 0;
}

const createSettings = (): Settings => new Settings();
export const settings = (): Settings => S.interpreter.state(createSettings);

function fromWarningsModule(name: string): Value | undefined {
  const module = S.interpreter.modules.get('warnings');
  return module === undefined ? undefined : tryGetAttr(module, name);
}

function setting(name: 'filters' | 'onceregistry' | 'defaultaction'): Value {
  const own = settings();
  own[name] = fromWarningsModule(name) ?? own[name];
  return own[name];
}

function matches(pattern: Value, text: Value): boolean {
  if (pattern === None) return true;
  return typeof pattern === 'string' ? equals(pattern, text) : truthy(callMethod(pattern, 'match', text));
}

function findFilter(category: Value, text: Value, line: number, module: Value): [action: string, filter: Value] {
  const filters = setting('filters');
  if (!(filters instanceof PyList)) throw valueError('_warnings.filters must be a list');
  for (let i = 0; i < filters.size; i++) {
    const filter = filters.at(i);
    if (!(filter instanceof PyTuple) || filter.size !== 5)
      throw valueError(`_warnings.filters item ${i} isn't a 5-tuple`);
    const [given, message, base, place, only] = filter.view();
    const action = textValue(given);
    if (action === undefined) throw typeError(`action must be a string, not '${typeName(given)}'`);
    const applies = [matches(message, text), matches(place, module), isSubclassOf(category, base)].every(Boolean);
    if (applies && [0, line].includes(Number(toIndex(only)))) return [action, filter];
  }
  const fallback = setting('defaultaction');
  const action = textValue(fallback);
  if (action === undefined) throw typeError(`_warnings.defaultaction must be a string, not '${typeName(fallback)}'`);
  return [action, None];
}

function alreadyWarned(registry: PyDict, key: Value, remember: boolean): boolean {
  const { version } = settings();
  if (registry.get('version') !== version) {
    registry.clear();
    registry.set('version', version);
  } else if (truthy(registry.get(key) ?? false)) return true;
  if (remember) registry.set(key, true);
  return false;
}

function onceRegistry(): PyDict {
  const registry = setting('onceregistry');
  if (registry instanceof PyDict) return registry;
  throw typeError(`_warnings.onceregistry must be a dict, not '${typeName(registry)}'`);
}

function show({ filename, line, source, code: given }: Warning, message: Value, category: Value, text: Value): void {
  // Only the Python module can say where the source object came from.
  if (source !== None) {
    attempt(
      () => importModule('warnings'),
      () => None,
    );
  }
  const display = fromWarningsModule('_showwarnmsg');
  if (display === undefined) {
    const path = strText(filename);
    const code = (given ?? sourceLine(path, line)).trim();
    const heading = `${path}:${line}: ${strText(getAttr(category, '__name__'))}: ${strText(text)}\n`;
    writeStderr(code === '' ? heading : `${heading}  ${code}\n`);
    return;
  }
  if (!isCallable(display)) throw typeError('warnings._showwarnmsg() must be set to a callable');
  const recordType = fromWarningsModule('WarningMessage');
  if (recordType === undefined) throw runtimeError('unable to get warnings.WarningMessage');
  call1(display, call(recordType, [message, category, filename, line, None, None, source]));
}

export function issue(warning: Warning): void {
  const { registry, line } = warning;
  if (warning.module === None) return;
  if (registry !== None && !(registry instanceof PyDict)) throw typeError("'registry' must be a dict or None");
  const module = warning.module ?? makeStr(strText(warning.filename).replace(/\.py$/, '') || '<unknown>');
  const isMade = isInstance(warning.message, Exc.Warning);
  const text = isMade ? strObject(warning.message) : warning.message;
  const category = isMade ? typeOf(warning.message) : warning.category;
  const message = isMade ? warning.message : call1(category, text);
  const key = tuple(text, category, line);
  const seen = registry instanceof PyDict ? registry : undefined;
  if (seen !== undefined && alreadyWarned(seen, key, false)) return;

  const [action, filter] = findFilter(category, text, line, module);
  if (action === 'error') throw message instanceof PyException ? chain(message) : newException(category, message);
  if (action === 'ignore') return;
  if (action !== 'always' && action !== 'all') {
    seen?.set(key, true);
    if (action === 'once' && alreadyWarned(seen ?? onceRegistry(), tuple(text, category), true)) return;
    if (action === 'module' && seen !== undefined && alreadyWarned(seen, tuple(text, category, 0), true)) return;
    if (!['once', 'module', 'default'].includes(action))
      throw runtimeError(
        `Unrecognized action (${reprText(makeStr(action))}) in warnings.filters:\n ${reprText(filter)}`,
      );
  }
  show(warning, message, category, text);
}
