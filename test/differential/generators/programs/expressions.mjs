// Expressions that usually give a number. `PARTS` says what each `$x` in a template stands for.
import { fill } from './scope.mjs';

const ATOMS = ['a', 'a', 'b', 'b', 'c', 'c', 'n', '1', '2', '7', '0.5', 'scale'];
const ERRORS = ['Oops', 'Oops', 'Worse', 'ValueError', 'KeyError', 'StopIteration'];

function madeBy(scope, kind, depth) {
  const name = scope.callee(kind);
  return name && `${name}(${expression(scope, depth)}, ${scope.random.pick(ATOMS)}, n)`;
}

export const partsOf = (s, depth) => ({
  e: () => expression(s, depth),
  // An expression inside a comprehension or lambda, where `k` is bound.
  k: () => `(k ${s.random.pick('+-')} ${expression(s.nested(), depth)})`,
  t: () => condition(s, depth),
  i: () => iterable(s, depth),
  // The source of a generator expression. A traceback would keep it alive in CPython, so it is kept in any case.
  j: () => s.random.pick([...PLAIN_ITERABLES, 'keep($g)'].map((one) => () => fill(one, partsOf(s, 0))))() ?? 'xs',
  v: () => s.random.pick('abc'),
  o: () => s.random.pick(['p', 'p', 'q', 'things[n % 3]']),
  a: () => s.random.pick('xy'),
  m: () => s.random.pick(['+', '+', '-']),
  x: () => s.random.pick(ERRORS),
  // A turn of the main loop, by which most code has been specialised without this path.
  w: () => s.random.pick([`n == ${s.random.between(2, 7)}`, `n > ${s.random.between(2, 6)}`, 'n % 2', 'n % 3 == 0']),
  f: () => s.callee('function'),
  g: () => madeBy(s, 'generator', 0),
  c: () => madeBy(s, 'coroutine', 0),
  r: () => madeBy(s, 'stream', 0),
});

const forms = (...templates) => templates.map((template) => (s, depth) => fill(template, partsOf(s, depth)));
export const only = (test, list) => list.map((form) => (s, depth) => test(s) && form(s, depth));
export const isGenerator = ({ kind }) => kind === 'generator';
export const isAsync = ({ kind }) => kind === 'coroutine' || kind === 'stream';

const THEMES = {
  numbers: [
    ...forms('($e $m $e)', '($e $m $e)', '($e * 3)', '($e * 0.5)', '($e // 2)', '($e % 5)', '($e / 4)', '(-$e)'),
    ...forms('($e if $t else $e)', '($e or $e)', '($e and $e)', 'abs($e)', 'min($e, $e)', 'max($e, $e)', 'int($e)'),
    ...forms('float($e)', '($t)', 'values[n % 8]', 'values[n % 8]', '($e, $e)[n % 2]', 'divmod($e, 3)[1]'),
    ...only((s) => !s.isNested, forms('($v := $e)')),
  ],
  calls: [
    ...forms('$f($e, $e, n)', '$f($e, $e, n)', '$f($e, n=n, b=$e)', '$f(*($e, $e), n)', "$f($e, **{'n': n})"),
    ...forms('poke($e)', 'poke($e)', 'helper($e)', 'helper($e, by=$e)', 'wrapped($e, by=2)', '(lambda k: $k)($e)'),
    ...forms('counter($e)', '(helper if $w else poke)($e)', 'where($e)'),
  ],
  classes: [
    ...forms('$o.$a', '$o.$a', '$o.$a', '$o.size', '$o.bias', '$o.get($e)', '$o.get(by=$e)', 'Thing.bias', '$o($e)'),
    ...forms('Thing($e, $e).$a', 'Slim($e, y=$e).size', '($o + $o).$a', '$o[$e]', 'Base.get($o, $e)', 'len($o)'),
    ...forms("getattr($o, 'z', $e)", "hasattr($o, 'x')", 'isinstance($o, Thing)', '($o < $o)', '$o.make($e).$a'),
    ...forms('(type($o) is Thing)', '($o == $o)', "getattr($o, 'xy'[n % 2])"),
  ],
  containers: [
    ...forms('xs[n % 3]', 'xs[0]', 'xs[-1]', 'len(xs)', 'table[n % 3]', 'table.get(n, $e)', 'len(table)', 'sum(xs)'),
    ...forms('($e in xs)', '(n in table)', '[$e, $e][1]', 'xs[1:][0]', 'max(xs)', '{(n, 1): $e}[n, 1]', 'shared[1]'),
    ...forms('[$k for k in $i][-1]', 'len({$k for k in $i})', 'sum({k: $k for k in $i}.values())', 'xs.count($e)'),
    ...forms('sorted(xs, key=lambda k: $k)[0]', 'min(xs, key=lambda k: $k)', '(($e, $e) < ($e, $e))'),
  ],
  generators: [
    ...forms('sum($k for k in $j)', 'any($k > 4 for k in $j)', 'all($k for k in $j if k)', 'max($k for k in $j)'),
    ...forms('len(list($k for k in $j))', 'tuple($k for k in $j)[0]', 'next(($k for k in $j if k > 1), 0)'),
    ...forms('sum($k for _ in range(2) for k in $j)', 'sorted($k for k in $j)[0]', 'len(set($k for k in $j))'),
    ...forms("len(''.join(str($k) for k in $j))", 'min(($k for k in $j), default=0)', '(3 in ($k for k in $j))'),
    ...forms('next($g, 0)', 'any($g)', 'all($g)', '(2 in $g)', 'len(list($g))', 'sum(keep($g))', 'finish($c)'),
    ...only(isGenerator, forms('((yield $e) or 1)', '((yield from $g) or 2)', '((yield from xs[:2]) or 3)')),
    ...only(isAsync, forms('(await $c)', '(await $c)', '(await pause($e))', '(await Later($e))')),
  ],
  exceptions: forms('check($e, $w)', 'check($e, $w)', '($e // (n - 5))', 'where($e)', 'handled($e)'),
};

export function expression(scope, depth) {
  return depth <= 0 || scope.random.chance(0.25) ? scope.random.pick(ATOMS) : scope.choose(THEMES, depth - 1);
}

const CONDITIONS = forms(
  '$w',
  '$w',
  '$e < $e',
  '$e >= $e',
  '$e == $e',
  '$e',
  'not $e',
  '$w and $e',
  '0 < $e < 9',
  '$o',
);

function condition(scope, depth) {
  return scope.random.pick(CONDITIONS)(scope, depth);
}

const PLAIN_ITERABLES = [
  ...['range(3)', 'range(n % 3 + 1)', 'range(4, 0, -2)', 'xs[:3]', 'shared', '(a, b, c)', '[b, n]'],
  ...['reversed(shared)', 'table', 'table.values()', 'Countdown(2)', 'map(helper, (a, 1))'],
];
const ITERABLES = {
  containers: forms(...PLAIN_ITERABLES),
  generators: forms('$g', '$g', '$g', 'keep($g)', 'islice($g, 2)', '($k for k in $j)'),
};

function iterable(scope, depth) {
  return scope.choose(ITERABLES, Math.min(depth, 1));
}
