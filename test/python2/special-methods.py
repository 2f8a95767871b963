class Version:
    def __init__(self, n): self.n = n
    def __cmp__(self, other): return cmp(self.n, getattr(other, 'n', other))
    def __repr__(self): return 'V%d' % self.n
    def __nonzero__(self): return self.n
    def __div__(self, other): return 'div'
    def __rdiv__(self, other): return 'rdiv'
    def __hex__(self): return 'hex'
    def __getslice__(self, i, j): return i, j
    def __len__(self): return 10
a, b = Version(0), Version(2)
print a < b, a == Version(0), a != b, 3 > b, sorted([b, a]), max(a, b), cmp(b, a), bool(a), bool(b), a / 2, 2 / a, hex(a), a[1:-1], a[:]
try:
    hash(a)
except TypeError:
    print 'unhashable'
class Equal(object):
    def __eq__(self, other): return True
print Equal() == Equal(), Equal() != Equal(), len({Equal()})
class Count(object):
    n = 0
    def __iter__(self): return self
    def next(self):
        self.n += 1
        if self.n > 3: raise StopIteration
        return self.n
class Double(Count):
    def next(self): return super(Double, self).next() * 2
print list(Count()), list(Double()), next(Count()), iter([5]).next(), (x for x in 'a').next(), sorted(Count.__dict__)
def pairs(items):
    items = iter(items)
    while True:
        yield items.next(), next(items)
print list(pairs(range(5)))
class Meta(type):
    def __new__(meta, name, bases, space):
        space['keys'] = sorted(space)
        return super(Meta, meta).__new__(meta, name, bases, space)
class Made(object):
    __metaclass__ = Meta
    x = 1
class Child(Made): pass
print Made.keys, type(Child), Child.keys
import abc
class Abstract:
    __metaclass__ = abc.ABCMeta
    @abc.abstractmethod
    def run(self): pass
try:
    Abstract()
except TypeError, e:
    print e
