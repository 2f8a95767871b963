// Seeded random sources through the tokenizer, the parser and the compiler. Only Python's own errors may come out.
// FUZZ_SEED and FUZZ_CASES choose another or a longer run.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Python } from '../../dist/index.js';
import { filesUnder, root } from '../../scripts/lib/project.mjs';
import { Random } from '../differential/random.mjs';

const SEED = process.env.FUZZ_SEED ?? 'voom';
const CASES = Number(process.env.FUZZ_CASES ?? 3000);

const TOKENS = [
  ...`False None True and as assert async await break class continue def del elif else except except* finally for from global if
    import in is lambda nonlocal not or pass raise return try while with yield match case type _ x __class__ __debug__ super() locals()
    ( ) [ ] { } , : ; . ... = := -> + - * ** / // % @ & | ^ ~ < <= == != << += **= ! !r 0 1_0 0x 1e 1.5j 09 1e999 ' " ''' f' f" rb' f'{ }' {{
    \\ \\N{ \\x \\u12 # $ ? é ª 😀`.split(/\s+/),
  ...['\n', '\n    ', '\n\t', '\r', '\f', '\0', '\\\n', '\ud800', '\ufeff', '\u2028'],
];
const PIECES = /\w+|\s+|./gs;

/** Top-level statements of the behaviour tests. */
const STATEMENTS = filesUnder(join(root, 'test', 'language'))
  .filter((file) => file.endsWith('.py'))
  .sort()
  .flatMap((file) => readFileSync(file, 'utf8').split(/\n(?=(?!else|elif|except|finally)[a-z@])/))
  .filter((text) => text.length < 1500);

const EXPRESSIONS = [
  ...[
    '(# + #)',
    '(not #)',
    '(# and #)',
    '(# < # in #)',
    '(# if # else #)',
    '(x := #)',
    '(lambda x=#, *y: #)',
    '(yield #)',
    '(yield from #)',
  ],
  ...[
    '(await #)',
    '#(#, *#, k=#, **#)',
    '(#).a',
    '#[#:#, *#]',
    '[#, *#]',
    '{#: #, **#}',
    '[# for x in # if #]',
    '(# for y in # for x in #)',
  ],
  ...['{#: # async for x in #}', 'f"{(#)!r:{(#)}}"', '(#, #)'],
];
const ATOMS = ['x', 'y', '__p', '1', '2.5', '"s"', 'None', 'locals()', 'super()', '__class__'];
const SIMPLE = [
  '#',
  'x = y = #',
  'x, *y = #',
  '(#).a += #',
  'x: # = #',
  'del x, (#)[#]',
  'return #',
  'raise # from #',
  'assert #, #',
  'break',
  'continue',
  'global x',
  'nonlocal y',
  'import a.b as x',
  'type T[U: #] = #',
];
const COMPOUND = [
  ...[
    'if #:@elif #:@else:@',
    'while #:@else:@',
    'for x, y in #:@',
    'async for x in #:@else:@',
    'with # as x, #:@',
    'async with #:@',
  ],
  ...[
    'try:@except # as x:@else:@finally:@',
    'try:@except* # as y:@',
    'try:@finally:@',
    'def f(x, /, y: # = #):@',
    'async def g[T](*x):@',
    'class C[T](#):@',
  ],
  'match #:\n case [x, *y] | {1: x, **y} if #:@ case C(x, k=1):@',
];

function expression(random, depth) {
  if (depth === 0 || random.chance(0.5)) return random.pick(ATOMS);
  return random.pick(EXPRESSIONS).replace(/#/g, () => expression(random, depth - 1));
}

function statement(random, depth) {
  const block = () => `\n${random.several(1, 2, () => statement(random, depth - 1).replace(/^/gm, '  ')).join('\n')}\n`;
  const form = random.pick(depth === 0 || random.chance(0.4) ? SIMPLE : COMPOUND);
  return form.replace(/[#@]/g, (mark) => (mark === '#' ? expression(random, 2) : block()));
}

function mutate(random) {
  const pieces = random.pick(STATEMENTS).match(PIECES) ?? [];
  for (let edits = random.between(1, 3); edits > 0; edits--) {
    const added = random.several(0, 2, () => random.pick(random.chance(0.5) ? TOKENS : pieces) ?? '');
    pieces.splice(random.between(0, pieces.length), random.between(0, 2), ...added);
  }
  return pieces.join('');
}

const GENERATORS = {
  'token soup': (random) => random.several(1, 12, () => random.pick(TOKENS) + random.maybe(0.6, ' ')).join(''),
  'mutated programs': mutate,
  'nested constructs': (random) => `async def f(y):\n${statement(random, 3).replace(/^/gm, ' ')}`,
  bytes: (random) =>
    Buffer.concat([
      Buffer.from(random.pick(['', '\ufeff', '# coding: latin-1\n', '# coding: utf-16\n', '# coding: hex\n'])),
      Buffer.from(mutate(random)).map((byte) => (random.chance(0.01) ? random.between(0, 255) : byte)),
    ]),
};

const CHECKER = `import io, tokenize, warnings
warnings.simplefilter('ignore')
def check(source, mode):
    try:
        if mode == 'tokens': list(tokenize.generate_tokens(io.StringIO(source).readline) if isinstance(source, str) else ())
        else: compile(source, 'fuzz.py', mode)
        return True
    except (SyntaxError, ValueError, tokenize.TokenError):
        return False
check`;

for (const [name, generate] of Object.entries(GENERATORS)) {
  test(`${name} compile or raise a Python error`, () => {
    const check = new Python({ limits: { steps: 1e7 } }).run(CHECKER);
    let compiled = 0;
    for (let index = 0; index < CASES; index++) {
      const random = new Random(`${SEED} ${name} ${index}`);
      const source = generate(random);
      for (const mode of ['exec', random.pick(['tokens', 'eval', 'single'])]) {
        try {
          if (check(source, mode) && mode === 'exec') compiled++;
        } catch (error) {
          assert.fail(`case ${index}, ${mode}: ${error.type}: ${error.message}\n${JSON.stringify(`${source}`)}`);
        }
      }
    }
    assert.ok(compiled > CASES / 200, `only ${compiled} cases reached the compiler`);
  });
}
