"""Seeded random values, written with every option and read back whole, damaged and in pieces. Each line is a digest."""
import json
import random
import sys
import zlib

KEYS = ['id', 'i', 'idx', 'name', '', '0', '10', 'a"b', 'é', '😀', 'a key that is rather long', 'k' * 60, '\n']
LETTERS = ['abc xyz', 'abc xyz', 'ab"\\/\b\f\n\r\t\x0b\x00\x1f\x7f', 'aaaaaé€\u2028\uffff', 'aaa😀', 'aaa\ud800-']
NUMBERS = [0, -0.0, 1.0, 9, 10, -1, 2**31 - 1, 2**31, -(2**53), 10**30, 1e-7, 1e16, 0.1, float('inf'), float('nan')]


def value(depth=0):
    kind = random.randrange(9 if depth < 3 else 5)
    if kind < 2:
        return ''.join(random.choices(random.choice(LETTERS), k=random.choice([0, 3, 12, 13, 30, 30, 255, 256, 700])))
    if kind == 2:
        return random.choice(NUMBERS + [None, True, False])
    if kind < 5:
        return random.choice([random.uniform(-1e3, 1e3), random.randrange(10 ** random.randrange(18)), random.randrange(999) / 8])
    if kind < 7:
        return random.choice([list, tuple])(value(depth + 1) for _ in range(random.randrange(6)))
    if random.random() < 0.05:
        return {f'key{number}': number for number in range(random.choice([11, 64, 65, 300]))}
    return {key: value(depth + 1) for key in random.sample(KEYS, random.randrange(6))}


def read(text, **options):
    try:
        return json.loads(text, **options)
    except json.JSONDecodeError as error:
        return error.msg, error.pos


def outcomes(data):
    options = {
        'indent': random.choice([None, None, 0, 2, '\t']),
        'separators': random.choice([None, None, (',', ':'), (' , ', ' : ')]),
        'ensure_ascii': random.random() < 0.5,
        'sort_keys': random.random() < 0.3,
    }
    text = json.dumps(data, **options)
    yield text, list(json.JSONEncoder(**options).iterencode(data))
    yield read(text), read(text, object_pairs_hook=tuple, parse_float=str)
    yield read(text.replace('"name"', '"id"')), read(text, object_hook=lambda found: json.loads(json.dumps(found)))
    yield json.JSONDecoder().raw_decode(' ' * 1020 + text + text, 1020)
    for _ in range(3):
        at = random.randrange(len(text))
        yield read(text[:at] + random.choice(['', '"', ',', '}', '\0', ' ' * 1100, 'e', '.']) + text[at + 1 :])


random.seed(int(sys.argv[1]) if sys.argv[1:] else 1)
for batch in range(int(sys.argv[2]) if sys.argv[2:] else 8):
    digest = 0
    for _ in range(15):
        for outcome in outcomes([value() for _ in range(random.choice([1, 1, 30]))]):
            digest = zlib.crc32(ascii(outcome).encode(), digest)
    print(batch, digest)
