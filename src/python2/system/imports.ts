/** `import`: implicit relative imports, and the modules that stand in for Python 2's library. */

import {
  asFloat,
  asInt32,
  asSize,
  asText,
  asValue,
  attempt,
  binary,
  call,
  call1,
  configuration,
  def,
  defineModule,
  dictOf,
  Exc,
  getAttr,
  importAttribute,
  importFunction,
  importModule,
  makeStr,
  moduleNotFound,
  type NativeFunction,
  None,
  optional,
  optionalValue,
  PyDict,
  PyFloat,
  PyModule,
  PyType,
  runCode,
  S,
  strText,
  textValue,
  toIndex,
  truthy,
  tryGetAttr,
  typeError,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { divide, divisionFor } from '../builtins/numbers.ts';
import { isClassic } from '../classes.ts';
import { runningFutures } from '../compiler.ts';
import { RENAMED, STAND_INS } from '../library/index.ts';
import { state } from '../state.ts';
import { fromModernBytes, toModernBytes } from '../types/bytes.ts';
import { OldFile, openInto } from '../types/file.ts';
import { longOf } from '../types/long.ts';
import { classobjType, instanceType } from '../types/private.ts';
import { promoted } from '../types/unicode.ts';
import { formatRaised } from './report.ts';
import { createSys } from './sys.ts';

/** Programs try these to find out which Python they are on. */
const ONLY_IN_PYTHON_3 = new Set(['builtins']);

const SUPPORT = '_python2';

const support = defineModule(SUPPORT, "What the dialect's own modules are written with.", (module) => {
  const converter = (name: string, convert: (value: Value) => Value): NativeFunction =>
    def(`${name}(value, /)`, '', [asValue], convert);
  module.functions(
    converter('to_bytes', toModernBytes),
    converter('from_bytes', fromModernBytes),
    converter('promoted', promoted),
    converter('long_of', (value) => longOf(toIndex(value))),
    converter('is_classic', (value) => value instanceof PyType && isClassic(value)),
    converter('format_raised', (value) => formatRaised(value, isClassic(typeOf(value)))),
    converter('old_import', (name) => importOld(strText(name))),
    def('floor(x, /)', 'The largest whole float that is not above x.', [asFloat], (x) => new PyFloat(Math.floor(x))),
    def('ceil(x, /)', 'The smallest whole float that is not below x.', [asFloat], (x) => new PyFloat(Math.ceil(x))),
    def(
      'divide(a, b, /)',
      'Classic division.',
      [asValue, asValue],
      (a, b) => divide(a, b, false) ?? binary(divisionFor(a, b), a, b),
    ),
    def(
      "fdopen(fd, mode='r', buffering=-1)",
      'A file for a descriptor.',
      [asSize, optional(asText), optional(asSize)],
      (fd, mode, buffering) => openInto(new OldFile(), fd, mode, buffering),
    ),
  );
  module.values({ old: state().builtins, instance: instanceType, classobj: classobjType });
});

/** It is in `sys.modules`, where the stand-ins and `pickle` find it. */
export function supportModule(): Value {
  const { modules } = S.interpreter;
  if (!modules.has(SUPPORT)) modules.set(SUPPORT, support.create());
  return modules.get(SUPPORT) as Value;
}

function runStandIn(name: string, source: string): Value {
  const { modules, services, builtins } = S.interpreter;
  supportModule();
  const globals = dictOf({ __name__: name, __doc__: None, __builtins__: builtins });
  const module = new PyModule(globals);
  runCode(services.compiler.compile(source, { filename: `<${name}>`, mode: 'exec', isAnonymous: true }), globals);
  if (!modules.has(name)) modules.set(name, module);
  return module;
}

function isProgramsOwn(module: Value): boolean {
  const file = textValue(tryGetAttr(module, '__file__'));
  return file !== undefined && !file.startsWith(configuration().library?.root ?? '\0');
}

/** Gives undefined if that very module doesn't exist. */
function tryImport(name: string): Value | undefined {
  return attempt(
    () => importModule(name),
    (exception) => {
      if (exception.type === Exc.ModuleNotFoundError && textValue(getAttr(exception, 'name')) === name)
        return undefined;
      throw exception;
    },
  );
}

function findStandIn(name: string): Value | undefined {
  if (name === '__builtin__') return state().builtins;
  if (name === 'sys') return createSys();
  if (ONLY_IN_PYTHON_3.has(name)) throw moduleNotFound(name, `No module named '${name}'`);
  const source = STAND_INS.get(name);
  const newer = RENAMED.get(name);
  if (source === undefined && newer === undefined) return undefined;
  const namesake = tryImport(name);
  if (namesake !== undefined && isProgramsOwn(namesake)) return namesake;
  return source === undefined ? importOld(newer as string) : runStandIn(name, source);
}

function standIn(name: string): Value | undefined {
  const { modules } = state();
  const module = modules.get(name) ?? findStandIn(name);
  if (module !== undefined) modules.set(name, module);
  return module;
}

const importOld = (name: string): Value => standIn(name) ?? importModule(name);

/** Whether the importing module's package has a module of this name, which then comes first. */
function isSibling(name: string, globals: Value): boolean {
  const home = globals instanceof PyDict ? textValue(globals.get('__package__')) : undefined;
  return !!home && !runningFutures().has('absolute_import') && tryImport(`${home}.${name}`) !== undefined;
}

export const oldImportFunction: NativeFunction = def(
  '__import__(name, globals=None, locals=None, fromlist=(), level=-1)',
  'Import a module, as the import statement does.',
  [asText, optionalValue, optionalValue, optionalValue, optional(asInt32)],
  (name, globals = None, locals = None, members = None, level = -1) => {
    const load = (depth: number): Value => call(importFunction, [makeStr(name), globals, locals, members, depth]);
    const [top] = name.split('.');
    if (level > 0 || isSibling(top, globals)) return load(Math.max(level, 1));
    if (top === name) return standIn(name) ?? load(0);
    const module = load(0);
    return truthy(members) ? module : importOld(top);
  },
);

export function reloadModule(module: Value): Value {
  if (!(module instanceof PyModule)) throw typeError('reload() argument must be module');
  return [...state().modules.values()].includes(module)
    ? module
    : call1(importAttribute('importlib', 'reload'), module);
}
