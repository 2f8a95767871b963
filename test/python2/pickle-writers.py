# dumps and Pickler are written separately, and must agree.
import array, collections, cPickle, datetime, decimal, pickle, StringIO


class Classic:
    pass


class Computed:
    def __init__(self, *arguments):
        pass

    def __getinitargs__(self):
        return 1, 'two'

    def __getstate__(self):
        return [3]


class New(object):
    pass


class Listing(list):
    pass


filled = New()
filled.name = u'\xe9\\\n\r\u20ac'
ring = [Classic()]
ring[0].ring = ring
VALUES = [
    0, -1, 2**31, 2**63, 0L, 128L, -129L, 1.5, 1j, True, None, '', 'a\'"\n\xff', 'x' * 256, (), (1,), (1, 2, 3, 4),
    range(1), range(1000), range(1001), dict.fromkeys(range(1001)), dict.fromkeys(range(1000)), {1: 2}, set([1]),
    frozenset(), bytearray('a\xff'), array.array('i', [1]), New(), filled, ring, [Computed(), Computed(), 'after'],
    Listing([1, 2]), New, Classic, len, int, ValueError, ValueError('no'), xrange(3),
    collections.OrderedDict(a=1), collections.deque([1]), datetime.date(2020, 1, 2), decimal.Decimal('1.5'),
]
for module in pickle, cPickle:
    for protocol in 0, 1, 2:
        differing = []
        for index, value in enumerate(VALUES):
            file = StringIO.StringIO()
            module.Pickler(file, protocol).dump([value, value])
            if module.dumps([value, value], protocol) != file.getvalue():
                differing.append(index)
        print module.__name__, protocol, differing
