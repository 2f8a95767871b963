// Interpreters share the built-in types and functions, and nothing that Python code can change.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Python } from '../../dist/index.js';
import { runProcess } from '../../scripts/lib/processes.mjs';

test('nothing that two interpreters both reach can be changed', () => {
  const source = readFileSync(new URL('_reachable.py', import.meta.url), 'utf8');
  const [first, second] = [new Python(), new Python()];
  // An id belongs to one object in the whole process.
  const ids = first.run(`${source}\nlist(found)`);
  const [sharedCount, faults] = second.run(`${source}\nchangeable(ids)`, { globals: { ids } });
  assert.ok(sharedCount > 1000);
  assert.deepEqual(faults, []);
});

test('settings and registries belong to one interpreter', () => {
  const imports =
    'import abc, builtins, codecs, collections.abc, csv, decimal, gc, json, math, os, random, signal, sys, warnings\n';
  const probe = `${imports}repr([len([]), math.pi, json.dumps(1), sys.getrecursionlimit(), sys.get_int_max_str_digits(), sys.gettrace(),
    decimal.getcontext().prec, decimal.DefaultContext.prec, csv.list_dialects(), csv.field_size_limit(), gc.isenabled(), len(warnings.filters),
    dict(os.environ), os.listdir(), int.__subclasses__()[-1].__name__ == 'Mine', issubclass(int, collections.abc.Sized), codecs.lookup_error('strict'),
    signal.getsignal(signal.SIGINT), 'mine' in globals()])`;
  const before = new Python().run(probe);
  new Python().run(`${imports}
math.pi = 3; json.dumps = mine = None; sys.setrecursionlimit(500); sys.set_int_max_str_digits(999)
decimal.getcontext().prec = decimal.DefaultContext.prec = 3; csv.register_dialect('mine'); csv.field_size_limit(1); gc.disable()
warnings.simplefilter('error'); os.environ['A'] = 'b'; open('a', 'w'); collections.abc.Sized.register(int)
class Mine(int): pass
codecs.register_error('strict', print); signal.signal(signal.SIGINT, print); sys.settrace(lambda *args: None); builtins.len = None`);
  assert.equal(new Python().run(probe), before);
});

test("an interpreter called from another sees none of the caller's frames or exceptions", () => {
  const inner = new Python();
  const peek = () => inner.run('import sys\nsys._getframe().f_back, sys.exception()');
  assert.deepEqual(new Python().run('try: 1 / 0\nexcept Exception: seen = peek()\nseen', { globals: { peek } }), [
    null,
    null,
  ]);
});

test('a function of one interpreter is only a host function to another', () => {
  const f = new Python().run('secret = 1\nlambda: secret');
  assert.deepEqual(new Python().run('f(), hasattr(f, "__globals__")', { globals: { f } }), [1, false]);
});

test('dropped interpreters are freed, even in one synchronous loop', async () => {
  const script = `import { Python } from '${new URL('../../dist/index.js', import.meta.url)}';
    const heapAfter = (count) => {
      while (count-- > 0) new Python().run('class A: pass');
      gc();
      return process.memoryUsage().heapUsed;
    };
    const before = heapAfter(640);
    console.log((heapAfter(1920) - before) / 1920);`;
  const run = await runProcess([process.execPath, '--expose-gc', '--input-type=module', '-e', script]);
  assert.ok(Number.parseFloat(run.stdout) < 2000, `${run.stdout} bytes stay for each. ${run.stderr}`);
});
