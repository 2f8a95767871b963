// Python source for values, chosen to sit where a representation changes.

const BIT_MARKS = [15, 16, 26, 27, 30, 31, 31, 32, 32, 52, 53, 53, 53, 54, 61, 62, 63, 63, 64, 64, 100, 128];

const SPECIAL_FLOATS = [
  ...'0.0 -0.0 1.0 -1.0 0.5 1.5 2.5 -2.5 0.1 0.125 2.675 9.995 999999.5 1e-4 1e-5 1e15 1e16 1e21 1e22 1e23'.split(' '),
  ...'2147483648.0 9007199254740992.0 9007199254740994.0 9.223372036854776e18 1e308 -1e308 5e-324'.split(' '),
  ...["float('inf')", "float('-inf')", "float('nan')"],
];

const STRINGS = ["''", "'a'", "'hello'", "'two words'", `"it's"`, "'é\\n'", "'日本語'", "'a😀b𝒳'", "'\\ud800x'"];

export function smallInt(random) {
  return String(random.between(-9, 12));
}

export function int(random) {
  if (random.chance(0.35)) return smallInt(random);
  const mark = 1n << BigInt(random.pick(BIT_MARKS));
  const size = random.chance(0.6) ? mark + BigInt(random.between(-2, 2)) : (mark * BigInt(random.next32())) >> 32n;
  return String(random.chance(0.4) ? -size : size);
}

export function float(random) {
  if (random.chance(0.45)) return random.pick(SPECIAL_FLOATS);
  const digits = `${random.between(-999, 999)}.${random.between(0, random.pick([0, 9, 999, 999_999_999]))}`;
  return digits + random.maybe(0.3, `e${random.between(-25, 25)}`);
}

export function bool(random) {
  return random.pick(['True', 'False']);
}

export function complex(random) {
  const part = () => random.pick([smallInt, float])(random);
  return `complex(${part()}, ${part()})`;
}

export function real(random) {
  return random.pick([int, int, int, int, float, float, float, bool])(random);
}

export function number(random) {
  return random.chance(0.08) ? complex(random) : real(random);
}

export function string(random) {
  return random.pick(STRINGS);
}

export function tuple(items) {
  return `(${items.join(', ')}${items.length === 1 ? ',' : ''})`;
}
