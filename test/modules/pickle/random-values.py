"""Seeded random values in every protocol. Equal strs are one object here, so the bytes must be CPython's."""
import io
import pickle
import random
import sys
import zlib


class Plain:
    def __repr__(self):
        return f'{type(self).__name__}({vars(self)})'


class Guarded(Plain):
    id = property(lambda self: 'from the class')


class Stateful(Plain):
    def __getstate__(self):
        return dict(vars(self), name=1)


KEYS = [sys.intern(key) for key in ['id', 'name', 'x', '_private', '__odd', 'é', 'a key that is rather long']]
NUMBERS = [0, 255, 256, 65536, -1, 2**31, -(2**63), 10**30, -0.0, 0.1, 1e300, None, True]


def value(depth=0):
    kind = random.randrange(9 if depth < 3 else 4)
    if kind < 2:
        letters = random.choice(['abc xyz', 'abc xyz', 'ab\\\n\0', 'aaaaaaé', 'a😀'])
        return sys.intern(''.join(random.choices(letters, k=random.choice([0, 3, 13, 30, 128, 129, 255, 256, 3000]))))
    if kind == 2:
        return random.choice(NUMBERS)
    if kind == 3:
        return random.choice([random.random(), random.randbytes(random.choice([2, 300]) if depth else 2)])
    if kind < 6:
        return random.choice([list, tuple])([value(depth + 1) for _ in range(random.randrange(5))])
    entries = {key: value(depth + 1) for key in random.sample(KEYS[: random.choice([3, 7])], random.randrange(4))}
    if kind < 8:
        return entries
    instance = random.choice([Plain, Plain, Guarded, Stateful])()
    vars(instance).update(entries)
    return instance


random.seed(int(sys.argv[1]) if sys.argv[1:] else 1)
for batch in range(int(sys.argv[2]) if sys.argv[2:] else 6):
    digests = []
    data = [value() for _ in range(random.choice([1, 40, 120]))]
    data += data[:3]
    for protocol in range(2, 6):
        written = pickle.dumps(data, protocol)
        file = io.BytesIO()
        pickle.Pickler(file, protocol).dump(data)
        assert file.getvalue() == written
        assert ascii(pickle.loads(written)) == ascii(pickle.load(io.BytesIO(written)))
        digests.append((zlib.crc32(written) if protocol > 2 else 0, zlib.crc32(ascii(pickle.loads(written)).encode())))
    print(batch, digests)


class Nested:
    def __reduce__(self):
        return pickle.loads, (pickle.dumps(['inner', 'shared', 'shared']),)


many = [sys.intern(f'text {number}') for number in range(3000)]
for _ in range(3):
    print(zlib.crc32(pickle.dumps(many + many)), pickle.loads(pickle.dumps(['shared', 'é', Nested(), 'inner', 'shared', 'é'])))

own = Plain()
own.__reduce_ex__ = lambda protocol: (int, ('5',))
ring = Plain()
ring.next = ring
copied = pickle.loads(pickle.dumps([own, ring]))
print(copied[0], copied[1].next is copied[1])
print(pickle.loads(b'}(K\x01K\x02K\x01K\x03u.'), [pickle.loads(b'}(\x8c\x01aK\x02\x8c\x01%cK\x03u.' % key) for key in b'bbab'])
