import random

for seed in 0, -42, 2**70, 1.5, "text":
    random.seed(seed)
    print(random.random(), [random.getrandbits(bits) for bits in (0, 1, 32, 53, 64, 100)])
    deck = list(range(10))
    random.shuffle(deck)
    print(deck, random.sample(deck, 3), random.choice(deck), random.choices(deck, range(10), k=3))
    print(random.randint(1, 6), random.randrange(10**20), random.uniform(1, 2), round(random.gauss(), 12), random.randbytes(3))
state = random.getstate()
first = random.random()
random.setstate(state)
print(first == random.random())
