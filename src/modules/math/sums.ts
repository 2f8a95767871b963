/** Sums, products and lengths over many numbers. */
import {
  asRest,
  asValue,
  binary,
  binaryExponent,
  countSteps,
  def,
  extendedRoot,
  floatType,
  forEach,
  hypotenuse,
  intAdd,
  intMul,
  iterate,
  type NativeFunction,
  Op,
  optionalValue,
  overflowError,
  PyFloat,
  PyTuple,
  productError,
  scaleByTwo,
  sumError,
  toArray,
  toFloat,
  typeOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { isInfinite } from './shared.ts';

/** An exact sum, as floats that don't overlap, from the smallest up (Shewchuk). */
class ExactSum {
  private readonly parts: number[] = [];
  private count = 0;

  add(addend: number): void {
    const { parts } = this;
    let carried = addend;
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      const part = parts[i];
      const sum = carried + part;
      const lost = Math.abs(carried) < Math.abs(part) ? carried - (sum - part) : part - (sum - carried);
      if (lost !== 0) parts[kept++] = lost;
      carried = sum;
    }
    if (!Number.isFinite(carried)) throw overflowError('intermediate overflow in fsum');
    if (carried !== 0) parts[kept++] = carried;
    this.count = kept;
  }

  rounded(): number {
    const { parts } = this;
    let total = 0;
    let lost = 0;
    let left = this.count;
    while (left > 0 && lost === 0) {
      const sum = total + parts[--left];
      lost = parts[left] - (sum - total);
      total = sum;
    }
    // What looked like a tie is not one if the smaller parts push the same way.
    const isPastTie = left > 0 && lost < 0 === parts[left - 1] < 0 && total + 2 * lost - total === 2 * lost;
    return isPastTie ? total + 2 * lost : total;
  }
}

function fsum(iterable: Value): PyFloat {
  let exact = new ExactSum();
  let special = 0;
  let infinities = 0;
  forEach(iterable, (item) => {
    const x = toFloat(item);
    if (Number.isFinite(x)) return exact.add(x);
    special += x;
    if (isInfinite(x)) infinities += x;
    exact = new ExactSum();
  });
  if (infinities !== infinities) throw valueError('-inf + inf in fsum');
  return new PyFloat(special === 0 ? exact.rounded() : special);
}

function prod(iterable: Value, start: Value = 1): Value {
  let product = start;
  forEach(iterable, (item) => {
    product =
      typeof product === 'number' && typeof item === 'number' ? intMul(product, item) : binary(Op.mul, product, item);
  });
  return product;
}

/** Splitting a huge factor would overflow, so it is scaled down first. */
function anyProductError(a: number, b: number, product: number): number {
  const error = productError(a, b, product);
  if (Number.isFinite(error)) return error;
  const [larger, smaller] = Math.abs(a) > Math.abs(b) ? [a, b] : [b, a];
  return productError(larger / 2 ** 64, smaller, product / 2 ** 64) * 2 ** 64;
}

/** A sum of products in three times a float's precision. */
class ProductSum {
  private high = 0;
  private middle = 0;
  private low = 0;
  isUsed = false;

  /** Declines anything but a float times a float or an int, with a finite result. */
  tryAdd(left: Value, right: Value): boolean {
    if (typeOf(left) !== floatType && typeOf(right) !== floatType) return false;
    const a = plainFloat(left);
    const b = plainFloat(right);
    const product = a * b;
    const high = this.high + product;
    if (!Number.isFinite(high)) return false;
    const error = anyProductError(a, b, product);
    const partial = this.middle + error;
    const lost = sumError(this.high, product, high);
    const middle = partial + lost;
    this.low += sumError(this.middle, error, partial) + sumError(partial, lost, middle);
    this.high = high;
    this.middle = middle;
    this.isUsed = true;
    return true;
  }

  addedTo(total: Value): Value {
    if (!this.isUsed) return total;
    const sum = this.middle + this.high;
    return binary(Op.add, total, new PyFloat(this.low + sumError(this.middle, this.high, sum) + sum));
  }
}

/** NaN for anything but an exact float, int or bool. */
function plainFloat(value: Value): number {
  if (typeof value !== 'object') return typeof value === 'string' ? Number.NaN : Number(value);
  return value.type === floatType ? (value as PyFloat).value : Number.NaN;
}

function sumprod(p: Value, q: Value): Value {
  const lefts = iterate(p);
  const rights = iterate(q);
  let total: Value = 0;
  let floats: ProductSum | undefined = new ProductSum();
  for (;;) {
    countSteps(1);
    const left = lefts.next();
    const right = rights.next();
    if ((left === undefined) !== (right === undefined)) throw valueError('Inputs are not the same length');
    if (left === undefined || right === undefined) return floats?.addedTo(total) ?? total;
    if (
      typeof left === 'number' &&
      typeof right === 'number' &&
      typeof total === 'number' &&
      floats?.isUsed === false
    ) {
      total = intAdd(total, intMul(left, right));
    } else if (!floats?.tryAdd(left, right)) {
      total = binary(Op.add, floats?.addedTo(total) ?? total, binary(Op.mul, left, right));
      floats = undefined;
    }
  }
}

function norm(coordinates: readonly number[]): PyFloat {
  countSteps(coordinates.length);
  if (coordinates.length === 2) return new PyFloat(hypotenuse(coordinates[0], coordinates[1]));
  if (coordinates.some(isInfinite)) return new PyFloat(Number.POSITIVE_INFINITY);
  let largest = 0;
  for (const x of coordinates) largest = Math.max(largest, Math.abs(x));
  if (!(largest > 0)) return new PyFloat(largest);
  const exponent = binaryExponent(largest);
  let high = 0;
  let low = 0;
  for (const coordinate of coordinates) {
    const x = scaleByTwo(coordinate, -exponent);
    const square = x * x;
    low += sumError(high, square, high + square) + productError(x, x, square);
    high += square;
  }
  return new PyFloat(scaleByTwo(extendedRoot(high, low), exponent));
}

function dist(p: Value, q: Value): PyFloat {
  const from = p instanceof PyTuple ? p.view() : toArray(p);
  const to = q instanceof PyTuple ? q.view() : toArray(q);
  if (from.length !== to.length) throw valueError('both points must have the same number of dimensions');
  return norm(from.map((x, i) => toFloat(x) - toFloat(to[i])));
}

export function sumFunctions(): NativeFunction[] {
  const hypot = def('hypot(*coordinates)', 'Return the distance from the origin.', [asRest], (all) =>
    norm(all.map(toFloat)),
  );
  hypot.c2 = (x, y) => new PyFloat(hypotenuse(toFloat(x), toFloat(y)));
  return [
    hypot,
    def('dist(p, q, /)', 'Return the distance between two points.', [asValue, asValue], dist),
    def('fsum(seq, /)', 'Sum floats exactly, and round once.', [asValue], fsum),
    def('prod(iterable, /, *, start=1)', 'Multiply the items together.', [asValue, optionalValue], prod),
    def('sumprod(p, q, /)', 'Sum the products of matching items.', [asValue, asValue], sumprod),
  ];
}
