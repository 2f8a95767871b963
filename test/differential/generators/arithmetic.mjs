import { bool, float, int, number, real, smallInt } from './literals.mjs';

const ARITHMETIC = ['+', '-', '*', '/', '//', '%'];
const BITWISE = ['&', '|', '^'];
const COMPARISONS = ['<', '<=', '==', '!=', '>', '>='];

const OF_ONE_NUMBER = ['-a', '+a', '~a', 'not a', 'int(a)', 'float(a)', 'round(a)', 'hex(a)', 'a.bit_length()'];
const OF_ONE_REAL = ['abs(a)', 'a == a and hash(a)', 'a.as_integer_ratio()', 'math.floor(a)', 'math.sqrt(a)'];

const integer = (random) => (random.chance(0.1) ? bool(random) : int(random));

/** An operator, and operands for which its result stays small. */
function operation(random) {
  return random.pick([
    () => [number(random), random.pick(ARITHMETIC), number(random)],
    () => [int(random), random.pick(ARITHMETIC), int(random)],
    () => [integer(random), random.pick(BITWISE), integer(random)],
    () => [integer(random), random.pick(['<<', '>>']), random.between(-1, 70)],
    () => [integer(random), '**', random.between(0, 12)],
  ])();
}

/** The compiler treats constants, variables and augmented assignment differently, so try all of them. */
function binary(random) {
  const [a, operator, b] = operation(random);
  return `def update(a, b):
    a ${operator}= b
    return a
show(lambda: (${a}) ${operator} (${b}))
show(lambda a: a ${operator} (${b}), ${a})
show(update, ${a}, ${b})`;
}

function comparison(random) {
  const a = number(random);
  const b = random.chance(0.3) ? `float(${int(random)})` : random.pick([a, number(random), `(${a}) * 1.0`]);
  return `show(lambda a, b: [${COMPARISONS.map((operator) => `a ${operator} b`).join(', ')}], ${a}, ${b})
show(lambda a, b: (a == b, a != b), ${a}, ${b})`;
}

function expression(random, depth) {
  if (depth === 0) return random.pick(['a', 'b', 'c', `(${smallInt(random)})`]);
  const operator = random.pick([...ARITHMETIC, '+', '-', '*', 'and', 'or', '<']);
  return `(${expression(random, depth - 1)} ${operator} ${expression(random, random.between(0, depth - 1))})`;
}

const FORMS = [
  binary,
  binary,
  binary,
  comparison,
  (random) => `show(lambda a, b, c: ${expression(random, 3)}, ${real(random)}, ${real(random)}, ${real(random)})`,
  (random) => `show(lambda a: ${random.pick(OF_ONE_NUMBER)}, ${random.pick([int, float])(random)})`,
  (random) => `show(lambda a: ${random.pick(OF_ONE_REAL)}, ${real(random)})`,
  (random) => `show(${random.pick(['divmod', 'min', 'max'])}, ${real(random)}, ${real(random)})`,
  (random) => `show(round, ${real(random)}, ${random.between(-20, 20)})`,
  (random) => `show(pow, ${int(random)}, ${int(random)}, ${int(random)})`,
  (random) => `show(sum, [${random.several(0, 6, () => real(random)).join(', ')}])`,
  // The last digit of a float's power depends on the C library.
  (random) => `show(lambda a, b: format(a ** b, '.11g'), ${float(random)}, ${smallInt(random)})`,
];

export function arithmetic(random) {
  return random.pick(FORMS)(random);
}
