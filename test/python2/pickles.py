import array, collections, copy, copy_reg, cPickle, datetime, decimal, fractions, pickle, re, StringIO

class Classic:
    def __init__(self):
        self.name = u'caf\xe9'

class WithArguments:
    def __init__(self, size):
        print 'init', size
    def __getinitargs__(self):
        return (3,)
    def __getstate__(self):
        return 'state'
    def __setstate__(self, state):
        self.got = state

class Modern(object):
    def __init__(self):
        self.data = '\xff'

class Title(unicode): pass
class Name(str): pass
class Count(long): pass

def function(): pass

def show(value):
    if isinstance(value, (Classic, WithArguments, Modern)):
        return value.__class__.__name__, vars(value)
    return type(value).__name__, value

# These are written byte for byte as CPython writes them, so reading them back also reads CPython's.
shared = [1]
EXACT = [
    None, True, 0, -1, 255, 65536, 2**31, -2**62, 2**63, 5L, -5L, 0L, 1.5, '', 'it\'s\n\\\xff', u'', u'a',
    u'\xe9\u20ac\U0001f600\\u\n\r', (), ('a', u'a'), (1, 2, 3, 4), [shared, shared], {u'k': 'v'}, set(['s']), frozenset([1L]),
    bytearray('a\xff'), Classic(), WithArguments(1), Modern(), Title(u'\xe9'), Name('\xe9'), Count(3), 1j,
    array.array('c', 'ab'), array.array('h', [1])[:], ValueError('bad'), IOError(2, 'gone'), datetime.date(2020, 12, 31),
]
for value in EXACT:
    for protocol in 0, 1, 2:
        data = pickle.dumps(value, protocol)
        print repr(data), show(cPickle.loads(data))
for value in str, unicode, long, xrange, len, map, KeyError, Classic, function:
    print repr(pickle.dumps(value)), pickle.loads(pickle.dumps(value, -1)) is value

for value in ['x' * 300, u'\xe9' * 300, 7**900, range(2500), decimal.Decimal('1.5'), fractions.Fraction(1, 3),
              collections.OrderedDict(a=u'b'), collections.deque(['a']), collections.defaultdict(list, a=[1L]),
              collections.Counter('aa'), datetime.datetime(2001, 2, 3, 4, 5, 6, 255), re.compile('a+')]:
    print [module.loads(module.dumps(value, protocol)) == value for module in pickle, cPickle for protocol in 0, 2]

print repr(cPickle.dumps(shared)), cPickle.HIGHEST_PROTOCOL
print pickle.loads("ccollections\nOrderedDict\np0\n((lp1\n(lp2\nS'a'\np3\naVb\np4\naatp5\nRp6\n.").items()
print repr(copy.deepcopy([u'a', 1L, Title(u'\xe9')]))

class Saver(pickle.Pickler):
    def persistent_id(self, value):
        return 'outside' if value is shared else None

stream = StringIO.StringIO()
saver = Saver(stream)
saver.dump([shared, u'a'])
saver.dump(2L)
stream.seek(0)
loader = cPickle.Unpickler(stream)
loader.persistent_load = str.upper
print loader.load(), repr(loader.load())

for action in loader.load, lambda: pickle.dumps(1, 3), lambda: pickle.loads('\x80\x03N.'), lambda: pickle.dumps(lambda: 0):
    try:
        action()
    except (EOFError, ValueError, pickle.PicklingError) as error:
        print type(error).__name__
