import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { runScript } from '../support/command.mjs';

const HUGE = [
  '[0] * 10**12',
  '(0,) * 10**12',
  "'a' * 10**12",
  "b'a' * 10**12",
  'bytes(10**12)',
  'bytearray(10**12)',
  'list(range(10**12))',
  'tuple(range(10**12))',
  "'a'.ljust(10**12)",
  "'1'.zfill(10**12)",
  "f'{1:{10**12}}'",
  "'%*s' % (10**12, '')",
  '1 << 10**12',
  '10 ** 10**12',
  "('a' * 10**6).replace('a', 'a' * 10**6)",
  "('a' * 10**6).join(['a'] * 10**6)",
  '(1).to_bytes(10**12)',
  "__import__('os').urandom(10**12)",
  "__import__('array').array('b', [0]) * 10**12",
];

const GROWING = {
  'a list of objects': 'x = []\n while True: x.append([1.5, 2.5])',
  'a list of ints': 'x = []\n while True: x.append(1)',
  'a doubling list': 'x = [1]\n while True: x += x',
  'a dict': 'x = {}\n while True: x[len(x)] = 1.5',
  'a set': 'x = set()\n while True: x.add(str(len(x)))',
  'a chain': 'x = ()\n while True: x = (x, 1.5)',
  'a list of long strs': 'x = []\n while True: x.append(("a" * 100_000).upper())',
  'a doubling str': 'x = "ab"\n while True: x += x; x[1]',
  'a list of joined strs': 's = "a" * 10**7\n x = [s + str(i) for i in range(100)]\n for each in x: each[5]',
  'a comprehension': 'x = [(i,) for i in range(10**12)]',
};

const catching = (code) => `try:\n ${code}\nexcept MemoryError:\n x = None\n print("caught")\n`;

describe('MemoryError', { concurrency: 2 }, () => {
  it('comes at once for a huge allocation', async () => {
    const { stdout, stderr } = await runScript(HUGE.map(catching).join(''));
    assert.equal(stdout + stderr, 'caught\n'.repeat(HUGE.length));
  });

  it('comes when a str outgrows the longest that the engine has', async () => {
    const { stdout, stderr } = await runScript(catching('x = "ab"\n while True: x += x'));
    assert.equal(stdout + stderr, 'caught\n');
  });

  for (const [name, code] of Object.entries(GROWING)) {
    it(`comes before ${name} fills the heap`, async () => {
      const { stdout, stderr } = await runScript(catching(code), { node: ['--max-old-space-size=128'] });
      assert.equal(stdout + stderr.slice(0, 900), 'caught\n');
    });
  }
});
