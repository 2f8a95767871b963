// Streams, files, modules and the prompt.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { collector, inBothModes, raises } from '../support/embedding.mjs';

inBothModes((open) => {
  test('streams keep their order, and a prompt shows before input is read', async () => {
    const events = [];
    const lines = ['Ada', '', 'rest\n'];
    const py = open({
      stdout: (text) => events.push(`out ${text}`),
      stderr: (text) => events.push(`err ${text}`),
      stdin: () => events.push('in') && (lines.shift() ?? null),
    });
    const source = 'import sys\nprint(1, 2)\nprint(3, file=sys.stderr)\n[input("? "), input(), sys.stdin.read()]';
    assert.deepEqual(await py.run(source), ['Ada', '', 'rest\n']);
    assert.deepEqual(events.slice(0, 4), ['out 1 2\n', 'err 3\n', 'out ? ', 'in']);
    await raises(py.run('input()'), 'EOFError');
  });

  test('bytes are decoded across writes, and nothing is left unflushed', async () => {
    const stdout = collector();
    const source = 'import sys\nfor byte in "é😀".encode(): sys.stdout.buffer.write(bytes([byte]))\n1 / 0';
    await raises(open({ stdout }).run(source), 'ZeroDivisionError');
    assert.equal(stdout.text, 'é😀');
  });

  test("a program's own buffer over stdout is flushed after each run", async () => {
    const stdout = collector();
    const py = open({ stdout });
    await py.run('import io, sys\nsys.stdout = io.TextIOWrapper(sys.stdout.buffer)\nprint(1)');
    await raises(py.run('print(2)\n1 / 0'), 'ZeroDivisionError');
    assert.equal(stdout.text, '1\n2\n');
  });

  test('without streams, output is dropped and input is empty', () =>
    raises(open().run('print(1)\ninput()'), 'EOFError'));

  test('files can be read, imported and written', async () => {
    const files = {
      'data.csv': 'a,b\n',
      'raw.bin': Uint8Array.of(1),
      'shop/__init__.py': '',
      'shop/tax.py': 'RATE = 2',
    };
    const py = open({ files });
    assert.deepEqual(await py.run('from shop.tax import RATE\nRATE, open("data.csv").read()'), [2, 'a,b\n']);
    await py.run('open("raw.bin", "r+b").write(b"xy")\nopen("data.csv", "a").write("1,2\\n")');
    assert.deepEqual(await py.run('open("/shop/../data.csv").read()'), 'a,b\n1,2\n');
    assert.deepEqual(files['raw.bin'], Uint8Array.of(1));
    const source = `import os, pathlib, shutil, tempfile
os.makedirs('a/b'); pathlib.Path('a/b/c.txt').write_text('c'); os.rename('a', 'd'); shutil.copytree('d', 'e'); shutil.rmtree('d')
with tempfile.TemporaryDirectory() as folder: os.chdir(folder); os.chdir('/')
sorted(map(str, pathlib.Path().rglob('*.txt')))`;
    assert.deepEqual(await py.run(source), ['e/b/c.txt']);
    await raises(py.run('open("shop")'), 'IsADirectoryError');
    await raises(py.run('open("data.csv/x")'), 'NotADirectoryError');
    await raises(py.run('open("data.csv", "x")'), 'FileExistsError');
    await raises(py.run('os.rename("e", "e/b/f")'), 'OSError', /Invalid argument/);
    await raises(py.run('os.rmdir("e")'), 'OSError', /not empty/);
  });

  test('modules come from the host', async () => {
    const shop = {
      base: 40,
      price(id) {
        return this.base + id;
      },
    };
    assert.deepEqual(await open({ modules: { shop } }).run('import shop\nshop.price(2), shop.base'), [42, 40]);
  });

  test('a prompt echoes expressions and asks for more', async () => {
    const stdout = collector();
    const py = open({ stdout });
    for (const source of ['if True:', 'if True:\n  1', '(1,', '"""a'])
      assert.equal(await py.prompt(source), 'incomplete');
    for (const source of ['"a"', '_ * 2', 'None', '', 'if True:\n  1\n', 'x = 2\nx'])
      assert.equal(await py.prompt(source), 'done');
    assert.equal(stdout.text, "'a'\n'aa'\n1\n2\n");
    await raises(py.prompt('1 +* 2'), 'SyntaxError');
  });

  test('Python 2.7 is a dialect', async () => {
    const stdout = collector();
    const py = open({ dialect: '2.7', stdout });
    assert.deepEqual(await py.run('print "a", x\n7 / 2, "b", {"k": 1}', { globals: { x: 'c' } }), [3, 'b', { k: 1 }]);
    assert.equal(await py.prompt('if 1:\n  print 2'), 'incomplete');
    assert.equal(await py.prompt('print 2'), 'done');
    assert.equal(stdout.text, 'a c\n2\n');
  });

  test('bad options are refused', async () => {
    const bad = [
      { limits: { timeMS: 1 } },
      { limits: { steps: -1 } },
      { stdout: 1 },
      { files: { a: 1 } },
      { dialect: '2' },
    ];
    for (const options of bad) assert.throws(() => open(options), TypeError);
    await assert.rejects(open().run(1), TypeError);
  });
});
