print range(3), range(5, 0, -2), xrange(3), xrange(1, 10, 4), list(xrange(3)), len(xrange(5)), xrange(9)[2], list(reversed(xrange(2)))
print map(abs, [-1]), map(None, 'ab', [1]), map(lambda a, b: (a, b), [1], []), zip('ab', 'cd'), zip()
print filter(None, [0, 1]), filter(str.isalpha, 'a1b'), filter(None, (0, 2)), reduce(lambda a, b: a * b, [2, 3], 4)
print apply(max, (1, 2)), apply(dict, (), {'a': 1}), intern('a'), callable(len), set([1, 2]), frozenset(), [set()]
d = {1: 'a', 2: 'b'}
print d.keys(), d.values(), d.items(), list(d.iterkeys()), d.itervalues().next(), dict(d.iteritems()), d.viewkeys() & {1}
for key in d.keys():
    del d[key]
print d, d.has_key(1), dict.has_key(d, 1), hasattr(d, 'iteritems'), getattr(d, 'keys')()
class Sorted(dict):
    def keys(self): return sorted(dict.keys(self), reverse=True)
    def items(self): return list(self.iteritems())
    def values(self): return super(Sorted, self).values() + ['more']
s = Sorted({1: 2, 3: 4})
print s.keys(), s.items(), s.values()
def shadowed(range=lambda n: 'ab'):
    return [x for x in range(5)]
print shadowed(), raw_input('name? '), input() + 1
try:
    raw_input()
except EOFError, e:
    print e
import __builtin__
__builtin__.shared = 5
print shared, __builtins__.len is len
