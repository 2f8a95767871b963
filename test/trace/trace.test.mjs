import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LimitError, Python } from '../../dist/index.js';
import { Sandbox } from '../../dist/sandbox.js';

const trace = (source, options, traceOptions) => new Python(options).trace(source, traceOptions);
const outline = ({ steps }) => steps.map(({ event, line }) => (event === 'line' ? line : `${event}@${line}`)).join(' ');
const named = (variables, name) => variables.find((variable) => variable.name === name).value;
const texts = (variables) => variables.map(({ name, value }) => `${name}=${value.text ?? value.type}`).join(' ');
const eventsOf = ({ steps }, wanted) => steps.filter(({ event }) => event === wanted);
const objectNamed = ({ globals, heap }, name) => heap[named(globals, name).id];
const routes = (step) => step.arguments.map(({ name, via, positions }) => `${name}:${via}${positions}`).join(' ');

test('steps follow lines, calls and returns', () => {
  const recorded = trace('def f(n):\n    return n + 1\nfor i in range(2):\n    x = f(i)\nelse:\n    y = 0\n');
  assert.equal(outline(recorded), '1 3 4 call@1 2 return@2 3 4 call@1 2 return@2 3 6 end@6');
  const [, second] = eventsOf(recorded, 'return');
  assert.deepEqual(second.value, { type: 'int', text: '2' });
  assert.deepEqual(
    second.frames.map(({ name, line }) => `${name}:${line}`),
    ['<module>:4', 'f:2'],
  );
  assert.equal(texts(second.globals), 'f=function i=1 x=1');
});

test('names are local, enclosing or global', () => {
  const source =
    'g = 1\ndef outer(e):\n    def inner(p):\n        v = p + e + g\n        return v\n    return inner\nh = outer(2)\nh(3)';
  const step = eventsOf(trace(source), 'return').at(-1);
  const { locals, enclosing } = step.frames.at(-1);
  assert.deepEqual([texts(locals), texts(enclosing)], ['p=3 v=6', 'e=2']);
  assert.equal(texts(objectNamed(step, 'h').enclosing), 'e=2');
});

test('class bodies and comprehensions show their names', () => {
  const recorded = trace('class A:\n    n = 1\nxs = [\n    i for i in [7]\n    if i]');
  assert.equal(texts(eventsOf(recorded, 'return')[0].frames[1].locals), 'n=1');
  assert.ok(recorded.steps.some(({ frames }) => texts(frames[0].locals) === 'i=7'));
});

test('an object keeps its id, and earlier steps keep their contents', () => {
  const recorded = trace('def add(x, to=[]):\n    to.append(x)\n    return to\na = add(1)\nb = add(2)\nb.append(b)');
  const last = recorded.steps.at(-1);
  const { id } = named(last.globals, 'a');
  assert.equal(named(last.globals, 'b').id, id);
  assert.equal(named(objectNamed(last, 'add').defaults, 'to').id, id);
  assert.equal(last.heap[id].items[2].id, id);
  assert.deepEqual(
    eventsOf(recorded, 'call').map(({ heap }) => heap[id].items.length),
    [0, 1],
  );
});

test('a call tells how each parameter was bound', () => {
  const recorded = trace(`def f(a, /, b, c=3, *rest, d, e=5, **more): pass
f(1, 2, 3, 4, 5, d=6, a=7)
f(*[1], **{'b': 2, 'd': 4, 'e': 5})
class A:
    def __init__(self, x=0): pass
A(x=1)
def g(n, m=1): yield n
it = g(m=2, n=1)
sorted([1], key=lambda k: k)
next(it)`);
  assert.deepEqual(eventsOf(recorded, 'call').map(routes), [
    'a:position0 b:position1 c:position2 rest:*args3,4 d:keyword e:default more:**kwargs',
    'a:position0 b:keyword c:default rest:*args d:keyword e:keyword more:**kwargs',
    '',
    'self:position0 x:keyword',
    'k:position0',
    'n:keyword m:keyword',
  ]);
});

test('a match tells which case was taken and what it bound', () => {
  const recorded = trace(`for v in [1, 2], [3, 1], 0:
    match v:
        case [a, b] if a > b: pass
        case [a, *rest]: pass`);
  const choices = eventsOf(recorded, 'match').map((step) => [step.case, step.line, texts(step.bindings)]);
  assert.deepEqual(choices, [
    [1, 4, 'a=1 rest=list'],
    [0, 3, 'a=3 b=1'],
    [null, 2, ''],
  ]);
});

test('generators pause and resume in one frame', () => {
  const recorded = trace('def g():\n    yield 1\nfor x in g():\n    pass');
  assert.equal(outline(recorded), '1 3 call@1 2 yield@2 4 3 resume@2 return@2 end@3');
  assert.equal(new Set(recorded.steps.flatMap(({ frames }) => frames[1]?.id ?? [])).size, 1);
});

test('an exception ends the trace, and is not thrown', () => {
  const recorded = trace('def f():\n    1 / 0\nf()', {}, { filename: 'a.py' });
  assert.equal(outline(recorded), '1 3 call@1 2 exception@2 unwind@2 exception@3');
  const { type, line, column, traceback } = recorded.error;
  assert.deepEqual([type, line, column], ['ZeroDivisionError', 2, 5]);
  assert.match(traceback, /File "a.py", line 2, in f\n {4}1 \/ 0/);
  const { steps, error } = trace('x = (');
  assert.deepEqual([steps, error.type], [[], 'SyntaxError']);
});

test('each step knows the output so far', () => {
  const { steps, output } = trace('print("a", 1)\nn = input("? ")\nprint(n)', { stdin: () => 'x' });
  const soFar = steps.map(({ outputCount }) =>
    output
      .slice(0, outputCount)
      .map(({ text }) => text)
      .join(''),
  );
  assert.deepEqual(soFar, ['', 'a 1\n', 'a 1\n? x\n', 'a 1\n? x\nx\n']);
  assert.deepEqual(output[2], { stream: 'stdin', text: 'x\n' });
});

test('the cap stops a program that catches everything, and the instance goes on', () => {
  const py = new Python();
  const source = 'def f(): return 4\nwhile True:\n    try: f()\n    except BaseException: pass';
  const { steps, notice, error } = py.trace(source);
  assert.deepEqual([steps.length, error], [1000, undefined]);
  assert.match(notice, /stopped after 1,000 steps/);
  assert.equal(py.run('f()'), 4);
  assert.equal(py.trace('f()', { maxSteps: 2 }).notice, undefined);
  assert.throws(() => py.trace('', { maxSteps: 0 }), TypeError);
});

test('limits apply', () => {
  assert.throws(() => trace('sum(range(10**12))', { limits: { steps: 1e5 } }), LimitError);
});

test('looking at values runs no code of the program', () => {
  const py = new Python();
  py.run(`calls = []
def spy(name):
    return lambda *args: calls.append(name) or 1 / 0
NAMES = '__repr__ __str__ __len__ __iter__ __getitem__ __getattribute__ __getattr__ __bool__ __eq__ __dir__ items keys'
def spying(base):
    members = {name: spy(name) for name in NAMES.split()}
    return type('Spy', (base,), {**members, '__hash__': lambda self: hash('__module__'), '__class__': property(spy('class'))})
import collections
bases = [object, list, dict, set, tuple, str, int, float, bytes, Exception, collections.deque]
things = [spying(base)() for base in bases]
things += [spying(type)('Meta', (), {}), {things[0]: 1}, {things[0]}, ValueError(things[0]), slice(things[0])]
calls.clear()`);
  const { steps, error } = py.trace('x = things');
  assert.equal(error, undefined);
  assert.equal(objectNamed(steps.at(-1), 'x').items.length, 16);
  assert.deepEqual(py.run('calls'), []);
});

test('large values are cut short', () => {
  const last = trace(
    'a = list(range(10**5)); d = dict.fromkeys(a); s = "x" * 10**6; n = 10**5000; g = [[[i] for i in a[:9]]]',
  ).steps.at(-1);
  assert.deepEqual([objectNamed(last, 'a').items.length, objectNamed(last, 'd').omitted], [50, 99_950]);
  assert.ok(named(last.globals, 's').text.length < 210);
  assert.equal(named(last.globals, 'n').text, '<more than 200 digits>');
});

test('the library has no steps, and its objects show what matters', () => {
  const recorded = trace(`import collections, dataclasses, enum
@dataclasses.dataclass(slots=True)
class P:
    x: int
class C(enum.Enum):
    RED = 1
p, c, q, o = P(1), C.RED, collections.deque([2]), collections.OrderedDict(k=3)
b, v = bytearray(b'a'), o.keys()`);
  assert.ok(recorded.steps.length < 20);
  const object = (name) => objectNamed(recorded.steps.at(-1), name);
  assert.deepEqual(
    [texts(object('p').attributes), object('c').text, object('q').items[0].text, object('o').entries[0][1].text],
    ['x=1', 'RED', '2', '3'],
  );
  assert.equal(texts(object('C').attributes), 'RED=C');
});

test('sys.settrace works beside it', () => {
  const source =
    'import sys\nseen = []\ndef f(): pass\nsys.settrace(lambda *a: seen.append(a[1]))\nf()\nsys.settrace(None)\nprint(seen)';
  assert.equal(trace(source).output[0].text, "['call']\n");
});

test('Python 2.7', () => {
  const source =
    'class A:\n    def m(self, (a, b), c=2L):\n        return a / b\nu = u"x"\nr = [i for i in (1,)]\nprint A().m((7, 2)) * i';
  const recorded = trace(source, { dialect: '2.7' });
  assert.equal(recorded.output[0].text, '3\n');
  const step = eventsOf(recorded, 'return').at(-1);
  assert.equal(texts(step.globals), "A=type u=u'x' i=1 r=list");
  assert.equal(texts(step.frames[1].locals), 'self=A c=2L a=7 b=2');
  assert.equal(trace('print 1 / 0', { dialect: '2.7' }).error.message, 'integer division or modulo by zero');
});

test('a sandbox gives the same trace, and can wait for input', async () => {
  const source = 'def f(xs=[]):\n    xs.append(input())\nf()\nf()\nraise KeyError(1)';
  const sandbox = new Sandbox({ stdin: async () => 'a', limits: { timeMs: 60_000 } });
  try {
    const recorded = await sandbox.trace(source);
    assert.deepEqual(recorded, trace(source, { stdin: () => 'a' }));
    assert.equal(recorded.steps[1].globals, recorded.steps[2].globals);
    assert.match((await sandbox.trace('while 1: pass', { maxSteps: 5 })).notice, /after 5 steps/);
    await assert.rejects(sandbox.trace('sum(range(10**12))', { signal: AbortSignal.timeout(100) }), {
      name: 'TimeoutError',
    });
  } finally {
    await sandbox.close();
  }
});
