// The Python 2 dialect beside Python 3, in one process.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Python } from '../../dist/index.js';

const PROBE = `
def work():
    total = 0
    for i in range(5000):
        total += i / 2
    return total
[work(), repr({1: 2}.keys()), str(1.0 / 3), repr(int), hasattr({}, 'has_key'), [c.__name__ for c in type.__subclasses__(int)]]`;

test('each dialect keeps its own meaning', () => {
  const newer = new Python();
  const before = newer.run(PROBE);
  const older = new Python({ dialect: '2.7' });
  assert.deepEqual(older.run(PROBE).slice(0, 5), [6247500, '[1]', '0.333333333333', "<type 'int'>", true]);
  assert.deepEqual(before.slice(0, 5), [6248750, 'dict_keys([1])', '0.3333333333333333', "<class 'int'>", false]);
  assert.deepEqual(newer.run(PROBE), before);
  assert.throws(() => newer.run('None < 1'), { type: 'TypeError' });
});

test('two Python 2 interpreters share nothing', () => {
  const [first, second] = [0, 1].map(() => new Python({ dialect: '2.7' }));
  first.run('import __builtin__, sys, math\n__builtin__.x = math.x = 1\nsys.setdefaultencoding("utf-8")');
  const seen = second.run(
    'import __builtin__, sys, math\n[hasattr(__builtin__, "x"), hasattr(math, "x"), sys.getdefaultencoding()]',
  );
  assert.deepEqual(seen, [false, false, 'ascii']);
});

test('output, errors and the prompt are those of Python 2', () => {
  let output = '';
  const python = new Python({
    dialect: '2.7',
    stdout: (text) => {
      output += text;
    },
  });
  assert.equal(python.prompt('for i in 1, 2:'), 'incomplete');
  assert.equal(python.prompt('for i in 1, 2:\n  print i, "é",\n'), 'done');
  python.prompt('2 ** 64');
  assert.equal(output, '1 é 2 é\n18446744073709551616L\n');
  assert.deepEqual(python.run('[u"é€", {"é": "€"}, len(given)]', { globals: { given: 'é€' } }), ['é€', { é: '€' }, 2]);
  assert.throws(() => python.run('import nowhere'), { type: 'ImportError', message: /No module named nowhere/ });
});

test('an unknown dialect is refused', () => {
  assert.throws(() => new Python({ dialect: '2.6' }), TypeError);
});
