import heapq
print sorted([3, 'a', None, (1,), [2], 2.5, {}, u'b', True])
print None < 0, 1 < 'a', [] < (), max(1, 'a', None), min([3, None]), (1, None) < (1, 2), {1: 2} < {1: 3}, {} < {1: 1}
print cmp(1, 2), cmp('b', 'a'), cmp([1], [1]), cmp(None, 1), cmp(1.5, 1)
heap = [(1, 'a'), (1, None), (1, 0)]
heapq.heapify(heap)
print heap[0]
words = 'pear Fig apple'.split()
words.sort(lambda a, b: cmp(len(a), len(b)))
print words, sorted(words, cmp=lambda a, b: cmp(b, a), key=str.lower), sorted(words, None, len, True)
try:
    1j < 2j
except TypeError, e:
    print e
