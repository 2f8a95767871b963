/** `timedelta`. */
import {
  allocate,
  callMethod,
  comparisonSlots,
  defineType,
  floatToInt,
  hashItems,
  type Int,
  intAbs,
  intAdd,
  intAnd,
  intDivMod,
  intFloorDiv,
  intMod,
  intMul,
  intSub,
  intTrueDiv,
  intValue,
  makeStr,
  NotImplemented,
  operatorSlots,
  optionalValue,
  orderSatisfies,
  overflowError,
  PyFloat,
  PyTuple,
  plural,
  roundHalfEven,
  toIndex,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { DAY, MILLION } from './calendar.ts';
import { clockText } from './text.ts';
import { Delta, deltaType, MAX_DAYS, makeDelta } from './values.ts';

const DAY_MICROS = DAY * MILLION;

/** The constructor's parameters, each with its length in microseconds. */
const UNITS: readonly (readonly [name: string, micros: number])[] = [
  ['days', DAY_MICROS],
  ['seconds', MILLION],
  ['microseconds', 1],
  ['milliseconds', 1000],
  ['minutes', 60 * MILLION],
  ['hours', 3600 * MILLION],
  ['weeks', 7 * DAY_MICROS],
];
/** Fractions are summed from the smallest unit up. */
const SMALLEST_FIRST = [2, 3, 1, 4, 5, 0, 6];

function toMicros(delta: Delta): Int {
  return intAdd(intMul(delta.days, DAY_MICROS), delta.seconds * MILLION + delta.micros);
}

function fromMicros(micros: Int): Delta {
  if (typeof micros === 'number') return makeDelta(0, 0, micros);
  const [days, rest] = intDivMod(micros, DAY_MICROS);
  if (Math.abs(Number(days)) >= 2 ** 31) throw overflowError('Python int too large to convert to C int');
  return makeDelta(Number(days), 0, Number(rest));
}

function sumUnits(amounts: readonly (Value | undefined)[]): Int {
  let total: Int = 0;
  let leftover = 0;
  for (const position of SMALLEST_FIRST) {
    const amount = amounts[position];
    if (amount === undefined) continue;
    const [name, unit] = UNITS[position];
    const whole = amount instanceof PyFloat ? floatToInt(amount.value) : intValue(amount);
    if (whole === undefined) throw typeError(`unsupported type for timedelta ${name} component: ${typeName(amount)}`);
    total = intAdd(total, intMul(whole, unit));
    if (!(amount instanceof PyFloat)) continue;
    const micros = (amount.value % 1) * unit;
    total = intAdd(total, floatToInt(micros));
    leftover += micros % 1;
  }
  if (leftover === 0) return total;
  const parity = Number(intAnd(total, 1));
  const isTie = Math.abs(leftover % 1) === 0.5;
  return intAdd(total, floatToInt(isTie ? roundHalfEven(leftover + parity) - parity : Math.round(leftover)));
}

/** Ties go to the even number of microseconds. */
function nearest(dividend: Int, divisor: Int): Delta {
  const [quotient, remainder] = intDivMod(dividend, divisor);
  const excess = intSub(intAbs(intMul(remainder, 2)), intAbs(divisor));
  return fromMicros(excess > 0 || (excess === 0 && intAnd(quotient, 1) === 1) ? intAdd(quotient, 1) : quotient);
}

function ratioOf(factor: Value): readonly Int[] | undefined {
  if (!(factor instanceof PyFloat)) {
    const whole = intValue(factor);
    return whole === undefined ? undefined : [whole, 1];
  }
  const ratio = callMethod(factor, 'as_integer_ratio');
  if (!(ratio instanceof PyTuple)) {
    throw typeError(`unexpected return type from as_integer_ratio(): expected tuple, got '${typeName(ratio)}'`);
  }
  if (ratio.size !== 2) throw valueError('as_integer_ratio() must return a 2-tuple');
  return ratio.view().map(toIndex);
}

function multiply(self: Delta, factor: Value): Value {
  const ratio = ratioOf(factor);
  return ratio === undefined ? NotImplemented : nearest(intMul(toMicros(self), ratio[0]), ratio[1]);
}

function divide(self: Delta, divisor: Value): Value {
  if (divisor instanceof Delta) return new PyFloat(intTrueDiv(toMicros(self), toMicros(divisor)));
  const ratio = ratioOf(divisor);
  return ratio === undefined ? NotImplemented : nearest(intMul(toMicros(self), ratio[1]), ratio[0]);
}

function floorDivide(self: Delta, divisor: Value): Value {
  if (divisor instanceof Delta) return intFloorDiv(toMicros(self), toMicros(divisor));
  const whole = intValue(divisor);
  return whole === undefined ? NotImplemented : fromMicros(intFloorDiv(toMicros(self), whole));
}

const negate = (self: Delta): Delta => makeDelta(-self.days, -self.seconds, -self.micros);
const copy = (self: Delta): Delta => new Delta(self.days, self.seconds, self.micros);

export function compareDeltas(a: Delta, b: Delta): number {
  return a.days - b.days || a.seconds - b.seconds || a.micros - b.micros;
}

export function hashDelta(self: Delta): number {
  return hashItems([self.days, self.seconds, self.micros]);
}

defineType<Delta>(deltaType, {
  doc: 'The difference between two dates or times.',
  slots: {
    ...operatorSlots((value) => (value instanceof Delta ? value : undefined), {
      add: (a, b) => makeDelta(a.days + b.days, a.seconds + b.seconds, a.micros + b.micros),
      sub: (a, b) => makeDelta(a.days - b.days, a.seconds - b.seconds, a.micros - b.micros),
      mod: (a, b) => fromMicros(intMod(toMicros(a), toMicros(b))),
      divmod(a, b) {
        const [quotient, remainder] = intDivMod(toMicros(a), toMicros(b));
        return tuple(quotient, fromMicros(remainder));
      },
    }),
    ...comparisonSlots<Delta>((self, other, comparison) =>
      other instanceof Delta ? orderSatisfies(compareDeltas(self, other), comparison) : NotImplemented,
    ),
    __mul__: multiply,
    __rmul__: multiply,
    __truediv__: divide,
    __floordiv__: floorDivide,
    __neg__: negate,
    __pos__: copy,
    __abs__: (self) => (self.days < 0 ? negate(self) : copy(self)),
    __bool__: (self) => self.days !== 0 || self.seconds !== 0 || self.micros !== 0,
    __hash__: hashDelta,
    __repr__(self) {
      const parts = [self.days, self.seconds, self.micros].flatMap((count, i) =>
        count === 0 ? [] : `${UNITS[i][0]}=${count}`,
      );
      return makeStr(`${typeName(self)}(${parts.join(', ') || 0})`);
    },
    __str__(self) {
      const time = clockText(self).replace(/^0/, '');
      return self.days === 0 ? time : `${self.days} day${plural(Math.abs(self.days))}, ${time}`;
    },
  },
  members(m) {
    m.construct(
      `timedelta(${UNITS.map(([name]) => `${name}=0`).join(', ')})`,
      'Make the sum of these lengths of time.',
      UNITS.map(() => optionalValue),
      (cls, ...amounts) => {
        const sum = fromMicros(sumUnits(amounts));
        return cls === deltaType ? sum : allocate(cls, Delta, sum.days, sum.seconds, sum.micros);
      },
    );
    m.field('days', (self) => self.days);
    m.field('seconds', (self) => self.seconds);
    m.field('microseconds', (self) => self.micros);
    m.method(
      'total_seconds()',
      'Return the length in seconds.',
      [],
      (self) => new PyFloat(intTrueDiv(toMicros(self), MILLION)),
    );
    m.method('__reduce__()', 'Describe for pickling.', [], (self) =>
      tuple(self.type, tuple(self.days, self.seconds, self.micros)),
    );
    m.constant('min', new Delta(-MAX_DAYS, 0, 0));
    m.constant('max', new Delta(MAX_DAYS, DAY - 1, MILLION - 1));
    m.constant('resolution', new Delta(0, 0, 1));
  },
});
