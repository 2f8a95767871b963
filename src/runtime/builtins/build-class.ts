/** What a `class` statement calls. */
import {
  asKeywords,
  asRest,
  CodeFlag,
  call1,
  callWithKeywords,
  def,
  type NativeFunction,
  PyCell,
  PyDict,
  PyFunction,
  PyTuple,
  PyType,
  reprText,
  runBody,
  runtimeError,
  setItem,
  textValue,
  tryGetAttr,
  tupleOf,
  typeError,
  typeName,
  typeOf,
  typeType,
  type Value,
} from '../define/index.ts';
import { calculateMetaclass } from '../types/objects/index.ts';

/** Replaces each base that is not a class by what its `__mro_entries__` gives. */
function resolveBases(bases: PyTuple): PyTuple {
  let isChanged = false;
  const resolved = bases.view().flatMap((base) => {
    const method = base instanceof PyType ? undefined : tryGetAttr(base, '__mro_entries__');
    if (method === undefined) return base;
    const entries = call1(method, bases);
    if (!(entries instanceof PyTuple)) throw typeError('__mro_entries__ must return a tuple');
    isChanged = true;
    return entries.view();
  });
  return isChanged ? tupleOf(resolved) : bases;
}

function prepare(metaclass: Value, name: Value, bases: PyTuple, keywords: PyDict | undefined): Value {
  const method = metaclass === typeType ? undefined : tryGetAttr(metaclass, '__prepare__');
  if (method === undefined) return new PyDict();
  const namespace = callWithKeywords(method, [name, bases], keywords);
  if (typeOf(namespace).slots.__getitem__ !== undefined) return namespace;
  const owner = metaclass instanceof PyType ? metaclass.displayName : '<metaclass>';
  throw typeError(`${owner}.__prepare__() must return a mapping, not ${typeName(namespace)}`);
}

function checkClassCell(cell: PyCell, name: Value, cls: PyType): void {
  if (cell.v === cls) return;
  const action = `defining ${reprText(name)} as ${reprText(cls)}`;
  if (cell.v === undefined)
    throw runtimeError(`__class__ not set ${action}. Was __classcell__ propagated to type.__new__?`);
  throw typeError(`__class__ set to ${reprText(cell.v)} ${action}`);
}

function buildClass([body, name, ...written]: Value[], keywords: PyDict | undefined): Value {
  if (name === undefined) throw typeError('__build_class__: not enough arguments');
  if (!(body instanceof PyFunction)) throw typeError('__build_class__: func must be a function');
  if (textValue(name) === undefined) throw typeError('__build_class__: name is not a string');
  const originalBases = tupleOf(written);
  const bases = resolveBases(originalBases);
  let metaclass = keywords?.delete('metaclass') ?? (bases.size === 0 ? typeType : typeOf(bases.at(0)));
  if (metaclass instanceof PyType) metaclass = calculateMetaclass(metaclass, bases.view());
  const namespace = prepare(metaclass, name, bases, keywords);
  const cell = body.code.flags & CodeFlag.Optimized ? body.c0() : runBody(body, namespace);
  if (bases !== originalBases) setItem(namespace, '__orig_bases__', originalBases);
  const cls = callWithKeywords(metaclass, [name, bases, namespace], keywords);
  if (cell instanceof PyCell && cls instanceof PyType) checkClassCell(cell, name, cls);
  return cls;
}

export const buildClassFunction: NativeFunction = def(
  '__build_class__(*args, **kwargs)',
  'Run a class body and make the class.',
  [asRest, asKeywords],
  buildClass,
);
