// Code that runs often enough to be specialised, after which something that it may have assumed changes.
import { float, int, number, smallInt } from './literals.mjs';

const WARM_UP = 3000;

const SETTING = `scale = 3
def helper(v, offset=1, *, factor=2): return v * factor + offset
class Base:
    bias = 1
    def get(self, v): return v + self.bias
class Thing(Base):
    def __init__(self, size): self.size = size
class Other:
    size = bias = 0.25
    def get(self, v): return -v
thing = Thing(2)
table = [1, 2, 3, 4]`;

/** Each term of an expression, with the statements that change its meaning. They may use `value`. */
const TERMS = {
  scale: ['scale = value', 'del scale', "globals()['scale'] = value", 'globals().update(scale=value)'],
  'helper(x)': [
    'helper.__defaults__ = (value,)',
    'helper.__defaults__ = None',
    "helper.__kwdefaults__['factor'] = value",
    'helper = lambda v: value',
    'helper = Other().get',
  ],
  'helper(y, factor=3)': ['helper.__defaults__ = (value,)', 'helper = lambda factor, v=0: v', 'helper = dict'],
  'thing.size': [
    'thing.size = value',
    'del thing.size',
    'thing = Other()',
    "thing.__dict__['size'] = value",
    "thing.__dict__ = {'size': value}",
    'Base.size = property(lambda self: value)',
    'Thing.__getattribute__ = lambda self, name: value',
  ],
  'thing.get(x)': [
    'Base.bias = value',
    'Thing.bias = value',
    'Base.get = lambda self, v: value',
    'Thing.get = staticmethod(lambda v: value)',
    'thing.get = lambda v: value',
    'thing.__class__ = Other',
    'del Base.get',
    "Thing.__bases__ = (type('Swapped', (Base,), {'bias': value}),)",
  ],
  'Thing(y).size': [
    "Thing.__init__ = lambda self, size: setattr(self, 'size', value)",
    'Thing.__new__ = lambda cls, size: Other()',
    'Base.__setattr__ = lambda self, name, _: object.__setattr__(self, name, value)',
  ],
  'table[i % 4]': ['table[2] = value', 'table.pop()', 'table = tuple(table)', 'table = dict.fromkeys(range(4), value)'],
  'len(table)': ['table.append(0)', "table = 'a😀'", 'len = lambda v: value', 'builtins.len = lambda v: value'],
  'abs(x)': ['abs = lambda v: value', 'builtins.abs = lambda v: value', 'del builtins.abs'],
  'max(x, y)': ['max = min', 'builtins.max = min'],
  'isinstance(thing, Base)': ['thing = Other()', 'thing.__class__ = Other', 'Base = Other'],
  'sum(k for k in range(3))': ['range = lambda n: [value] * n', 'builtins.range = lambda n: [value]', 'sum = max'],
  'math.floor(x)': ['math.floor = math.ceil', 'math.floor = lambda v: value'],
};

function expression(random, terms) {
  const join = (left, right) => `(${left} ${random.pick(['+', '+', '-', '-', '*', '//', '%', '/'])} ${right})`;
  return random.subset([...terms, 'x', 'y'], 1).reduce(join);
}

const oddValue = (random) => random.pick([number, number, int, float, () => 'Wrapped(5)', () => 'None'])(random);
const tameValue = (random) => random.pick([`${random.between(1, 50)}`, `${random.between(1, 50)}.5`]);

function assumptionsChange(random) {
  const terms = random.several(1, 3, () => random.pick(Object.keys(TERMS)));
  const change = random.pick(TERMS[random.pick(terms)]);
  const result = expression(random, terms);
  // Inside the loop, the change comes while specialised code is running.
  const body = random.pick([`total += ${result}`, 'total += step(x, y, i)']);
  const at = random.pick([WARM_UP - 5, -1]);
  return `${SETTING}
def change(value):
    global scale, helper, thing, table, Base, len, abs, max, range, sum
    ${change}
def step(x, y, i): return ${result}
def loop(x, y, count):
    total = 0
    for i in range(count):
        if i == ${at}: change(${tameValue(random)})
        ${body}
    return total
x, y = ${tameValue(random)}, ${tameValue(random)}
show(loop, x, y, ${WARM_UP})
show(loop, ${oddValue(random)}, y, 3)
show(change, ${oddValue(random)})
show(loop, x, y, 5)
show(step, x, ${oddValue(random)}, 2)
restore_globals()`;
}

const UPDATES = [
  'a += b',
  'a -= b * i',
  'a, b = b, a',
  'a = a * 3 % MOD',
  'a = (a * b + i) % MOD',
  'b = -b',
  'b = a // (i + 1)',
  'b = b / 2',
  'a = (a << 5 ^ a >> 3) & (MOD - 1)',
  'a = a if a > b else b + 1',
  'b = i < a',
  'cells[i % 3] += a',
  'b = cells[-1] % 1000',
];

/** Locals that outgrow a representation, or change type, in the middle of a loop. */
function typesDrift(random) {
  const updates = random.several(1, 4, () => random.pick(UPDATES));
  const modulus = random.pick(['1000', '2**31', '2**32', '(2**53 - 1)', '2**64']);
  const loop = random.pick(['for i in range(count):', 'i = -1\n    while (i := i + 1) < count:']);
  const start = () => random.pick([smallInt, smallInt, int, tameValue])(random);
  return `def drift(a, b, count):
    cells = [0, 0, 0]
    ${loop}
        ${updates.join('\n        ').replaceAll('MOD', modulus)}
        if i == ${WARM_UP - 9}: ${random.pick('ab')} = ${oddValue(random)}
        if not -1e40 < a < 1e40 or not -1e40 < b < 1e40: a, b = 1, 2
    return a, b, i, cells
show(drift, ${start()}, ${start()}, ${WARM_UP - 10})
show(drift, ${start()}, ${start()}, ${WARM_UP})
show(drift, ${oddValue(random)}, ${oddValue(random)}, ${random.between(0, 4)})`;
}

export function hotCode(random) {
  return random.pick([assumptionsChange, assumptionsChange, typesDrift])(random);
}
