"""Counter, defaultdict, deque, OrderedDict, namedtuple and ChainMap over a generated text."""
from collections import ChainMap, Counter, OrderedDict, defaultdict, deque, namedtuple

Posting = namedtuple("Posting", "line column word")


class RecentlyUsed(OrderedDict):
    def __init__(self, capacity):
        super().__init__()
        self.capacity = capacity

    def touch(self, key):
        if key in self:
            self.move_to_end(key)
            return True
        self[key] = None
        if len(self) > self.capacity:
            self.popitem(last=False)
        return False


def make_words(count, seed=3):
    vocabulary = [f"{'bdgklmnst'[n % 9]}{'aeiou'[n % 5]}{n:x}" for n in range(4000)]
    for _ in range(count):
        seed = seed * 48271 % 2147483647
        yield vocabulary[seed % (1 + seed // 4000 % 4000)]


def distances(graph, start):
    found = {start: 0}
    queue = deque([start])
    while queue:
        word = queue.popleft()
        for following in graph[word]:
            if following not in found:
                found[following] = found[word] + 1
                queue.append(following)
    return found


def main():
    words = list(make_words(400000))
    counts, pairs = Counter(words), Counter(zip(words, words[1:]))
    initials = Counter()
    for word in words:
        initials[word[0]] += 1
    print(counts.most_common(3), len(pairs), initials.most_common(2), len(counts - Counter(words[::2])))

    graph = defaultdict(list)
    for first, second in pairs:
        graph[first].append(second)
    print([sum(distances(graph, start).values()) for start in words[:6]])

    index = defaultdict(list)
    for n, word in enumerate(words[:200000]):
        index[word].append(Posting(*divmod(n, 12), word=word))
    print(sum(p.line - p.column for postings in index.values() for p in postings), index["ba0"][0]._replace(line=0))

    window, cache = deque(maxlen=8), RecentlyUsed(500)
    repeats = hits = 0
    for word in words:
        repeats += word in window
        window.append(word)
        hits += cache.touch(word)
    print(repeats, hits)

    settings = ChainMap(dict.fromkeys(words[:300], 1), dict.fromkeys(words[:3000], 2), counts)
    print(sum(settings[word] for word in words[:100000]))


main()
