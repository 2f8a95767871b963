"""The collections, heapq, bisect and copy modules."""
import bisect
import collections
import copy
import heapq
import typing

_Point = collections.namedtuple('Point', 'x y')


class _Edge(typing.NamedTuple):
    start: int
    end: int
    weight: float = 1.0


class _Node:
    def __init__(self, name, children):
        self.name = name
        self.children = children


def defaultdict_count(words):
    counts = collections.defaultdict(int)
    for word in words:
        counts[word] += 1
    return dict(counts)


def defaultdict_group(pairs):
    groups = collections.defaultdict(list)
    for a, b in pairs:
        groups[a & 1023].append(b)
    return dict(groups)


def counter_of_list(words):
    return collections.Counter(words).most_common(5)


def counter_of_short_strs(words):
    return [len(collections.Counter(word)) for word in words[::4]]


def counter_increment(words):
    counts = collections.Counter()
    for word in words:
        counts[word] += 1
    return dict(counts)


def deque_as_queue(ints):
    queue = collections.deque(ints[:10])
    for x in ints:
        queue.append(x + queue.popleft() & 1023)
    return queue


def deque_as_window(ints):
    window = collections.deque(maxlen=5)
    total = 0
    for x in ints:
        window.appendleft(x)
        total += window[0] - window[-1]
    return total


def deque_rotate(ints):
    circle = collections.deque(range(100))
    for x in ints:
        circle.rotate(x % 7 - 3)
    return circle


def ordered_dict_as_cache(ints):
    cache = collections.OrderedDict()
    for x in ints:
        cache[x & 255] = x
        cache.move_to_end(x & 255)
        if len(cache) > 100:
            cache.popitem(last=False)
    return list(cache)


def namedtuple_construct(pairs):
    return [_Point(a, b) for a, b in pairs][-1]


def namedtuple_keywords(pairs):
    return [_Edge(start=a, end=b) for a, b in pairs][-1]


def namedtuple_fields(ints):
    point = _Point(3, 4)
    return [point.x * k + point.y for k in ints]


def namedtuple_replace(ints):
    point = _Point(3, 4)
    return [point._replace(x=k) for k in ints[::4]][-1]


def heap_of_ints(ints):
    heap = []
    for x in ints:
        heapq.heappush(heap, x)
    return [heapq.heappop(heap) for _ in ints]


def heap_of_tuples(floats):
    heap = []
    for i, x in enumerate(floats):
        heapq.heappush(heap, (x, i))
    return [heapq.heappop(heap)[1] for _ in floats]


def nsmallest(ints):
    return heapq.nsmallest(10, ints)


def bisect_search(ints):
    limits = list(range(0, 100000, 100))
    return [bisect.bisect_left(limits, x) for x in ints]


def copy_list(rows):
    return [copy.copy(row) for row in rows]


def copy_instance(words):
    return [copy.copy(_Node(word, None)).name for word in words[::8]]


def deepcopy_lists(rows):
    return copy.deepcopy(rows[::4])


def deepcopy_dicts(records):
    return copy.deepcopy(records[::8])


def deepcopy_instances(words):
    return copy.deepcopy([_Node(word, []) for word in words[::16]])[-1].name
