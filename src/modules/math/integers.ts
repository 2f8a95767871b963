/** The functions of ints. */
import {
  asInt,
  asRest,
  bitLength,
  checkBits,
  compactInt,
  countSteps,
  def,
  type Int,
  intAbs,
  intAdd,
  intFloorDiv,
  intGcd,
  intLShift,
  intMul,
  intRShift,
  intSub,
  type NativeFunction,
  noneOr,
  overflowError,
  toIndex,
  valueError,
} from '../../runtime/index.ts';
import { direct } from './elementary.ts';

const MAX_LONG = 9223372036854775807n;
const NEARLY_EXACT = 1n << 100n;
const SHORT_RUN = 16;

/** `top * (top - 1) * ...`, in balanced halves, which keeps the multiplications quick. */
function fallingProduct(top: Int, count: number): Int {
  if (count > SHORT_RUN) {
    const half = Math.floor(count / 2);
    return intMul(fallingProduct(top, half), fallingProduct(intSub(top, half), count - half));
  }
  countSteps(count);
  let product: Int = 1;
  for (let i = 0; i < count; i++) product = intMul(product, intSub(top, i));
  return product;
}

function arrangements(n: Int, k: Int): Int {
  if (k > SHORT_RUN) checkBits(Number(k) * (bitLength(n) - 2));
  return fallingProduct(n, Number(k));
}

/** Those that have been needed, of the first few. */
const smallFactorials: Int[] = [1];
const MOST_KEPT_FACTORIAL = 128;

function factorial(n: Int): Int {
  if (n < 0) throw valueError('factorial() not defined for negative values');
  if (n > MAX_LONG) throw overflowError(`factorial() argument should not exceed ${MAX_LONG}`);
  if (typeof n !== 'number' || n > MOST_KEPT_FACTORIAL) return arrangements(n, n);
  for (let i = smallFactorials.length; i <= n; i++) smallFactorials.push(intMul(smallFactorials[i - 1], i));
  return smallFactorials[n];
}

function checkCounts(n: Int, k: Int): void {
  if (n < 0 || k < 0) throw valueError(`${n < 0 ? 'n' : 'k'} must be a non-negative integer`);
}

function perm(n: Int, k: Int | undefined): Int {
  if (k === undefined) return factorial(n);
  checkCounts(n, k);
  if (k > n) return 0;
  if (k > MAX_LONG) throw overflowError(`k must not exceed ${MAX_LONG}`);
  return arrangements(n, k);
}

function choose(n: Int, k: number): Int {
  if (k <= 4 * SHORT_RUN) return intFloorDiv(fallingProduct(n, k), fallingProduct(k, k));
  const half = Math.floor(k / 2);
  return intFloorDiv(intMul(choose(n, half), choose(intSub(n, half), k - half)), choose(k, half));
}

/** Each step gives the count for one more thing, so it divides exactly. Undefined once a product is not safe. */
function chooseFew(n: number, k: number): number | undefined {
  let count = 1;
  for (let i = 0; i < k; i++) {
    count *= n - i;
    if (count > Number.MAX_SAFE_INTEGER) return undefined;
    count /= i + 1;
  }
  return compactInt(count);
}

function comb(n: Int, k: Int): Int {
  checkCounts(n, k);
  if (k > n) return 0;
  const few = typeof n === 'number' && typeof k === 'number' ? chooseFew(n, Math.min(k, n - k)) : undefined;
  if (few !== undefined) return few;
  const rest = intSub(n, k);
  const fewer = rest < k ? rest : k;
  if (fewer > MAX_LONG) throw overflowError(`min(n - k, k) must not exceed ${MAX_LONG}`);
  checkBits(Number(fewer) * Math.max(1, bitLength(n) - bitLength(fewer) - 1));
  return choose(n, Number(fewer));
}

/** The root of the top half of the bits, then one step of Newton's method, leaves at most one too many. */
function isqrt(n: Int): Int {
  if (n < 0) throw valueError('isqrt() argument must be nonnegative');
  let root: Int;
  if (typeof n === 'number') root = Math.floor(Math.sqrt(n));
  // The root of the nearest float is within a quarter of the true root.
  else if (n < NEARLY_EXACT) root = Math.round(Math.sqrt(Number(n)));
  else {
    const shift = (bitLength(n) - 3) >> 2;
    const estimate = intLShift(intAdd(isqrt(intRShift(n, 2 * shift)), 1), shift);
    root = intRShift(intAdd(estimate, intFloorDiv(n, estimate)), 1);
  }
  return intMul(root, root) > n ? intSub(root, 1) : root;
}

function lcm(a: Int, b: Int): Int {
  return a === 0 || b === 0 ? 0 : intAbs(intMul(intFloorDiv(a, intGcd(a, b)), b));
}

function folding(name: string, doc: string, start: Int, combine: (a: Int, b: Int) => Int): NativeFunction {
  const callable = def(`${name}(*integers)`, doc, [asRest], (integers) =>
    integers.reduce<Int>((result, next) => combine(result, toIndex(next)), start),
  );
  callable.c2 = (a, b) => combine(toIndex(a), toIndex(b));
  return callable;
}

export function integerFunctions(): NativeFunction[] {
  return [
    folding('gcd', 'Return the greatest common divisor.', 0, intGcd),
    folding('lcm', 'Return the least common multiple.', 1, lcm),
    direct('isqrt', 'Return the square root, rounded down.', (n) => isqrt(toIndex(n))),
    def('factorial(n, /)', 'Return the product of the ints from 1 to n.', [asInt], factorial),
    def('perm(n, k=None, /)', 'Count the ordered choices of k things from n.', [asInt, noneOr(asInt)], perm),
    def('comb(n, k, /)', 'Count the unordered choices of k things from n.', [asInt, asInt], comb),
  ];
}
