// Bitwise work on ints of about 64 bits, whose operands fit a word for a while and then may not.

const KINDS = {
  word: ['2**64 - 1', '2**63', '0x9E3779B97F4A7C15', '2**53', '2**53 - 1', '0xFFFFFFFF00000000', '2**32', '0', '77'],
  full: ['2**64 - 1', '0x8000000080000000', '0x94D049BB133111EB', '0x7FFFFFFFFFFFFFFF', '0x00FFFFFF7FFFFFFF'],
  beyond: ['2**64', '-1', '-2**63', '-2**53', '3**50', '-7**40', '2**64 - 1', '2**96 + 5'],
  odd: ['True', '2**60', 'Wrapped(3)', '0.5'],
};
const COUNTS = ['0', '1', '11', '31', '32', '33', '63'];
const ODD_COUNTS = ['64', '65', '96', '-1', 'True', '5000', '7'];
const CONSTANTS = ['1', '-1', '6364136223846793005', '0xBF58476D1CE4E5B9', '0x100000001B3', '-2**70 - 3', '2**80 + 1'];
const MASKS = [
  'MASK',
  'p.x',
  '2**64 - 1',
  '(1 << 48) - 1',
  '2**53 - 1',
  '2**54 - 1',
  '2**32 - 1',
  '0xFF << 56',
  '1',
  '0',
];
const MODULI = ['2**64', 'MODULUS', '2**63', '2**48', '2**65', '1', '6', '1000000007', '2**31', 'n', '2**61 - 1'];

function expression(random, depth) {
  if (depth === 0 || random.chance(0.1)) return random.pick(random.chance(0.8) ? ['a', 'b', 'x'] : CONSTANTS);
  const inner = () => expression(random, depth - 1);
  const binary = (symbols) => () => `(${inner()} ${random.pick(symbols)} ${inner()})`;
  const count = () => (random.chance(0.4) ? 'n' : random.pick([...COUNTS, '64', '70']));
  return random.pick([
    binary(['+', '-', '*']),
    binary(['&', '|', '^']),
    binary(['&', '|', '^']),
    () => `(${inner()} ${random.pick(['<<', '>>', '>>'])} ${count()})`,
    () => `(${inner()} ${random.pick(['&', '|', '^', '& ~'])} (${random.pick(['1', '3', '255'])} << n))`,
    () => `(${inner()} & (${random.pick(MASKS)}))`,
    () => `(${binary(['+', '-', '*'])()} & MASK)`,
    () => `(${inner()} % (${random.pick(MODULI)}))`,
    () => `(${random.pick(['-', '~'])}${inner()})`,
  ])();
}

export function hotWords(random) {
  const phase = (kinds, counts) => {
    const operands = [KINDS[random.pick(kinds)], KINDS[random.pick(kinds)], counts];
    return random.several(6, 6, () => `(${operands.map((choices) => random.pick(choices)).join(', ')})`);
  };
  const rows = [...phase(['word', 'full'], COUNTS), ...phase(Object.keys(KINDS), random.pick([COUNTS, ODD_COUNTS]))];
  const statement = () => `x ${random.pick(['', '', '^', '&'])}= ${expression(random, random.between(1, 4))}`;
  return `MASK, MODULUS = 2**64 - 1, 2**64
def f(a, b, n):
    x, p = b, Point(a, 0)
    ${random.several(1, 2, statement).join('\n    ')}
    return x, x == x + 0, hash(x), x / 2**${random.pick(['53', '64', '1'])}
for turn, arguments in enumerate([${rows.join(', ')}]):
    show(f, *arguments)
    if turn == 9: MASK, MODULUS = ${random.pick(['MASK, MODULUS', '2**40 - 1, 2**40', '-2, 2**64 + 1'])}`;
}
