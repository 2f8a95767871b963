// One tiny function, called with operands that change little by little, so that each of its guards fails in turn.

const INTS = '0 1 2 3 -1 -2 5 7 -8 31 32 64 255 2**31-1 -2**31 2**32 2**53-1 -2**53 2**64'.split(' ');
const FAMILIES = {
  // Small enough for an index, a count or a power.
  s: '0 0 1 1 2 2 3 9 -1 -1 -2 -3 -9 True Index(1)'.split(' '),
  i: [...INTS, 'True', 'False'],
  n: [...INTS, ...'0.0 -0.0 0.5 1.0 -2.5 3.0 1e308 math.inf True Real(1.5) Wrapped(2)'.split(' ')],
  t: ["''", "'a'", "'b'", "'abc'", "'é'", "'a😀'", "'😀'", "'\\ud800'", "'\\uffff'", "Text('a')", "b'a'"],
  q: [
    ...['[]', '[1]', '[1, 2]', '[1, 2, 3]', '[0.5, 1.5]', '[0.5, 1.5, 2.5]', '[1, 2.5, True]', '[2**53 - 1, 2]', '()'],
    ...[
      '(1, 2)',
      '(1, 2, 3)',
      '(0.5, 1)',
      '(1, 2, 3, 4, 5, 6)',
      "'ab'",
      "'abc'",
      "'a😀'",
      "b'ab'",
      "bytearray(b'abc')",
    ],
    ...[
      'range(2)',
      'range(5, 0, -2)',
      'Row([1, 2])',
      'Pair(1, 2)',
      '{0: 1, 1: 2.5}',
      '[0.1, 0.2, 0.3, 1]',
      '[None, 0]',
    ],
  ],
  d: [
    ...[
      '{}',
      '{0: 1, 1: 2}',
      "{'a': 1, 'b': 0.5}",
      '{1.0: 5, (1, 2): 3}',
      "{(0, 1): 1, (1, 'a'): 2}",
      '{1, 2}',
      "{'a'}",
    ],
    ...['defaultdict(int)', 'Lenient(a=1)', 'frozenset([(1, 2), 0])'],
  ],
  k: ['0', '1', '2', '1.0', 'True', "'a'", "'b'", "Text('a')", '(1, 2)', 'None', '[]', '2**60'],
  o: [
    ...['Box(1)', 'Box(2)', 'Box(0)', 'Box(-1)', 'Box(2.5)', 'Box(True)', 'Box(None)', 'Box(NotImplemented)', 'Sub(1)'],
    ...['Sub(0.5)', 'opened(Box(3))', 'opened(Sub(3))', 'Box(2**64)', "Box('a')"],
  ],
};
const ANYTHING = ['None', 'True', '2.5', '1', "'a'", '[1]', '(1, 2)', 'Box(1)'];

const OPERATORS = ['+', '-', '*', '/', '//', '%', '<', '<=', '==', '!=', '>', 'and', 'or'];

/** `$q` is a parameter from family `q`, and so on. `@` is an operator. The last line gives the result. */
const OPERATIONS = [
  ...['$n @ $n', '($n @ $n) @ $n', '$i @ $i', '($i @ $i) % 1000', '$i & $i | $i', '$i ^ ~$i', '$i << $s', '$i >> $s'],
  ...['$n ** $s', '$n ** 2', '-$n', 'abs($n)', 'int($n)', 'float($n)', 'min($n, $n)', 'max($n, 1, $n)', 'not $n'],
  ...['math.floor($n)', 'math.sqrt($n)', '$n < $n <= $n', "f'{$i}{$t}'", 'chr($i)', 'ord($t)', '$t + $t', '$t < $t'],
  ...['$t == $k', '$t in $t', '$t[$s]', '$t[$s:$s]', 'len($t)', '$q[$s]', '$q[$s]', '$q[-1]', '$q[1]', '$q[$s:]'],
  ...['len($q)', 'not $q', '$k in $q', "$k in (1, 'a', None)", 'a, b = $q; b, a', 'a, *b = $q; b, a', '$q + $q'],
  ...['a = $q; a[$s] = $n; a', 'a = $q; a[$s] += $n; a', 'a = $q; a[:$s] = $q; a', 'a = $q; del a[$s]; a'],
  ...['a = $q; a.append($n); a[0], a[-1]', '[k for k in $q]', '[k @ 2 for k in reversed($q)]', '[$n, $n]'],
  ...['[k for k in enumerate($q, $s)]', '[k for k in zip($q, $q)]', '[k for k in range($s, $s, $s)]', 'max(*$q)'],
  ...['sum(k for k in $q)', 'sum(k @ $n for k in $q)', 'any(k for k in $q)', 'all(k for k in $q)', 'first(*$q)'],
  ...['min(k for k in $q)', 'max(k for k in $q if k)', 'next(k for k in $q)', 'sorted(k for k in $q)', 'first(**$d)'],
  ...["'-'.join(k for k in $q)", 'tuple(k for k in $q)', 'any(k for k in ($o, $o))', 'max(k for k in ($o, $o))'],
  ...['sum(k for k in ($n, $n, $n))', '$d[$k]', '$d[$k, $k]', '$d.get($k, 7)', '$k in $d', '($k, $k) in $d', 'len($d)'],
  ...['a = $d; a[$k] = $n; len(a), a[1]', 'a = $d; a[$k, $s] = 1; a', 'a = $d; a.add($k); len(a)'],
  ...['[k for k in $d.items()]', 'isinstance($k, (int, str))', 'type($k).__name__', '$k is None', '$k == $k'],
  ...['$o @ $o', '$o @ $n', '$n @ $o', '-$o', 'not $o', 'len($o)', '$o[$s]', '$k in $o', '$o($n)', '$o.v @ $n'],
  ...['$o.value', '$o.action($n)', '$o.action(v=$n)', '$o.method($n)', '$o.described($n)', '$o.made($n).v'],
  ...[
    'a = $o; a.v = $n; a.v, vars(a)',
    'a = $o; a.v += $n; a.v',
    'a = $o; a.value = $n; a.v',
    'a = $o; a[$s] = $n; a.v',
  ],
  ...['a = $o; a += $o; a', 'Box($k).v', 'Sub(v=$n).v', 'isinstance($o, Sub)', '[k for k in $o]', '$o.parent($n)'],
  'match $o:\n    case Sub(v=int(a)): pass\n    case Box(a): a = [a]\n    case _: a = 0\na',
  'match $q:\n    case [1, a]: pass\n    case [_, _, *a]: pass\n    case _: a = 0\na',
  'with $o as a: a = a @ $n\na',
];

/** Each has an effect before its guards, so that one which fails has to leave from inside the inlined call. */
const RESULTS = ['self.v', 'self.v + 1', 'self.v > 0', 'self.v if isinstance(self.v, (int, float)) else self.v'];
const MEMBERS = [
  [/@|\+=|sum|max/, ['add', 'radd', 'sub', 'mul', 'lt', 'gt', 'eq'].map((name) => `def __${name}__(self, other)`)],
  [/-\$o/, ['def __neg__(self)']],
  [/not|len|any|@/, ['def __bool__(self)', 'def __len__(self)']],
  [/\[\$s/, ['def __getitem__(self, k)', 'def __setitem__(self, k, v)']],
  [/k in/, ['def __contains__(self, k)']],
  [/o\(/, ['def __call__(self, v)']],
  [/with/, ['def __enter__(self)', 'def __exit__(self, *_)']],
  [/method|parent/, ['def method(self, v)']],
];

function classes(random, template) {
  const body = (result = random.pick(RESULTS)) =>
    `: ${random.pick(['Box.uses += 1', 'notes.clear()'])}; return ${result}`;
  const members = MEMBERS.flatMap(([uses, heads]) => (uses.test(template) ? random.subset(heads, 0.8) : []));
  const extras = {
    value: `value = property(get, put)`,
    action: `@property\n    def action(self)${body('first if self.v + 1 else str')}`,
    described: `described = Described()`,
    made: `@classmethod\n    def made(cls, v): return cls(v + 1)`,
    'in $o]': `def __iter__(self): yield self.v; yield self.v + 1`,
  };
  const used = Object.keys(extras).filter((name) => template.includes(name));
  const lines = [...members.map((head) => head + body()), ...used.map((name) => extras[name])];
  return `class Described:
    def __get__(_, self, owner)${body('first if self.v + 1 else str')}
class Box:
    uses, __match_args__ = 0, ('v',)
    def __init__(self, v): self.v = v
    def __repr__(self): return f'{type(self).__name__}({self.v!r})'
    def get(self)${body()}
    def put(self, v): Box.uses += 1; self.v = v + 1
    ${lines.join('\n    ')}
class Sub(Box):
    def parent(self, v): self.w = 1; a = super(${random.maybe(0.5, 'Sub, self')}).method(v); self.v = v; return a, self.v`;
}

export function hotOperations(random) {
  const template = random.pick(OPERATIONS);
  const families = [];
  // A str or a list must not be repeated a huge number of times.
  const operators =
    /\$[qo]/.test(template) && template.includes('$n') ? OPERATORS.filter((one) => one !== '*') : OPERATORS;
  const lines = template
    .replace(/\$(\w)/g, (_, family) => `x${families.push(FAMILIES[family]) - 1}`)
    .replace(/@/g, () => random.pick(operators))
    .split(/; |\n/);
  const row = families.map((family) => random.pick(family));
  const rows = random.several(6, 14, () => {
    const i = random.between(0, row.length - 1);
    const isWild = random.chance(0.06) && !/\*/.test(lines.join());
    if (random.chance(0.6)) row[i] = random.pick(isWild ? ANYTHING : families[i]);
    return `(${row.join(', ')},)`;
  });
  const result = lines.pop();
  const source = `def operation(${row.map((_, i) => `x${i}`).join(', ')}):
    ${[...lines, `return ${result}`].join('\n    ')}
rows = lambda: [${rows.join(', ')}]`;
  const setting = /Box|Sub/.test(source) ? `${classes(random, template)}\n` : '';
  return `run_operation(r'''${setting}${source}\n''', ${random.between(1, rows.length)})`;
}
