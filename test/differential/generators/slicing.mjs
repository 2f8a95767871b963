import { bool, int, smallInt } from './literals.mjs';

const MUTABLE = ['list(range(8))', '[]', '[1.5, None, "x"]', 'bytearray(b"abcdefg")'];
const IMMUTABLE = [
  '"abcdefgh"',
  '""',
  '"a😀b𝒳cé日"',
  'b"abcdefg"',
  'tuple(range(7))',
  'range(10)',
  'range(20, -5, -3)',
];

function index(random) {
  if (random.chance(0.85)) return smallInt(random);
  return random.pick([int, int, bool, () => 'None', () => `Index(${smallInt(random)})`, () => '1.0'])(random);
}

function subscript(random) {
  if (random.chance(0.2)) return index(random);
  const step = random.chance(0.85) ? random.between(-3, 3) : index(random);
  return `${random.maybe(0.7, index(random))}:${random.maybe(0.7, index(random))}${random.maybe(0.5, `:${step}`)}`;
}

function change(random) {
  const value = random.pick([`range(65, ${random.between(65, 69)})`, '[70, 71]', 'b"xyz"', 'items', '[]', '66']);
  const statement = random.chance(0.3) ? `del items[${subscript(random)}]` : `items[${subscript(random)}] = ${value}`;
  return `def change(items):
    ${statement}
    return items
show(change, ${random.pick(MUTABLE)})`;
}

const read = (random) => `show(lambda items: items[${subscript(random)}], ${random.pick([...MUTABLE, ...IMMUTABLE])})`;

const FORMS = [
  read,
  read,
  change,
  change,
  (random) => `show(slice(${index(random)}, ${index(random)}, ${index(random)}).indices, ${random.between(0, 12)})`,
  (random) => `show(lambda: range(${int(random)}, ${int(random)}, ${int(random)})[${subscript(random)}])`,
  (random) => `show(lambda: memoryview(b"abcdefg")[${smallInt(random)}::${random.between(-3, 3)}].tolist())`,
];

export function slicing(random) {
  return random.pick(FORMS)(random);
}
