// Numbers and contexts of the General Decimal Arithmetic specification.
import { digitCount, pow10, SMALL_LIMIT } from './digits.ts';

export const enum Kind {
  Finite,
  Infinite,
  QuietNaN,
  SignalingNaN,
}

const BIG_SMALL_LIMIT = BigInt(SMALL_LIMIT);

/** `coefficient * 10**exponent`, or a special value. A NaN's coefficient is its payload. */
export class Dec {
  /** The coefficient if it is below SMALL_LIMIT, or else -1. */
  readonly small: number;
  private big: bigint | undefined;
  private knownDigits = 0;

  /** A coefficient that is given as a number must be below SMALL_LIMIT. */
  constructor(
    readonly negative: boolean,
    coefficient: bigint | number,
    readonly exponent: number,
    readonly kind: Kind = Kind.Finite,
  ) {
    this.small =
      typeof coefficient === 'number' ? coefficient : coefficient < BIG_SMALL_LIMIT ? Number(coefficient) : -1;
    this.big = typeof coefficient === 'number' ? undefined : coefficient;
  }

  get coefficient(): bigint {
    this.big ??= BigInt(this.small);
    return this.big;
  }

  /** Saves counting them. */
  withDigits(digits: number): this {
    this.knownDigits = digits;
    return this;
  }

  get digits(): number {
    if (this.knownDigits === 0) this.knownDigits = digitCount(this.small >= 0 ? this.small : this.coefficient);
    return this.knownDigits;
  }

  /** The exponent of the leading digit. */
  get adjusted(): number {
    return this.exponent + this.digits - 1;
  }

  get isFinite(): boolean {
    return this.kind === Kind.Finite;
  }

  get isInfinite(): boolean {
    return this.kind === Kind.Infinite;
  }

  get isNaN(): boolean {
    return this.kind >= Kind.QuietNaN;
  }

  get isSignaling(): boolean {
    return this.kind === Kind.SignalingNaN;
  }

  get isZero(): boolean {
    return this.kind === Kind.Finite && this.small === 0;
  }

  withSign(negative: boolean): Dec {
    return negative === this.negative ? this : new Dec(negative, this.big ?? this.small, this.exponent, this.kind);
  }
}

export const NAN = new Dec(false, 0n, 0, Kind.QuietNaN);
export const ZERO = new Dec(false, 0n, 0);
export const ONE = new Dec(false, 1n, 0);

export const infinity = (negative: boolean): Dec => new Dec(negative, 0n, 0, Kind.Infinite);

export function fromInteger(value: number | bigint, exponent = 0): Dec {
  if (typeof value === 'number' && Math.abs(value) < SMALL_LIMIT) return new Dec(value < 0, Math.abs(value), exponent);
  return new Dec(value < 0, BigInt(value < 0 ? -value : value), exponent);
}

/** The exact value of a double. */
export function fromDouble(value: number): Dec {
  if (Number.isNaN(value)) return NAN;
  const negative = value < 0 || Object.is(value, -0);
  if (!Number.isFinite(value)) return infinity(negative);
  let scaled = Math.abs(value);
  let halvings = 0;
  for (; !Number.isInteger(scaled); halvings++) scaled *= 2;
  return new Dec(negative, BigInt(scaled) * 5n ** BigInt(halvings), 0 - halvings);
}

export const enum Rounding {
  Up,
  Down,
  Ceiling,
  Floor,
  HalfUp,
  HalfDown,
  HalfEven,
  ZeroFiveUp,
}

/**
 * `half` is negative, zero or positive as the discarded part, which isn't zero, compares with a half.
 * Only the last digit of `kept` matters.
 */
export function roundsAway(rounding: Rounding, negative: boolean, kept: number, half: number): boolean {
  switch (rounding) {
    case Rounding.HalfEven:
      return half > 0 || (half === 0 && kept % 2 === 1);
    case Rounding.HalfUp:
      return half >= 0;
    case Rounding.HalfDown:
      return half > 0;
    case Rounding.Up:
      return true;
    case Rounding.Down:
      return false;
    case Rounding.Ceiling:
      return !negative;
    case Rounding.Floor:
      return negative;
    case Rounding.ZeroFiveUp:
      return kept % 5 === 0;
  }
}

export const enum Condition {
  Clamped = 1,
  ConversionSyntax = 2,
  DivisionByZero = 4,
  DivisionImpossible = 8,
  DivisionUndefined = 16,
  Inexact = 32,
  InvalidContext = 64,
  InvalidOperation = 128,
  FloatOperation = 256,
  Overflow = 512,
  Rounded = 1024,
  Subnormal = 2048,
  Underflow = 4096,
}

/** Stands for CPython's largest precision and exponent, 10**18 - 1, which no number here comes near. */
export const UNBOUNDED = 1e18;
const LARGEST_QUICK_PRECISION = 400;

export class Context {
  /** The conditions that operations have met since this was last cleared. */
  status = 0;
  clamp = false;
  precision = 0;
  /** A coefficient below this needs no rounding and has at most `quickDigits` digits. */
  quickLimit = 0n;
  quickDigits = 0;

  constructor(
    precision: number,
    public rounding = Rounding.HalfEven,
    public emin = -UNBOUNDED,
    public emax = UNBOUNDED,
  ) {
    this.setPrecision(precision);
  }

  setPrecision(precision: number): void {
    this.precision = precision;
    this.quickDigits = Math.min(precision, LARGEST_QUICK_PRECISION);
    this.quickLimit = pow10(this.quickDigits);
  }

  get etiny(): number {
    return this.emin - this.precision + 1;
  }

  get etop(): number {
    return this.emax - this.precision + 1;
  }

  /** A copy with a clear status. */
  withRounding(rounding: Rounding): Context {
    const copy = new Context(this.precision, rounding, this.emin, this.emax);
    copy.clamp = this.clamp;
    return copy;
  }

  /** Records a condition whose result is NaN. */
  invalid(condition = Condition.InvalidOperation): Dec {
    this.status |= condition;
    return NAN;
  }
}
