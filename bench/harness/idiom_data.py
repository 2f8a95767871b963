"""The data that idioms work on. An idiom asks for a data set by naming a parameter after it, and never changes it."""
import random

VOCABULARY = '''the of and to in a is that for it as was with be by on not this are or from at which but have
an they you were there been one all we their has would when if so what up out about into than them only other time
people water number sound place thinking question running language mountain important following different'''.split()


def data_sets(n):
    """Each holds about n items, and is the same in every Python."""
    generator = random.Random(1)
    below = generator.randrange
    words = [generator.choice(VOCABULARY) + generator.choice(['', '', 's', 'ing', 'ed']) for _ in range(n)]
    ints = [below(100_000) for _ in range(n)]
    lines = [' '.join(words[i:i + 8]) for i in range(0, n - 8, 4)]
    text = ' '.join(words)
    return {
        'n': n,
        'ints': ints,
        'bigs': [generator.getrandbits(128) | 1 << 100 for _ in range(n)],
        'floats': [generator.uniform(1, 1000) for _ in range(n)],
        'numerals': [str(x) for x in ints],
        'decimals': [f'{x / 100:.2f}' for x in ints],
        'words': words,
        'padded': [f'  {word}.\n' for word in words],
        'lines': lines,
        'text': text,
        'emoji_text': text.replace('water', '\U0001F30A'),
        'blob': text.encode(),
        'chunks': [f'{word} {x} '.encode() for word, x in zip(words, ints)],
        'pairs': [(x, below(100_000)) for x in ints],
        'cells': [(below(n // 100), below(50)) for _ in range(n)],
        'rows': [[below(1, 1000) for _ in range(8)] for _ in range(n // 4)],
        'sets': [{below(30) for _ in range(8)} for _ in range(n // 4)],
        'table': {x: i for i, x in enumerate(range(0, n * 20, 20))},
        'records': [{'name': word, 'count': x, 'active': x % 2 == 0} for word, x in zip(words, ints)],
    }
