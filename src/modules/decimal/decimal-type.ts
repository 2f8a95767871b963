// The methods of `Decimal`.
import {
  allocate,
  asValue,
  call1,
  defineType,
  Exc,
  intValue,
  type Members,
  makeStr,
  noneOr,
  optionalValue,
  PyComplex,
  S,
  textOf,
  toSize,
  tuple,
  typeError,
  typeOf,
  valueError,
} from '../../runtime/index.ts';
import { asRounding, contextOrCurrent, currentContext } from './context.ts';
import {
  asOperand,
  decimalType,
  exactDecimal,
  fromIntOrFloat,
  PyDecimal,
  toDouble,
  toInteger,
  toRatio,
  toTuple,
} from './conversion.ts';
import { fusedMultiplyAdd } from './engine/arithmetic.ts';
import { sameQuantum } from './engine/comparison.ts';
import { format as formatDecimal, parseSpec } from './engine/format.ts';
import { Dec, fromInteger, Rounding, ZERO } from './engine/number.ts';
import { quantize, toIntegral, toIntegralExact } from './engine/rounding.ts';
import { BINARY, COPIES, DESCRIPTIONS, TESTS, UNARY } from './operations.ts';
import { applyBinary, applyUnary, decimalText, OPERATOR_SLOTS } from './operators.ts';

function defineSharedOperations(m: Members<PyDecimal>): void {
  for (const [name, doc, operation] of UNARY) {
    m.method(`${name}(context=None)`, doc, [optionalValue], ({ value }, context) =>
      applyUnary(operation, value, contextOrCurrent(context)),
    );
  }
  for (const [name, doc, operation] of BINARY) {
    m.method(`${name}(other, context=None)`, doc, [asOperand, optionalValue], ({ value }, other, context) =>
      applyBinary(operation, value, other, contextOrCurrent(context)),
    );
  }
  for (const [name, doc, copy] of COPIES) m.method(`${name}()`, doc, [], ({ value }) => new PyDecimal(copy(value)));
  for (const [name, doc, test] of TESTS) m.method(`${name}()`, doc, [], ({ value }) => test(value));
  for (const [name, doc, describe] of DESCRIPTIONS) {
    m.method(`${name}(context=None)`, doc, [optionalValue], ({ value }, context) => {
      const { engine, capitals } = contextOrCurrent(context);
      return describe(value, engine, capitals);
    });
  }
  m.method(
    'fma(other, third, context=None)',
    'Multiply, add, and round once.',
    [asOperand, asOperand, optionalValue],
    ({ value }, other, third, context) =>
      applyUnary((a, engine) => fusedMultiplyAdd(a, other, third, engine), value, contextOrCurrent(context)),
  );
  m.method(
    'same_quantum(other, context=None)',
    'Test for equal exponents.',
    [asOperand, noneOr(contextOrCurrent)],
    ({ value }, other) => sameQuantum(value, other),
  );
}

function defineRounding(m: Members<PyDecimal>): void {
  m.method(
    'quantize(exp, rounding=None, context=None)',
    'Round to the exponent of another number.',
    [asOperand, noneOr(asRounding), optionalValue],
    ({ value }, pattern, rounding, given) => {
      const context = contextOrCurrent(given);
      return new PyDecimal(context.settle(quantize(value, pattern, context.begin(), rounding)));
    },
  );
  const toIntegers = { to_integral: toIntegral, to_integral_value: toIntegral, to_integral_exact: toIntegralExact };
  for (const [name, round] of Object.entries(toIntegers)) {
    m.method(
      `${name}(rounding=None, context=None)`,
      'Round to an integer.',
      [noneOr(asRounding), optionalValue],
      ({ value }, rounding, context) =>
        applyUnary((a, engine) => round(a, engine, rounding), value, contextOrCurrent(context)),
    );
  }
  for (const [name, rounding] of Object.entries({
    trunc: Rounding.Down,
    floor: Rounding.Floor,
    ceil: Rounding.Ceiling,
  })) {
    m.method(`__${name}__()`, 'Round to an int.', [], ({ value }) => toInteger(value, rounding));
  }
  m.method(
    '__round__(ndigits=None, /)',
    'Round to an int, or to a number of places.',
    [optionalValue],
    ({ value }, places) => {
      if (places === undefined) return toInteger(value, Rounding.HalfEven);
      if (intValue(places) === undefined) throw typeError('optional arg must be an integer');
      return applyBinary(quantize, value, new Dec(false, 1n, 0 - toSize(places)), currentContext());
    },
  );
}

function defineConversions(m: Members<PyDecimal>): void {
  m.construct(
    "Decimal(value='0', context=None)",
    'Make a decimal with exactly this value.',
    [optionalValue, noneOr(contextOrCurrent)],
    (cls, value = 0, context) => {
      if (cls === decimalType && typeOf(value) === decimalType) return value;
      const exact = exactDecimal(value, () => context ?? currentContext());
      return cls === decimalType ? new PyDecimal(exact) : allocate(cls, PyDecimal, exact);
    },
  );
  m.classMethod('from_float(f, /)', 'Convert a float or an int exactly.', [fromIntOrFloat], (cls, value) =>
    call1(cls, new PyDecimal(value)),
  );
  m.method('as_tuple()', 'Return the sign, the digits and the exponent.', [], ({ value }) => toTuple(value));
  m.method('as_integer_ratio()', 'Return the fraction in lowest terms.', [], ({ value }) => toRatio(value));
  m.method('__complex__()', 'Convert to a complex.', [], ({ value }) => new PyComplex(toDouble(value), 0));
  m.method('__reduce__()', 'Describe for pickling.', [], (self) => tuple(self.type, tuple(decimalText(self))));
  m.method('__deepcopy__(memo, /)', 'Return this number.', [asValue], (self) => self);
  for (const name of ['__copy__', 'canonical', 'conjugate'])
    m.method(`${name}()`, 'Return this number.', [], (self) => self);
}

defineType<PyDecimal>(decimalType, {
  doc: 'A decimal floating-point number.',
  slots: {
    ...OPERATOR_SLOTS,
    __format__({ value }, text) {
      const spec = parseSpec(textOf(text));
      if (spec === undefined) throw valueError('invalid format string');
      if (textOf(text).endsWith('N')) S.interpreter.warn(Exc.DeprecationWarning, "Format specifier 'N' is deprecated");
      const { engine, capitals } = currentContext();
      return makeStr(formatDecimal(value, spec, engine.rounding, capitals));
    },
  },
  members(m) {
    defineSharedOperations(m);
    defineRounding(m);
    defineConversions(m);
    m.method('adjusted()', 'Return the exponent of the leading digit.', [], ({ value }) =>
      value.isFinite ? value.adjusted : 0,
    );
    m.method('is_canonical()', 'Return True: every decimal is.', [], () => true);
    m.method('radix()', 'Return ten.', [], () => new PyDecimal(fromInteger(10)));
    m.property('real', (self) => self);
    m.property('imag', () => new PyDecimal(ZERO));
    m.constant('__module__', 'decimal');
  },
});
