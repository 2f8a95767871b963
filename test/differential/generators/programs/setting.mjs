// The classes, helpers and data of one program, and the changes that may come over them while it runs.

const ODD_VALUES = [
  ...['2.5', '-0.0', '3', '0', '-4', 'True', 'None', '2**31', '2**53 - 1', '-2**53', '2**70', '1e308'],
  ...['Wrapped(5)', 'Real(1.5)'],
];

/** Each is run at most once, in the middle of something. */
const CHANGES = [
  ...['scale = ODD', "globals()['scale'] = ODD", 'del scale', 'helper = lambda v, by=0: ODD', 'helper = things[0].get'],
  ...['helper.__defaults__ = (ODD,)', 'helper.__code__ = (lambda v, by=0: by).__code__', 'abs = lambda v: ODD'],
  ...['sum = any = max', 'range = lambda *_: [1, 2.5]', 'len = lambda v: 2', 'Thing = Slim', 'min = max'],
  ...['Base.bias = ODD', 'Thing.bias = ODD', 'things[0].bias = ODD', 'del Base.bias', 'things[0].get = helper'],
  ...['Base.get = lambda self, by: ODD', 'del Thing.get', 'Thing.get = staticmethod(helper)', 'Base.size = ODD'],
  ...['things[0].x = ODD', 'things[1].y = ODD', 'del things[0].x', "things[0].__dict__['x'] = ODD", 'things[2] = None'],
  ...["things[0].__dict__ = {'y': ODD, 'x': 1}", 'things[0].__class__ = Other', 'vars(things[0]).clear()'],
  ...['Thing.x = property(lambda self: ODD, lambda self, v: note(v))', 'Base.__getattr__ = lambda self, name: ODD'],
  ...['Base.__setattr__ = lambda self, name, v: object.__setattr__(self, name, ODD)', 'Thing.__bases__ = (Middle,)'],
  ...['Thing.__getattribute__ = lambda self, name: ODD', 'Base.__bool__ = lambda self: False', 'del Base.__len__'],
  ...['Base.__init__ = lambda self, x, y: None', 'Thing.__new__ = lambda cls, x, y: things[1]', 'del Base.__lt__'],
  ...['Base.__add__ = lambda self, other: NotImplemented', 'Slim.__radd__ = lambda self, other: self'],
  ...['Base.__eq__ = lambda self, other: ODD', 'Guard.__exit__ = lambda *_: True', 'Oops = Worse'],
  ...['shared[1] = ODD', 'shared.append(ODD)', 'shared.pop()', 'shared.clear()', 'shared = tuple(shared)'],
  ...['shared[:] = [0.5, 1.5, 2.5]', 'shared.insert(0, ODD)', 'things.reverse()', 'things.pop()'],
  ...["table['key'] = ODD", 'table.pop(1, 0)', 'table[1] = ODD', 'table = defaultdict(int, table)', 'table.clear()'],
  ...['raise Worse(0)', 'where(0)'],
];

export function setting(random) {
  const odd = () => `(${random.pick(ODD_VALUES)})`;
  const tame = () => `${random.between(1, 6)}${random.maybe(fractions, '.5')}`;
  const fractions = random.pick([0, 0, 0.3, 1]);
  const row = (count) => Array.from({ length: count }, (_, i) => (i > 2 && random.chance(0.2) ? odd() : tame()));
  const changes = random.several(0, 3, () => {
    const change = random.pick(CHANGES).replace('ODD', random.pick([odd, tame])());
    return `\n    if moment == ${random.between(4, 16)}: ${change}`;
  });
  return `class Oops(Exception): pass
class Worse(Oops):
    def __init__(self, *args): super().__init__('worse', *args)
class Base:
    __slots__ = ()
    bias = ${tame()}
    def __init__(self, x, y):
        self.x = x
        self.y = y
    def get(self, by): return self.x + by
    @property
    def size(self): return self.x - self.y
    @size.setter
    def size(self, v): self.x = ${random.pick(['v', 'poke(v)', 'v * 0.5'])}
    @classmethod
    def make(cls, v): return cls(v, cls.bias)
    def __add__(self, other): return type(self)(self.x + other.x, ${random.pick(['self.y', 'poke(other.y)'])})
    def __lt__(self, other): return self.x < other.x
    def __getitem__(self, k): return self.y + k
    def __call__(self, v): return ${random.pick(['v - self.x', 'where(v)', 'poke(v) + self.y'])}
    def __len__(self): return 2
    def __repr__(self): return type(self).__name__
class Middle(Base):
    __slots__ = ()
    bias = 0.25
class Thing(Base):
    def get(self, by): return super().get(by) + self.bias
class Other(Base):
    def get(self, by): return -by
class Slim(Base):
    __slots__ = ('x', 'y')
class Guard:
    def __init__(self, swallows): self.swallows = swallows
    def __enter__(self): return ${random.pick(['1', 'poke(1)'])}
    def __exit__(self, kind, error, traceback):
        ${random.pick(['note(kind and story(error))', 'note(kind is None)', 'poke(0)'])}
        return self.swallows and kind is not GeneratorExit
    async def __aenter__(self): return await pause(1)
    async def __aexit__(self, *details): return self.__exit__(*details)
class Countdown:
    def __init__(self, left): self.left = left
    def __iter__(self): return self
    def __next__(self):
        if self.left <= 0: raise StopIteration
        self.left -= 1
        return ${random.pick(['self.left', 'poke(self.left)'])}
@contextmanager
def managed(swallows):
    try: yield
    except Oops:
        if not swallows: raise
    finally: note('left')
def helper(v, by=1): return v + by
def descend(left, v): return descend(left - 1, v + 1) - 1 if left else poke(v)
def pair(v): return v, scale
def check(v, fails):
    if fails: raise Oops(v)
    return v
def make_counter(total=0):
    def add(v):
        nonlocal total
        total += 1
        return v + total
    return add
def wrapped(*args, **kwargs): return helper(*args, **kwargs)
def change():
    global scale, helper, abs, sum, any, range, len, min, Thing, Oops, shared, table${changes.join('')}
def poke(v):
    global moment
    moment += 1
    ${random.pick(['change()', '(lambda: next(map(call, [change])))()'])}
    return v
moment, scale, counter = 0, ${tame()}, make_counter()
values, shared, table = [${row(8).join(', ')}], [${row(3).join(', ')}], dict(enumerate([${row(3).join(', ')}]))
things = [Thing(${row(2)}), ${random.pick(['Thing', 'Slim', 'Other'])}(${row(2)}), Thing(${row(2)})]`;
}
