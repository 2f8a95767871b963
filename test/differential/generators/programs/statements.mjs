// Statements. In a template, `$B` is a block, `$L` the body of a loop and `$H` that of a handler.
import { isAsync, isGenerator, only, partsOf } from './expressions.mjs';
import { fill } from './scope.mjs';

const CAUGHT = ['Exception', 'Exception', 'Oops', '(TypeError, ArithmeticError)', 'LookupError', 'BaseException'];

const forms = (...templates) =>
  templates.map((template) => (s, depth) => {
    if (depth <= 0 && /\$[BLH]/.test(template)) return undefined;
    return fill(template.replaceAll('\t', '    '), {
      ...partsOf(s, s.random.between(1, 2)),
      B: () => block(s, depth - 1),
      L: () => block(s.inLoop(), depth - 1),
      H: () => block(s.with({ isHandling: true }), depth - 1),
      X: () => s.random.pick(CAUGHT),
      // Each depth has its own name, so that nested loops don't share a counter.
      I: () => `turn${depth}`,
    });
  });

const THEMES = {
  numbers: [
    ...forms('$v = $e', '$v = $e', '$v $m= $e', '$v $m= $e', '$v, $v = $e, $e', 'a, b = b, a', 'note($e)'),
    ...forms('if $t:\n\t$B', 'if $t:\n\t$B\nelse:\n\t$B', 'for $v in $i:\n\t$L', 'for $v in $i:\n\t$L\nelse:\n\t$B'),
    ...forms('for $I in range(3):\n\t$L\n\tc += $I', '$I = 0\nwhile $I < 3:\n\t$I += 1\n\t$L'),
    ...only((s) => s.loops > 0, forms('if $t: break', 'if $t: continue', 'if $t: break')),
    ...only((s) => s.kind !== 'stream' && s.kind !== 'module', forms('if $t: return $e')),
  ],
  calls: [
    ...forms('$v = $f($e, $e, n)', 'poke(0)', 'scale = $e', 'note(caller_sees($e))', '$v, $v = pair($e)'),
    ...only(
      (s) => s.kind !== 'module',
      forms('def inner(k=$e):\n\tnonlocal c\n\tc = $k\n\treturn b\n$v = inner()', "note(locals().get('a'), eval('b'))"),
    ),
    ...forms('if n == 6: del c', '$v = sum(f() for f in [lambda: k + a for k in range(2)])', '$v = descend(n % 4, $e)'),
  ],
  classes: [
    ...forms('$o.$a = $e', '$o.$a = $e', '$o.$a $m= $e', '$o.$a $m= 0.5', '$o.size = $e', 'p, q = q, p', 'q = p'),
    ...forms('p = Thing($e, $e)', 'q = $o + $o', 'q = Slim($e, $e)', 'if $w: $o.z = $e', '$o.x, $o.y = $o.y, $o.x'),
    ...forms('if $w: note(list(vars($o)))', "setattr($o, '$a', $e)", 'for p in things:\n\t$L', 'things[n % 3] = p'),
    ...forms('match $o:\n\tcase Thing(x=int($v)):\n\t\t$B\n\tcase Base(y=$v) if $t:\n\t\t$B'),
  ],
  containers: [
    ...forms('xs[n % 3] = $e', 'xs[0] $m= $e', 'xs.append($e)', 'xs.append($e); $v = xs.pop(0)', 'xs = [$e, $e, $e]'),
    ...forms('table[n % 3] = $e', 'table[0] $m= $e', 'if $w: table[$e] = 1', 'table.setdefault(n % 5, $e)'),
    ...forms('xs[0], xs[1] = xs[1], xs[0]', 'xs[:1] = [$e]', '$v, $v, *_ = xs', 'shared[n % 3] = $e', 'xs = shared[:]'),
    ...forms('xs.reverse()', 'xs.sort()', 'xs = [0.5] * 3', 'if $w: xs = tuple(xs)', 'note(xs, table)', '$v, $v = $i'),
    ...forms(
      'for $v, $v in enumerate($i):\n\t$L',
      'for $v, $v in zip($i, $i):\n\t$L',
      'xs = [$k for k in $i] + [1, 2]',
    ),
    ...forms(
      'for $v, $v in table.items():\n\t$L',
      'match xs:\n\tcase [$v, 2, *_]:\n\t\t$B\n\tcase [_, _, $v]:\n\t\t$B',
    ),
  ],
  generators: [
    ...forms('for $v in $g:\n\t$L', 'g = keep($g)', 'note(next(g, None))', 'note(step(g.send, $e))', 'drive($g, n)'),
    ...forms('if $w: note(step(g.throw, $x(n)))', 'if $w: g.close()', 'drive($c, n)', 'for $v in g:\n\t$L'),
    ...forms('note(state(g))', 'drive(collect($r), n)'),
    ...only(
      isGenerator,
      forms('yield $e', 'yield $e', 'yield $e', 'note((yield $e))', 'yield from $g', 'yield from g'),
    ),
    ...only(isAsync, forms('$v = await $c', 'await pause($e)', 'async with Guard($w):\n\t$B')),
    ...only(isAsync, forms('async for $v in keep($r):\n\t$L', 'note([k async for k in keep($r)])')),
    ...only((s) => s.kind === 'stream', forms('yield $e', 'yield $e', 'note((yield $e))')),
  ],
  exceptions: [
    ...forms('try:\n\t$B\nexcept $X as error:\n\tnote(story(error))\n\t$H', 'try:\n\t$B\nexcept $X:\n\t$H'),
    ...forms('try:\n\t$B\nfinally:\n\t$B', 'try:\n\t$B\nfinally:\n\tnote(a, handled(b))', 'if $w: raise $x($e)'),
    ...forms('try:\n\t$B\nexcept Oops:\n\t$H\nexcept $X:\n\t$H\nelse:\n\t$B\nfinally:\n\t$B', 'assert n != 5, $e'),
    ...forms('with Guard($w) as $v:\n\t$B', 'with managed($w):\n\t$B', 'if $w: raise $x from Worse(n)'),
    ...forms('try:\n\t$v = $e\n\t$v = check($e, $w)\n\t$v = $e\nexcept $X:\n\tnote(a, b, c)'),
    ...forms('try:\n\t$v = check($e, $w)\nexcept* Oops as group:\n\tnote(story(group.exceptions[0]), $v)'),
    ...only((s) => s.isHandling, forms('if $w: raise', 'raise', 'note(handled(0))')),
  ],
};

export function block(scope, depth, most = 2) {
  const statement = () => {
    scope.spend(1);
    return scope.choose(THEMES, depth);
  };
  return scope.random.several(1, most, statement).join('\n');
}
