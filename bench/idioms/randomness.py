"""The random module, which is seeded before each call."""
import random


def random_(n):
    return [random.random() for _ in range(n)]


def own_generator(n):
    generator = random.Random(7)
    return [generator.random() < 0.5 for _ in range(n)]


def uniform(n):
    return [random.uniform(-1.0, 1.0) for _ in range(n)]


def randint(n):
    return [random.randint(1, 6) for _ in range(n)]


def randrange(n):
    return [random.randrange(1000) for _ in range(n)]


def getrandbits(n):
    return [random.getrandbits(16) for _ in range(n)]


def getrandbits_64(n):
    return [random.getrandbits(64) for _ in range(n)]


def choice(words):
    return [random.choice(words) for _ in words]


def choices(words):
    return random.choices(words, k=len(words))


def choices_weighted(rows):
    return [random.choices(row, weights=row)[0] for row in rows]


def shuffle(ints):
    items = list(ints)
    random.shuffle(items)
    return items


def sample(ints):
    return [random.sample(ints, 3) for _ in ints[::4]]


def sample_of_range(n):
    return [random.sample(range(20), 2) for _ in range(n // 4)]


def gauss(n):
    return round(sum(random.gauss(0.0, 1.0) for _ in range(n)), 6)


def expovariate(n):
    return round(sum(random.expovariate(2.0) for _ in range(n)), 6)
