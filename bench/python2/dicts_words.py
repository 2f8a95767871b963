"""Dicts and sets keyed by strings, integers and tuples."""


def word_counts():
    words = ["w%d" % (i * i % 5003) for i in range(50000)]
    counts = {}
    for _ in range(60):
        for word in words:
            counts[word] = counts.get(word, 0) + 1
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))[:2]


def flood(size):
    distance = {(0, 0): 0}
    frontier = [(0, 0)]
    walls = {(x, y) for x in range(size) for y in range(size) if (x * 7 + y * 13) % 11 == 5}
    while frontier:
        following = []
        for x, y in frontier:
            for cell in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)):
                if 0 <= cell[0] < size and 0 <= cell[1] < size:
                    if cell not in distance and cell not in walls:
                        distance[cell] = distance[x, y] + 1
                        following.append(cell)
        frontier = following
    return len(distance), max(distance.values())


def longest_chain(limit):
    lengths = {1: 1}
    for start in range(2, limit):
        n, steps = start, 0
        while n not in lengths:
            n = n / 2 if n % 2 == 0 else 3 * n + 1
            steps += 1
        lengths[start] = lengths[n] + steps
    return max(lengths, key=lengths.get)


print word_counts(), flood(500), longest_chain(400000)
