// Nested arithmetic whose operands keep one kind for a while, and then change it.

const KINDS = {
  small: ['0', '1', '2', '3', '7', '12', '30', '255'],
  signed: ['-9', '-1', '0', '-4', '5', '-256', '31'],
  edge: ['2**31 - 1', '-2**31', '2**30', '2**31', '2**32 - 1', '2**32', '46341', '33'],
  wide: ['2**53 - 1', '1 - 2**53', '2**52', '94906267', '10**12 + 39', '-10**15', '2**36 - 5', '2**33'],
  big: ['2**53', '-2**53', '2**64 + 1', '-10**30', '3'],
  float: ['0.5', '-2.25', '3.0', '1e-3', '7.5', '100.0'],
  odd: ['0.0', '-0.0', 'math.inf', 'math.nan', '1e308', '-1e308', '2.0**53'],
  mixed: ['0', '-3', '0.0', '1.5', '-0.0', '2**53 - 1', '4'],
  bool: ['True', 'False', '1'],
  other: ['None', "''", 'Wrapped(3)', '2'],
};
const LIKELY = ['small', 'small', 'signed', 'signed', 'float', 'float', 'mixed', ...Object.keys(KINDS)];
const NAMES = ['a', 'b', 'c', 'x', 'y', 'p.x', 'row[0]', 'row[-1]'];
const CONSTANTS = ['0', '1', '2', '3', '-1', '-5', '8', '10', '1000000007', '0.5', '2.0', '-0.0', 'True'];
const MASKS = ['1', '255', '0x7FFFFFFF', '0xFFFFFFFF', '0xF0F0F0F0', 'MASK', '0xFFFFFFFFFFFFFFFF'];
const MODULI = ['7', '256', '2**32', '1000000007', '2**35 - 31', '10**15 + 37', 'c'];
const COMPARISONS = ['<', '<=', '==', '!=', '>', '>='];

function expression(random, depth) {
  if (depth === 0 || random.chance(0.15)) return random.pick(random.chance(0.75) ? NAMES : CONSTANTS);
  const inner = () => expression(random, depth - 1);
  const binary = (symbols) => () => `(${inner()} ${random.pick(symbols)} ${inner()})`;
  return random.pick([
    binary(['+', '-', '*']),
    binary(['+', '-', '*']),
    binary(['+', '-', '*', '/']),
    binary(['//', '%']),
    binary(['&', '|', '^']),
    binary([...COMPARISONS, 'and', 'or']),
    () =>
      `(${inner()} ${random.pick(['<<', '>>'])} ${random.pick(['1', '13', '31', '32', '40', '(b % 70)', '(c & 31)'])})`,
    () => `(${inner()} & ${random.pick(MASKS)})`,
    () => `((${inner()} * ${inner()}${random.maybe(0.5, ` + ${inner()}`)}) % ${random.pick(MODULI)})`,
    () => `((${inner()}) ** ${random.pick(['2', '2', '3'])})`,
    () => `(${random.pick(['-', '-', 'not '])}${inner()})`,
    () => `${random.pick(['abs', 'int', 'float', 'math.floor', 'math.ceil', 'math.sqrt', 'same'])}(${inner()})`,
    () => `${random.pick(['min', 'max'])}(${random.several(2, 3, inner).join(', ')})`,
    () => `(${inner()} if ${inner()} < ${inner()} <= ${inner()} else ${inner()})`,
  ])();
}

function statement(random) {
  const value = () => expression(random, random.between(1, 3));
  const target = () => random.pick(['x', 'y', 'x', 'y', 'p.x', 'row[0]']);
  return random.pick([
    () => `${target()} = ${value()}`,
    () => `${target()} ${random.pick(['+', '-', '*'])}= ${value()}`,
    () => `x, y = ${value()}, ${value()}`,
    () => `if ${value()}: ${target()} = ${value()}`,
    () => `for _ in range(2): ${target()} += ${expression(random, 1)}`,
    () => `y = [${value()} for b in (a, c)][-1]`,
    () => `y = x + (x := ${value()})`,
  ])();
}

export function hotNumbers(random) {
  const kinds = random.several(3, 3, () => random.pick(LIKELY));
  if (random.chance(0.5)) kinds.fill(kinds[0]);
  const rows = random.several(3, 3, () => {
    const phase = random.several(5, 5, () => `(${kinds.map((kind) => random.pick(KINDS[kind])).join(', ')})`);
    kinds[random.between(0, 2)] = random.pick(LIKELY);
    return phase.join(', ');
  });
  return `MASK = 0xFFFFFFFF
same = lambda value: value
def f(a, b, c):
    x, y, p, row = a, b, Point(c, 0), [b, c]
    ${random.several(1, 3, () => statement(random)).join('\n    ')}
    return x, y, p.x, row
for arguments in ${rows.join(', ')}:
    show(f, *arguments)`;
}
