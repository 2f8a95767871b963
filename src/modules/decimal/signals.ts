// The exceptions that stand for conditions, and the dict-like view of a context's flags and traps.
import {
  allocate,
  builtinType,
  type Comparison,
  comparisonSlots,
  defineType,
  Exc,
  error,
  exceptionType,
  getIter,
  NotImplemented,
  newException,
  PyDict,
  type PyException,
  PyList,
  PyObject,
  type PyType,
  reprText,
  richCompare,
  TypeFlag,
  truthy,
  tupleOf,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { Condition } from './engine/number.ts';

const INVALID =
  Condition.InvalidOperation |
  Condition.ConversionSyntax |
  Condition.DivisionImpossible |
  Condition.DivisionUndefined |
  Condition.InvalidContext;

function exception(name: string, ...bases: PyType[]): PyType {
  const type = exceptionType(`decimal.${name}`, bases[0]);
  const ancestors = bases.flatMap((base) => base.mro);
  type.bases = bases;
  type.mro = [type, ...ancestors.filter((ancestor, index) => ancestors.lastIndexOf(ancestor) === index)];
  return type;
}

const root = exception('DecimalException', Exc.ArithmeticError);
const invalid = exception('InvalidOperation', root);
const inexact = exception('Inexact', root);
const rounded = exception('Rounded', root);
const subnormal = exception('Subnormal', root);

type Table = ReadonlyMap<Value, number>;

/** When several are trapped at once, the first is raised. */
const SIGNALS: Table = new Map([
  [invalid, INVALID],
  [exception('FloatOperation', root, Exc.TypeError), Condition.FloatOperation],
  [exception('DivisionByZero', root, Exc.ZeroDivisionError), Condition.DivisionByZero],
  [exception('Overflow', inexact, rounded), Condition.Overflow],
  [exception('Underflow', inexact, rounded, subnormal), Condition.Underflow],
  [subnormal, Condition.Subnormal],
  [inexact, Condition.Inexact],
  [rounded, Condition.Rounded],
  [exception('Clamped', root), Condition.Clamped],
]);

const CONDITIONS: Table = new Map([
  [invalid, Condition.InvalidOperation],
  [exception('ConversionSyntax', invalid), Condition.ConversionSyntax],
  [exception('DivisionImpossible', invalid), Condition.DivisionImpossible],
  [exception('DivisionUndefined', invalid, Exc.ZeroDivisionError), Condition.DivisionUndefined],
  [exception('InvalidContext', invalid), Condition.InvalidContext],
  ...[...SIGNALS].slice(1),
]);

export const EXCEPTION_TYPES = [root, ...CONDITIONS.keys()] as PyType[];
export const DEFAULT_TRAPS = INVALID | Condition.DivisionByZero | Condition.Overflow;

function selected(table: Table, bits: number): PyType[] {
  return [...table].filter(([, mask]) => bits & mask).map(([type]) => type as PyType);
}

export function trapped(bits: number): PyException {
  return newException(selected(SIGNALS, bits)[0], new PyList(selected(CONDITIONS, bits)));
}

function unknownSignal(): PyException {
  const names =
    'InvalidOperation, FloatOperation, DivisionByZero,\n   Overflow, Underflow, Subnormal, Inexact, Rounded,\n   Clamped';
  return error(Exc.KeyError, `valid values for signals are:\n  [${names}]`);
}

function maskOf(signal: Value): number {
  const mask = SIGNALS.get(signal);
  if (mask === undefined) throw unknownSignal();
  return mask;
}

/** A set of conditions that Python code sees as a mapping from signals to bools. */
export class SignalSet extends PyObject {
  bits = 0;

  /** From a list of signals, or a mapping of all of them. */
  assign(signals: Value, acceptsList: boolean): void {
    if (signals instanceof SignalSet) this.bits = signals.bits;
    else if (acceptsList && signals instanceof PyList) {
      this.bits = signals.view().reduce((bits: number, signal) => bits | maskOf(signal), 0);
    } else if (signals instanceof PyDict) {
      const flags = [...SIGNALS.keys()].map((signal) => signals.get(signal));
      if (signals.size !== SIGNALS.size || flags.includes(undefined)) throw error(Exc.KeyError, 'invalid signal dict');
      this.bits = [...SIGNALS.values()].reduce(
        (bits, mask, index) => (truthy(flags[index] as Value) ? bits | mask : bits),
        0,
      );
    } else throw typeError('argument must be a signal dict');
  }

  toList(): PyList {
    return new PyList(selected(SIGNALS, this.bits));
  }

  toDict(): PyDict {
    const dict = new PyDict();
    for (const [signal, mask] of SIGNALS) dict.set(signal, (this.bits & mask) !== 0);
    return dict;
  }

  names(): string {
    const names = new Set<string>();
    for (let bit = 1; bit <= this.bits; bit *= 2)
      for (const { name } of selected(SIGNALS, this.bits & bit)) names.add(name);
    return `[${[...names].join(', ')}]`;
  }
}

function compareSets(self: SignalSet, other: Value, comparison: Comparison): Value {
  const isEquality = comparison === '__eq__' || comparison === '__ne__';
  if (!isEquality || !(other instanceof SignalSet || other instanceof PyDict)) return NotImplemented;
  return richCompare(self.toDict(), other instanceof SignalSet ? other.toDict() : other, comparison);
}

export const signalSetType = builtinType('decimal.SignalDictMixin', SignalSet, TypeFlag.Subclassable);

defineType<SignalSet>(signalSetType, {
  slots: {
    ...comparisonSlots(compareSets),
    __hash__: undefined,
    __len__: () => SIGNALS.size,
    __iter__: () => getIter(tupleOf([...SIGNALS.keys()])),
    __getitem__: (self, signal) => (self.bits & maskOf(signal)) !== 0,
    __setitem__(self, signal, value) {
      const mask = maskOf(signal);
      self.bits = truthy(value) ? self.bits | mask : self.bits & ~mask;
    },
    __delitem__() {
      throw valueError('signal keys cannot be deleted');
    },
    __repr__: (self) => reprText(self.toDict()).replaceAll(': ', ':'),
  },
  members(m) {
    m.constructEmpty((cls) => allocate(cls, SignalSet));
    m.method('copy()', 'Return a plain dict.', [], (self) => self.toDict());
  },
});
