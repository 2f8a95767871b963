/** What there is to show of one object, found without running any Python code. */
import {
  AnySet,
  CodeFlag,
  DictView,
  GeneratorState,
  IntObject,
  NativeFunction,
  PyByteArray,
  PyClassMethod,
  type PyCode,
  PyDict,
  PyException,
  PyFloat,
  PyFunction,
  PyList,
  PyMethod,
  PyModule,
  type PyObject,
  PyProperty,
  PyStaticMethod,
  PyTuple,
  PyType,
  Resumable,
  StrObject,
  textValue,
  type Value,
} from '../runtime/index.ts';
import { attributesOf, findNamed, firstEntries, type Named, namesIn } from './members.ts';
import { scalarText } from './scalars.ts';
import type { TraceObject } from './types.ts';

const MAX_ITEMS = 50;

export interface Contents {
  readonly kind: TraceObject['kind'];
  readonly text?: string;
  readonly items?: readonly Value[];
  readonly entries?: readonly [Value, Value][];
  readonly attributes?: readonly Named[];
  readonly defaults?: readonly Named[];
  readonly enclosing?: readonly Named[];
  /** How many items or entries it has in all. */
  readonly size?: number;
}

/** A deque, whose module is loaded only if the program imports it. */
interface Ring {
  readonly size: number;
  at(position: number): Value;
}

const isRing = (object: PyObject): object is PyObject & Ring =>
  object.type.mro.some((type) => !type.isHeap && type.name === 'deque');

const isOwnFunction = (value: Value | undefined): boolean => value instanceof PyFunction && !value.code.unit.isLibrary;

/** Leaves out what Python and its library keep for themselves: `__doc__`, an enum's `_value_`. */
export const withoutInternals = (names: readonly Named[]): Named[] =>
  names.filter(([name, value]) => !/^_.+_$/.test(name) || isOwnFunction(value));

function parameterList({ varNames, argCount, positionalOnlyCount, keywordOnlyCount, flags }: PyCode): string {
  const named = argCount + keywordOnlyCount;
  const parts = varNames.slice(0, argCount);
  if (positionalOnlyCount > 0) parts.splice(positionalOnlyCount, 0, '/');
  if (flags & CodeFlag.VarArgs) parts.push(`*${varNames[named]}`);
  else if (keywordOnlyCount > 0) parts.push('*');
  parts.push(...varNames.slice(argCount, named));
  if (flags & CodeFlag.VarKeywords) parts.push(`**${varNames[named + (flags & CodeFlag.VarArgs ? 1 : 0)]}`);
  return parts.join(', ');
}

function functionContents(callee: PyFunction): Contents {
  const { code, closure, defaults, keywordDefaults } = callee;
  const text = `${code.name}(${parameterList(code)})`;
  if (!isOwnFunction(callee)) return { kind: 'function', text };
  const positional = code.varNames
    .slice(0, code.argCount)
    .map((name, i): Named => [name, defaults?.view().at(i - code.argCount)]);
  return {
    kind: 'function',
    text,
    defaults: [...positional, ...(keywordDefaults === undefined ? [] : namesIn(keywordDefaults))],
    enclosing: code.freeNames.map((name, i) => [name, closure[i].v]),
    attributes: withoutInternals(attributesOf(callee)),
  };
}

function classContents(type: PyType): Contents {
  const bases = type.bases.map(({ name }) => name).filter((name) => name !== 'object');
  const names = type.isHeap ? namesIn(type.namespace) : [];
  if (findNamed(names, '__module__') !== '__main__') return { kind: 'class', text: type.name };
  const text = bases.length > 0 ? `${type.name}(${bases.join(', ')})` : type.name;
  // What `dataclass` and the like add was compiled from a string.
  const isGenerated = (value: Value | undefined): boolean =>
    value instanceof PyFunction && value.code.qualname.startsWith('__create_fn__');
  const written = withoutInternals(names).filter(([name, value]) => !name.startsWith('_abc_') && !isGenerated(value));
  return { kind: 'class', text, attributes: written };
}

function generatorContents(generator: Resumable): Contents {
  const { state, routine } = generator;
  const isFinished = state === GeneratorState.Finished;
  // A running one has a frame on the stack to show its variables.
  const variables = isFinished || state === GeneratorState.Running ? [] : generator.frame?.readVariables?.();
  return { kind: 'instance', text: `${routine.code.name}${isFinished ? ', finished' : ''}`, attributes: variables };
}

function containerContents(object: PyObject): Contents | undefined {
  if (object instanceof PyList || object instanceof PyTuple)
    return { kind: 'sequence', items: object.view().slice(0, MAX_ITEMS), size: object.size };
  if (object instanceof PyDict)
    return { kind: 'mapping', entries: firstEntries(object, MAX_ITEMS), size: object.exact().size };
  if (object instanceof PyByteArray)
    return { kind: 'sequence', items: [...object.data.subarray(0, MAX_ITEMS)], size: object.data.length };
  if (object instanceof AnySet) {
    const items: Value[] = [];
    object.some((key) => items.push(key) >= MAX_ITEMS);
    return { kind: 'set', items, size: object.size };
  }
  if (!isRing(object)) return undefined;
  const items = Array.from({ length: Math.min(object.size, MAX_ITEMS) }, (_, i) => object.at(i));
  return { kind: 'sequence', items, size: object.size };
}

/** What a built-in object keeps in fields of its own. */
function builtinParts(object: PyObject): Named[] {
  if (object instanceof PyMethod)
    return [
      ['__self__', object.self],
      ['__func__', object.callable],
    ];
  if (object instanceof PyStaticMethod || object instanceof PyClassMethod) return [['__func__', object.callable]];
  if (object instanceof PyProperty)
    return [
      ['fget', object.getter],
      ['fset', object.setter],
    ];
  return object instanceof DictView ? [['mapping', object.source]] : [];
}

function summaryOf(object: PyObject, attributes: readonly Named[]): string | undefined {
  const memberName = textValue(findNamed(attributes, '_name_'));
  if (memberName !== undefined) return memberName;
  if (object instanceof IntObject || object instanceof StrObject) return scalarText(object.value);
  if (object instanceof PyFloat) return scalarText(new PyFloat(object.value));
  if (!(object instanceof PyException)) return undefined;
  const args = object.args.view().slice(0, MAX_ITEMS);
  return args.map((arg) => scalarText(arg) ?? '…').join(', ');
}

export function contentsOf(object: PyObject): Contents {
  if (object instanceof PyFunction) return functionContents(object);
  if (object instanceof NativeFunction) return { kind: 'function', text: object.name };
  if (object instanceof PyType) return classContents(object);
  if (object instanceof Resumable) return generatorContents(object);
  if (object instanceof PyModule)
    return { kind: 'instance', text: textValue(findNamed(namesIn(object.dict), '__name__')) };
  const all = attributesOf(object);
  const attributes = [...builtinParts(object), ...withoutInternals(all)];
  return { ...(containerContents(object) ?? { kind: 'instance', text: summaryOf(object, all) }), attributes };
}
