/** `code`. There is no bytecode: a site stands for one two-byte instruction. */
import {
  addressText,
  asInt32,
  asKeywords,
  asText,
  attributeError,
  CodeFlag,
  codeType,
  defineType,
  equals,
  getIter,
  hashItems,
  makeStr,
  None,
  notImplementedError,
  PyCode,
  type PyDict,
  PyList,
  PyTuple,
  strText,
  tuple,
  tupleOf,
  typeError,
  unexpectedKeyword,
  type Value,
  valueError,
} from '../../define/index.ts';
import { encodeStr } from '../text/index.ts';
import { equalitySlots, namesTuple } from './shared.ts';

const NEEDS_BYTECODE = ['co_code', 'co_stacksize', 'co_linetable', 'co_lnotab', 'co_exceptiontable'];
/** The flags that compiled code doesn't depend on. */
const REPLACEABLE_FLAGS = ~(0xff | CodeFlag.AsyncGenerator) | CodeFlag.Nested;

function constantsOf(code: PyCode): Value {
  const mentioned = code.unit.tables?.(code.index)?.constants ?? [];
  const doc = code.doc === undefined ? None : makeStr(code.doc);
  const isFunction = (code.flags & CodeFlag.Optimized) !== 0;
  return tupleOf([
    ...new Set(isFunction ? [doc, ...mentioned, ...code.nested()] : [...mentioned, ...code.nested(), None]),
  ]);
}

function namesOf(code: PyCode): Value {
  const tables = code.unit.tables?.(code.index);
  if (tables === undefined) throw attributeError('co_names is not available without the source and the compiler');
  return namesTuple(tables.names);
}

const ATTRIBUTES: Readonly<Record<string, (code: PyCode) => Value>> = {
  co_argcount: (code) => code.argCount,
  co_posonlyargcount: (code) => code.positionalOnlyCount,
  co_kwonlyargcount: (code) => code.keywordOnlyCount,
  co_nlocals: (code) => code.varNames.length,
  co_flags: (code) => code.flags,
  co_firstlineno: (code) => code.firstLine,
  co_consts: constantsOf,
  co_names: namesOf,
  co_varnames: (code) => namesTuple(code.varNames),
  co_freevars: (code) => namesTuple(code.freeNames),
  co_cellvars: (code) => namesTuple(code.cellNames),
  co_filename: (code) => makeStr(code.filename),
  co_name: (code) => makeStr(code.name),
  co_qualname: (code) => makeStr(code.qualname),
};

function applyChange(code: PyCode, name: string, value: Value): void {
  const parameter = { name, isOptional: true, label: `replace() argument '${name}'` };
  const count = (): number => {
    const number = asInt32(value, parameter);
    if (number < 0) throw valueError(`${name} must be a positive integer`);
    return number;
  };
  if (name === 'co_name') code.name = asText(value, parameter);
  else if (name === 'co_qualname') code.qualname = asText(value, parameter);
  else if (name === 'co_filename') code.filename = asText(value, parameter);
  else if (name === 'co_firstlineno') code.firstLine = count();
  else if (name === 'co_flags' && ((count() ^ code.flags) & ~REPLACEABLE_FLAGS) === 0) code.flags = count();
  else if (name === 'co_varnames' && value instanceof PyTuple && value.size === code.varNames.length) {
    code.varNames = value.view().map((item) => asText(item, parameter));
  } else if (!Object.hasOwn(ATTRIBUTES, name) && !NEEDS_BYTECODE.includes(name)) {
    throw typeError(`replace() ${unexpectedKeyword(name, Object.keys(ATTRIBUTES))}`);
  } else if (!Object.hasOwn(ATTRIBUTES, name) || !equals(ATTRIBUTES[name](code), value)) {
    throw notImplementedError(`${name} can't be replaced, because Voom has no bytecode`);
  }
}

function replaceCode(code: PyCode, changes: PyDict | undefined): Value {
  const copy = Object.assign(new PyCode(code.unit, code.index), code);
  changes?.forEach((value, name) => applyChange(copy, strText(name), value));
  return copy;
}

/** Python counts columns in UTF-8 bytes. */
function positionsOf(code: PyCode): Value[] {
  const source = code.unit.source() ?? '';
  const lines = /[^\0-\x7f]/.test(source) ? source.split(/\r\n?|\n/) : [];
  const offset = (line: number, column: number): number => {
    const text = lines[line - 1];
    return text === undefined
      ? column
      : encodeStr(makeStr([...text].slice(0, column).join('')), 'utf-8', 'surrogatepass').length;
  };
  return code.sites.map((_, site) => {
    const { line, endLine, column, endColumn } = code.positionOf(site);
    return tuple(line, endLine, offset(line, column), offset(endLine, endColumn));
  });
}

function isSameCode(left: PyCode, right: PyCode): boolean {
  if (left.name !== right.name || left.firstLine !== right.firstLine || left.flags !== right.flags) return false;
  if (left.index !== right.index || left.varNames.join() !== right.varNames.join()) return false;
  return left.unit === right.unit || (left.unit.source() !== undefined && left.unit.source() === right.unit.source());
}

defineType<PyCode>(codeType, {
  doc: 'Compiled code.',
  slots: {
    __repr__: (self) =>
      makeStr(`<code object ${self.name} at ${addressText(self)}, file "${self.filename}", line ${self.firstLine}>`),
    __hash__: (self) => hashItems([makeStr(self.name), self.firstLine, self.flags]),
    ...equalitySlots<PyCode>((self, other) => (other instanceof PyCode ? isSameCode(self, other) : undefined)),
  },
  members(m) {
    for (const [name, read] of Object.entries(ATTRIBUTES)) m.field(name, read);
    for (const name of NEEDS_BYTECODE) {
      m.property(name, () => {
        throw attributeError(`${name} is not available, because Voom has no bytecode`);
      });
    }
    for (const name of ['replace', '__replace__'])
      m.method(`${name}(**changes)`, 'Copy the code, with some attributes changed.', [asKeywords], replaceCode);
    m.method('co_positions()', 'Iterate over the source positions.', [], (self) =>
      getIter(new PyList(positionsOf(self))),
    );
    m.method('co_lines()', 'Iterate over (start, end, line) ranges.', [], (self) =>
      getIter(new PyList(self.sites.map((_, site) => tuple(site * 2, site * 2 + 2, self.positionOf(site).line)))),
    );
  },
});
