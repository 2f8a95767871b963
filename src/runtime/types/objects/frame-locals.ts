/** `f_locals` of a function's frame: a mapping that reads and writes its variables. */
import {
  asValue,
  builtinType,
  call1,
  defineType,
  dictType,
  equals,
  getIter,
  hashOf,
  keyError,
  makeStr,
  None,
  NotImplemented,
  optionalValue,
  PyDict,
  PyFrame,
  PyList,
  PyObject,
  type PyType,
  reprObject,
  reprOnce,
  TypeFlag,
  tuple,
  typeError,
  typeName,
  type Value,
} from '../../define/index.ts';
import { equalitySlots } from './shared.ts';

export class FrameLocals extends PyObject {
  constructor(readonly frame: PyFrame) {
    super();
  }

  get snapshot(): PyDict {
    return this.frame.snapshot();
  }

  store(key: Value, value: Value): void {
    const { frame } = this;
    hashOf(key);
    const position = frame.readVariables?.().findIndex(([name]) => equals(makeStr(name), key)) ?? -1;
    const write = frame.variableWriters?.()[position];
    if (write !== undefined) {
      write(value);
      return;
    }
    const { varNames, cellNames, freeNames, name } = frame.routine.code;
    if (
      [...varNames, ...cellNames, ...freeNames].some((variable) => variable === key) &&
      frame.variableWriters === undefined
    )
      throw typeError(`the variables of ${name}() can't be changed from outside it`);
    frame.extraLocals ??= new PyDict();
    frame.extraLocals.set(key, value);
  }

  /** Gives false for what is neither a dict nor another of these. */
  update(other: Value): boolean {
    entriesOf(other)?.forEach((value, key) => this.store(key, value));
    return other instanceof PyDict || other instanceof FrameLocals;
  }
}

/** A copy, if the operand is of a kind that these combine with. */
function entriesOf(operand: Value): PyDict | undefined {
  if (operand instanceof FrameLocals) return operand.snapshot;
  return operand instanceof PyDict ? (call1(dictType, operand) as PyDict) : undefined;
}

function merged(left: Value, right: Value): Value {
  const [first, second] = [entriesOf(left), entriesOf(right)];
  if (first === undefined || second === undefined) return NotImplemented;
  first.update(second);
  return first;
}

const frameLocalsType: PyType = builtinType('FrameLocalsProxy', FrameLocals, TypeFlag.Mapping);

defineType<FrameLocals>(frameLocalsType, {
  slots: {
    __repr__: (self) => reprOnce<Value>(self.frame, '{...}', () => reprObject(self.snapshot)),
    __hash__: undefined,
    __len__: (self) => self.snapshot.size,
    __iter__: (self) => getIter(new PyList(self.snapshot.keyArray())),
    __contains__: (self, key) => self.snapshot.has(key),
    __getitem__(self, key) {
      const value = self.snapshot.get(key);
      if (value === undefined) throw keyError(key);
      return value;
    },
    __setitem__: (self, key, value) => self.store(key, value),
    __delitem__() {
      throw typeError('cannot remove variables from FrameLocalsProxy');
    },
    __or__: merged,
    __ror__: (self, other) => merged(other, self),
    __ior__: (self, other) => (self.update(other) ? self : NotImplemented),
    ...equalitySlots<FrameLocals>((self, other) => {
      if (other instanceof FrameLocals) return self.frame === other.frame;
      return other instanceof PyDict ? equals(self.snapshot, other) : undefined;
    }),
  },
  members(m) {
    m.construct('FrameLocalsProxy(frame, /)', "View a frame's variables.", [asValue], (_, frame) => {
      if (!(frame instanceof PyFrame)) throw typeError(`expect frame, not ${typeName(frame)}`);
      return new FrameLocals(frame);
    });
    m.method('keys()', 'List the names.', [], (self) => new PyList(self.snapshot.keyArray()));
    m.method('values()', 'List the values.', [], (self) => new PyList(self.snapshot.valueArray()));
    m.method('items()', 'List the names with their values.', [], ({ snapshot }) => {
      const values = snapshot.valueArray();
      return new PyList(snapshot.keyArray().map((key, i) => tuple(key, values[i])));
    });
    m.method(
      '__reversed__()',
      'List the names backwards.',
      [],
      (self) => new PyList(self.snapshot.keyArray().reverse()),
    );
    m.method('copy()', 'Copy the variables into a dict.', [], (self) => self.snapshot);
    m.method(
      'get(key, default=None, /)',
      "Give the variable's value, or else the default.",
      [asValue, optionalValue],
      (self, key, fallback) => self.snapshot.get(key) ?? fallback ?? None,
    );
    m.method(
      'setdefault(key, default=None, /)',
      "Give the variable's value, binding it first if need be.",
      [asValue, optionalValue],
      (self, key, fallback = None) => {
        const value = self.snapshot.get(key);
        if (value === undefined) self.store(key, fallback);
        return value ?? fallback;
      },
    );
    m.method('update(other, /)', 'Bind the variables that a dict names.', [asValue], (self, other) => {
      if (!self.update(other)) throw typeError('update() argument must be dict or another FrameLocalsProxy');
      return None;
    });
  },
});
