/** `function` and `cell`. */
import {
  addressText,
  asValue,
  CodeFlag,
  cellType,
  comparisonSlots,
  defineType,
  distrustCells,
  Exc,
  emptyTuple,
  type FunctionDetails,
  functionType,
  instanceOf,
  invalidateDependents,
  makeStr,
  None,
  NotImplemented,
  noneOr,
  optionalValue,
  orderSatisfies,
  PyCell,
  PyCode,
  PyDict,
  PyFunction,
  PyMethod,
  PyTuple,
  Routine,
  richCompare,
  runCode,
  S,
  strText,
  strValue,
  textValue,
  tupleOf,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../define/index.ts';
import { anyAddressText, checkedName, declareDict } from './shared.ts';

const KIND_FLAGS = CodeFlag.Generator | CodeFlag.Coroutine | CodeFlag.AsyncGenerator;

function detailsOf(self: PyFunction): FunctionDetails {
  self.details ??= {};
  return self.details;
}

const nameOf = (self: PyFunction): Value => self.details?.name ?? makeStr(self.code.name);
const qualnameOf = (self: PyFunction): Value => self.details?.qualname ?? makeStr(self.code.qualname);
const docOf = (self: PyFunction): Value =>
  self.details?.doc ?? (self.code.doc === undefined ? None : makeStr(self.code.doc));

/** None and `del` both clear the attribute. */
function optionalOf<Result extends Value>(
  layout: new (...args: never[]) => Result,
  value: Value | undefined,
  message: string,
): Result | undefined {
  if (value === undefined || value === None) return undefined;
  if (value instanceof layout) return value;
  throw typeError(message);
}

/** Module and class code takes its namespace as an argument, which a function must supply. */
function routineOf(code: PyCode, globals: PyDict): Routine {
  const routine = code.routineFor(globals);
  if (code.flags & CodeFlag.Optimized) return routine;
  return new Routine(code, routine.linkage, (owner) => runCode(code, globals, globals, owner.closure));
}

function assignCode(self: PyFunction, code: Value | undefined): void {
  if (!(code instanceof PyCode)) throw typeError('__code__ must be set to a code object');
  if (self.closure.length > 0) distrustCells();
  if (code.freeNames.length !== self.closure.length) {
    throw valueError(
      `${strText(nameOf(self))}() requires a code object with ${self.closure.length} free vars, not ${code.freeNames.length}`,
    );
  }
  if ((code.flags ^ self.code.flags) & KIND_FLAGS) {
    S.interpreter.warn(
      Exc.DeprecationWarning,
      'Assigning a code object of non-matching type is deprecated (e.g., from a generator to a plain function)',
    );
  }
  Object.assign(detailsOf(self), { name: nameOf(self), qualname: qualnameOf(self), doc: docOf(self) });
  invalidateDependents(self.routine);
  self.routine = routineOf(code, self.routine.linkage.globals);
}

function closureFor(code: PyCode, closure: Value): PyCell[] {
  const needed = code.freeNames.length;
  if (closure === None && needed > 0) throw typeError('arg 5 (closure) must be tuple');
  const cells = optionalOf(PyTuple, closure, 'arg 5 (closure) must be None or tuple')?.view() ?? [];
  if (cells.length > 0) distrustCells();
  if (cells.length !== needed)
    throw valueError(`${code.name} requires closure of length ${needed}, not ${cells.length}`);
  return cells.map((cell) => {
    if (cell instanceof PyCell) return cell;
    throw typeError(`arg 5 (closure) expected cell, found ${typeName(cell)}`);
  });
}

defineType<PyFunction>(functionType, {
  doc: 'A function written in Python.',
  slots: {
    __repr__: (self) => makeStr(`<function ${textValue(qualnameOf(self))} at ${addressText(self)}>`),
    __call__: (self, args, names) => self.call(args, names),
    __get__: (self, instance) => (instance === undefined ? self : new PyMethod(self, instance)),
  },
  members(m) {
    m.construct(
      'function(code, globals, name=None, argdefs=None, closure=None, kwdefaults=None)',
      'Make a function from a code object.',
      [instanceOf(PyCode), instanceOf(PyDict), noneOr(asValue), optionalValue, optionalValue, optionalValue],
      (_, code, globals, name, defaults, closure = None, keywordDefaults = None) => {
        if (name !== undefined && strValue(name) === undefined) throw typeError('arg 3 (name) must be None or string');
        const positional = optionalOf(PyTuple, defaults, 'arg 4 (defaults) must be None or tuple');
        const keyword = optionalOf(PyDict, keywordDefaults, 'arg 6 (kwdefaults) must be None or dict');
        const made = new PyFunction(routineOf(code, globals), closureFor(code, closure), positional, keyword);
        if (name !== undefined) detailsOf(made).name = name;
        return made;
      },
    );
    m.field('__closure__', (self) => (self.closure.length === 0 ? None : tupleOf(self.closure)));
    m.field('__globals__', (self) => self.routine.linkage.globals);
    m.field('__builtins__', (self) => self.routine.linkage.builtins);
    m.field('__doc__', docOf, (self, value) => {
      detailsOf(self).doc = value ?? None;
    });
    m.field(
      '__module__',
      (self) => self.module,
      (self, value) => {
        self.module = value ?? None;
      },
    );
    m.property('__code__', (self) => self.code, assignCode);
    m.property(
      '__defaults__',
      (self) => self.defaults ?? None,
      (self, value) => {
        invalidateDependents(self.routine);
        self.defaults = optionalOf(PyTuple, value, '__defaults__ must be set to a tuple object');
      },
    );
    m.property(
      '__kwdefaults__',
      (self) => self.keywordDefaults ?? None,
      (self, value) => {
        self.keywordDefaults = optionalOf(PyDict, value, '__kwdefaults__ must be set to a dict object');
      },
    );
    m.property(
      '__annotations__',
      (self) => (detailsOf(self).annotations ??= new PyDict()),
      (self, value) => {
        detailsOf(self).annotations = optionalOf(PyDict, value, '__annotations__ must be set to a dict object');
      },
    );
    m.property('__name__', nameOf, (self, value) => {
      detailsOf(self).name = checkedName('__name__', value);
    });
    m.property('__qualname__', qualnameOf, (self, value) => {
      detailsOf(self).qualname = checkedName('__qualname__', value);
    });
    m.property(
      '__type_params__',
      (self) => self.details?.typeParams ?? emptyTuple,
      (self, value) => {
        if (!(value instanceof PyTuple)) throw typeError('__type_params__ must be set to a tuple');
        detailsOf(self).typeParams = value;
      },
    );
    declareDict(m);
  },
});

defineType<PyCell>(cellType, {
  doc: 'A variable shared with nested functions.',
  slots: {
    __repr__(self) {
      const contents = self.v === undefined ? 'empty' : `${typeName(self.v)} object at ${anyAddressText(self.v)}`;
      return makeStr(`<cell at ${addressText(self)}: ${contents}>`);
    },
    __hash__: undefined,
    ...comparisonSlots<PyCell>((self, other, comparison) => {
      if (!(other instanceof PyCell)) return NotImplemented;
      if (self.v !== undefined && other.v !== undefined) return richCompare(self.v, other.v, comparison);
      return orderSatisfies(Number(other.v === undefined) - Number(self.v === undefined), comparison);
    }),
  },
  members(m) {
    m.construct(
      'cell(contents=<unrepresentable>, /)',
      'Make a cell.',
      [optionalValue],
      (_, contents) => new PyCell(contents),
    );
    m.property(
      'cell_contents',
      (self) => {
        if (self.v === undefined) throw valueError('Cell is empty');
        return self.v;
      },
      (self, value) => {
        distrustCells();
        self.v = value;
      },
    );
  },
});
