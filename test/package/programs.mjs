// The Python that the tests of the package run.

export const LIBRARY_PROGRAM = `
import dataclasses, re, json

@dataclasses.dataclass
class Word:
    text: str
    length: int

json.dumps([dataclasses.asdict(Word(w, len(w))) for w in re.findall(r'[a-z]+', 'ab, cde')])
`;

export const LIBRARY_RESULT = '[{"text": "ab", "length": 2}, {"text": "cde", "length": 3}]';

/** A program for the ahead-of-time compiler. */
export const APP = {
  'app.py': `"""Exercises what needs exec() in CPython."""
import dataclasses, enum, json, re
from collections import namedtuple
from typing import NamedTuple, Optional
from shapes.area import square

LIMIT = 3
Pair = namedtuple('Pair', 'left right')

@dataclasses.dataclass(order=True, frozen=True)
class Point:
    x: int
    parent: Optional['Point'] = None

class Row(NamedTuple):
    name: str

class Colour(enum.Enum):
    RED = 1

def describe(n, *, unit='m'):
    point = dataclasses.asdict(Point(square(n)))
    return json.dumps([point, repr(Pair(1, 2)), repr(Row(unit)), Colour(1).name, re.sub(r'(\\d)', r'<\\1>', 'a1')])

def inner_classes():
    @dataclasses.dataclass
    class Local:
        size: int = 1
    Span = namedtuple('Span', ['start', 'stop'])
    return [Local(2).size, Span(1, stop=5).stop]

def late():
    import fractions, helper
    return [str(fractions.Fraction(2, 4)), helper.Item(1).id, list('é'.encode('cp1252'))]

def formatted():
    import traceback
    try:
        return total(None)
    except TypeError:
        return traceback.format_exc().splitlines()[2].strip()

def total(count):
    return sum(i * i for i in range(count))

def apply(callback):
    return callback(LIMIT)

async def twice(fetch):
    return await fetch() * 2

def evaluate(text):
    return eval(text)

def load(name):
    return __import__(name).__name__

def delete():
    raise ValueError('no')

def _private():
    pass
`,
  'helper.py': "import collections\nItem = collections.namedtuple('Item', 'id')\n",
  'shapes/__init__.py': '',
  'shapes/area.py': 'from .power import power\n\ndef square(n):\n    return power(n, 2)\n',
  'shapes/power.py': 'def power(n, k):\n    return n ** k\n',
};

/** JS that uses the module `app`, and leaves the outcome in `result`. */
export const APP_CALLS = `
const failure = (action) => { try { action(); } catch (error) { return error.type; } };
const result = {
  described: app.describe(3),
  inner: app.inner_classes(),
  late: app.late(),
  formatted: app.formatted(),
  total: app.total(100000),
  applied: app.apply((n) => n + app.LIMIT),
  awaited: await app.twice(async () => 21),
  failures: [failure(app.delete), failure(() => app.evaluate('1 + 1')), failure(() => app.load('csv'))],
  isPrivate: !('_private' in app),
};`;

export const APP_RESULT = {
  described: `[{"x": 9, "parent": null}, "Pair(left=1, right=2)", "Row(name='m')", "RED", "a<1>"]`,
  inner: [2, 5],
  late: ['1/2', 1, [233]],
  formatted: 'return total(None)',
  total: 333328333350000,
  applied: 6,
  awaited: 42,
  failures: ['ValueError', 'RuntimeError', 'ModuleNotFoundError'],
  isPrivate: true,
};
