// The methods of `Context`.
import {
  allocate,
  attributeError,
  defineType,
  type Members,
  None,
  noneOr,
  normalizeInt,
  optionalValue,
  tuple,
  typeError,
  type Value,
} from '../../runtime/index.ts';
import { configure, contexts, contextType, PyContext, SETTING_PARAMETERS, SETTINGS } from './context.ts';
import { asOperand, fromIntOrFloat, PyDecimal, roundedDecimal } from './conversion.ts';
import * as arithmetic from './engine/arithmetic.ts';
import { sameQuantum } from './engine/comparison.ts';
import { fromInteger } from './engine/number.ts';
import { fit, quantize, toIntegral, toIntegralExact } from './engine/rounding.ts';
import { toText } from './engine/text.ts';
import { BINARY, type Binary, COPIES, DESCRIPTIONS, type Operations, TESTS, UNARY, type Unary } from './operations.ts';
import { applyBinary, applyUnary, divideWithRemainder, raiseTo } from './operators.ts';

const OWN_UNARY: Operations<Unary> = [
  ['abs', 'Clear the sign and round.', arithmetic.abs],
  ['minus', 'Negate and round.', arithmetic.minus],
  ['plus', 'Round.', arithmetic.plus],
  ['_apply', 'Round, keeping the sign of a zero.', fit],
  ['copy_decimal', 'Return the number unchanged.', (a) => a],
  ['to_integral', 'Round to an integer.', toIntegral],
  ['to_integral_value', 'Round to an integer.', toIntegral],
  ['to_integral_exact', 'Round to an integer, and signal that.', toIntegralExact],
];

const OWN_BINARY: Operations<Binary> = [
  ['add', 'Return the sum.', arithmetic.add],
  ['subtract', 'Return the difference.', arithmetic.subtract],
  ['multiply', 'Return the product.', arithmetic.multiply],
  ['divide', 'Return the quotient.', arithmetic.divide],
  ['divide_int', 'Return the integer part of the quotient.', arithmetic.divideInteger],
  ['remainder', 'Return what integer division leaves.', arithmetic.remainder],
  ['quantize', 'Round to the exponent of the second operand.', quantize],
];

function asDecimal(value: Value): PyDecimal {
  if (value instanceof PyDecimal) return value;
  throw typeError('argument must be a Decimal');
}

function defineOperations(m: Members<PyContext>): void {
  const two = [asOperand, asOperand] as const;
  for (const [name, doc, operation] of [...UNARY, ...OWN_UNARY, ...COPIES]) {
    m.method(`${name}(x, /)`, doc, [asOperand], (self, a) => applyUnary(operation, a, self));
  }
  for (const [name, doc, operation] of [...BINARY, ...OWN_BINARY]) {
    m.method(`${name}(x, y, /)`, doc, two, (self, a, b) => applyBinary(operation, a, b, self));
  }
  for (const [name, doc, describe] of [...TESTS, ...DESCRIPTIONS]) {
    m.method(`${name}(x, /)`, doc, [asOperand], (self, a) => describe(a, self.engine, self.capitals));
  }
  m.method('divmod(x, y, /)', 'Return the integer quotient and the remainder.', two, (self, a, b) =>
    divideWithRemainder(a, b, self),
  );
  m.method('power(a, b, modulo=None)', 'Raise to a power.', [...two, noneOr(asOperand)], (self, a, b, modulus) =>
    raiseTo(a, b, modulus, self),
  );
  m.method(
    'fma(x, y, z, /)',
    'Multiply, add, and round once.',
    [...two, asOperand],
    (self, a, b, c) => new PyDecimal(self.settle(arithmetic.fusedMultiplyAdd(a, b, c, self.begin()))),
  );
  m.method('same_quantum(x, y, /)', 'Test for equal exponents.', two, (_, a, b) => sameQuantum(a, b));
  m.method('to_sci_string(x, /)', 'Write as `str` does.', [asOperand], (self, a) => toText(a, self.capitals));
  m.method('canonical(x, /)', 'Return the number unchanged.', [asDecimal], (_, a) => a);
  m.method('is_canonical(x, /)', 'Return True: every decimal is.', [asDecimal], () => true);
  m.method('radix()', 'Return ten.', [], () => new PyDecimal(fromInteger(10)));
  m.method(
    "create_decimal(num='0', /)",
    'Convert and round.',
    [optionalValue],
    (self, value = 0) => new PyDecimal(roundedDecimal(value, self)),
  );
  m.method('create_decimal_from_float(f, /)', 'Convert a float and round.', [fromIntOrFloat], (self, a) =>
    applyUnary(fit, a, self),
  );
}

function defineSettings(m: Members<PyContext>): void {
  for (const [name, { read, write }] of Object.entries(SETTINGS)) {
    m.property(name, read, (self, value) => write(self, value as Value));
  }
  for (const name of ['flags', 'traps'] as const) {
    m.property(
      name,
      (self) => self[name],
      (self, signals) => self[name].assign(signals as Value, false),
    );
    m.method(`clear_${name}()`, `Turn all ${name} off.`, [], (self) => {
      self[name].bits = 0;
      return None;
    });
  }
  for (const [name, bound] of [
    ['Etiny', 'Emin'],
    ['Etop', 'Emax'],
  ] as const) {
    m.method(`${name}()`, `Return ${bound} - prec + 1.`, [], ({ exact }) =>
      normalizeInt(BigInt(exact[bound]) - BigInt(exact.prec) + 1n),
    );
  }
}

defineType<PyContext>(contextType, {
  doc: 'The precision, rounding, limits, flags and traps of decimal arithmetic.',
  slots: {
    __repr__(self) {
      const settings = Object.entries(SETTINGS).map(([name, { read }]) => `${name}=${read(self)}`);
      return `Context(${settings.join(', ')}, flags=${self.flags.names()}, traps=${self.traps.names()})`;
    },
    __delattr__() {
      throw attributeError('context attributes cannot be deleted');
    },
  },
  members(m) {
    m.constructEmpty((cls) => allocate(cls, PyContext).assign(contexts().templates.DefaultContext));
    const settings = SETTING_PARAMETERS.map(() => optionalValue);
    m.init(
      `Context(${SETTING_PARAMETERS.join(', ')})`,
      'Change these settings from the default ones.',
      settings,
      configure,
    );
    for (const name of ['copy', '__copy__']) m.method(`${name}()`, 'Return a copy.', [], (self) => self.copy());
    m.method('__reduce__()', 'Describe for pickling.', [], (self) =>
      tuple(
        self.type,
        tuple(...Object.values(SETTINGS).map(({ read }) => read(self)), self.flags.toList(), self.traps.toList()),
      ),
    );
    defineSettings(m);
    defineOperations(m);
  },
});
