// Embedded code reaches nothing of its host that it wasn't given. Each test sets up the thing that must stay out of reach.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/lib/project.mjs';
import { folderWith } from '../support/command.mjs';
import { inBothModes, raises } from '../support/embedding.mjs';

const JS_NAMES = [
  'constructor',
  '__proto__',
  'prototype',
  'toString',
  'valueOf',
  'hasOwnProperty',
  'type',
  'tag',
  'dict',
  'call',
  'bridge',
  'callable',
];
const ATTEMPT = 'def attempt(f, *args):\n  try: return f(*args)\n  except Exception as e: return type(e).__name__\n';

/** Each would set `leaked` if it were pasted into generated JavaScript. */
const MARK = 'globalThis.leaked=1';
const AWKWARD_TEXTS = ['"', "'", '`${', '\\', '*/', '\n', '\u2028', ');', ']', '</script>', '$&'].flatMap((start) => [
  `${start}+(${MARK})+${start}`,
  `a${start};${MARK};//`,
]);

const prototypes = () =>
  [Object, Function, Array, String, Number, Map, Set, Promise, Error].map((kind) =>
    Object.getOwnPropertyDescriptors(kind.prototype),
  );

inBothModes((open) => {
  const py = open();

  test('no file', async () => {
    const folder = folderWith({ 'note.txt': 'private', 'nearby.py': '' });
    await py.run('import os, sys', { globals: { folder } });
    for (const source of [
      'open(folder + "/note.txt")',
      'os.listdir(folder)',
      'os.chdir(folder)',
      'open("../.." + folder + "/note.txt")',
    ])
      await raises(py.run(source), 'FileNotFoundError');
    await raises(py.run('sys.path.append(folder)\nimport nearby'), 'ModuleNotFoundError');
    await raises(py.run('os.read(3, 1)'), 'OSError', /Bad file descriptor/);
    assert.deepEqual(await py.run('os.listdir("/")'), []);
    await py.run('os.makedirs(folder)\nopen(folder + "/new.txt", "w").write("x")');
    assert.deepEqual(readdirSync(folder).sort(), ['nearby.py', 'note.txt']);
  });

  test("no file through the library's loader", async () => {
    const folder = folderWith({ 'nearby.py': 'private' });
    const source = `${ATTEMPT}import json, linecache
path = json.__path__[0] + '/..' * 30 + folder
json.__path__.append(path)
loader = json.__spec__.loader
[attempt(__import__, 'json.nearby'), attempt(lambda: loader.get_data(path + '/nearby.py')), linecache.getlines(path + '/nearby.py', vars(json))]`;
    assert.doesNotMatch(JSON.stringify(await py.run(source, { globals: { folder } })), /private|module 'json.nearby'/);
  });

  test('no environment, and no path of the installation', async () => {
    process.env.VOOM_TEST_NOTE = 'private';
    const fresh = open();
    assert.deepEqual(await fresh.run('import os\nos.putenv("VOOM_TEST_NOTE", "changed")\ndict(os.environ)'), {});
    assert.equal(process.env.VOOM_TEST_NOTE, 'private');
    const shown = await fresh.run('import json, sys, sysconfig\nrepr([vars(sys), json, sysconfig.get_paths()])');
    assert.ok(!shown.includes(join(root, 'dist')));
  });

  test('no network', async () => {
    let connections = 0;
    const server = createServer((socket) => socket.destroy(void connections++));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const source = 'import socket\nsocket.socket().connect(("127.0.0.1", port))';
    await assert
      .rejects(py.run(source, { globals: { port: server.address().port } }), { name: 'PythonError' })
      .finally(() => server.close());
    assert.equal(connections, 0);
  });

  test('no process', async () => {
    const folder = folderWith();
    for (const source of [
      'import subprocess\nsubprocess.run(["touch", path])',
      'import os\nassert os.system("touch " + path) == 0',
    ])
      await assert.rejects(py.run(source, { globals: { path: join(folder, 'made') } }), { name: 'PythonError' });
    assert.deepEqual(readdirSync(folder), []);
  });

  test('no JavaScript global, by name or by import', async () => {
    for (const name of [
      'globalThis',
      'process',
      'require',
      'Function',
      'arguments',
      'undefined',
      'abi',
      'L',
      'constructor',
      '__proto__',
    ]) {
      await raises(py.run(name), 'NameError');
      await raises(py.run(`(lambda: ${name})()`), 'NameError');
      await raises(py.run(`import ${name}`), 'ModuleNotFoundError');
    }
    for (const name of ['js', 'node:fs', 'fs', '../index'])
      await assert.rejects(py.run(`__import__("${name}")`), { name: 'PythonError' });
  });

  test('no JavaScript property, by attribute or format string', async () => {
    const source = `${ATTEMPT}import operator
class Plain: pass
subjects = [1, 'a', 1.5, None, [], {}, (), Plain, Plain(), len, attempt, attempt.__code__, __import__('math'), ValueError(), iter([]), host, data]
readers = [getattr, lambda x, name: ('{0.%s}' % name).format(x), lambda x, name: eval('x.' + name), lambda x, name: operator.attrgetter(name)(x)]
{attempt(read, x, name) for x in subjects for name in names for read in readers} | {attempt(operator.getitem, data, name) for name in names}`;
    const found = await open().run(source, { globals: { names: JS_NAMES, host() {}, data: {} } });
    assert.deepEqual(found, new Set(['AttributeError', 'KeyError']));
  });

  test('names that mean something to JavaScript are ordinary, and no prototype changes', async () => {
    const before = prototypes();
    const source = `
class Plain: pass
class Slotted: __slots__ = names
for x in [Plain(), Slotted(), Plain, lambda: 0, ValueError()]:
    for name in names: setattr(x, name, {'leaked': name})
    for _ in range(3000): assert x.__proto__['leaked'] == '__proto__' and x.constructor['leaked'] == 'constructor'
    assert [getattr(x, name)['leaked'] for name in names] == names
payload = {name: {'leaked': 1} for name in names}
[payload, echo(**payload)]`;
    for (const result of await open().run(source, { globals: { names: JS_NAMES, echo: (keywords) => keywords } })) {
      assert.deepEqual(Object.keys(result), JS_NAMES);
      assert.equal(Object.getPrototypeOf(result), Object.prototype);
    }
    assert.deepEqual(prototypes(), before);
  });

  test('no text becomes JavaScript, in either tier or in a pattern', async () => {
    const source = `import ast, re
TEMPLATE = '''
def NAME(NAME, *, KEY='TEXT'):
    'TEXT'
    class KEY_CLASS:
        KEY: int = [lambda: NAME for NAME in 'a']
        def method(self): return __class__
    KEY_CLASS.NAME = f'{KEY}TEXT'
    match {'TEXT': 1}:
        case {'TEXT': CAPTURE}: return KEY_CLASS.NAME, dict(KEY=CAPTURE), 'TEXT' in KEY
for _ in range(400): result = NAME(1, KEY='TEXT')
'''
for text in texts:
    swaps = {'NAME': text, 'KEY': text + '1', 'KEY_CLASS': text + '2', 'CAPTURE': text + '3', 'TEXT': text}
    tree = ast.parse(TEMPLATE)
    for node in ast.walk(tree):
        for field, value in ast.iter_fields(node):
            if isinstance(value, str): setattr(node, field, swaps.get(value, value))
    space = {}
    exec(compile(tree, text, 'exec'), space)
    assert space['result'] == (text * 2, {text + '1': 1}, True), space['result']
    assert len(re.findall(re.escape(text), text * 1000)) == 1000`;
    await py.run(source, { globals: { texts: AWKWARD_TEXTS } });
    assert.equal(globalThis.leaked, undefined);
  });

  test("a host's error shows its message and nothing else", async () => {
    const fail = () => {
      throw Object.assign(new Error('failed'), { token: 'private' });
    };
    const source = 'try: fail()\nexcept Exception as e: seen = e.args, vars(e), e.__cause__\nseen';
    assert.deepEqual(await py.run(source, { globals: { fail } }), [['failed'], {}, null]);
  });
});
