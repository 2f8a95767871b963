"""Seeded random patterns, valid or not, on short and long subjects. Each line digests fifty of them."""
import random
import re
import sys
import warnings
import zlib

ATOMS = [*'aabbcKsiI1_ é.\n-]},#', 'ſ', 'İ', 'Σ', '😀', *r'''
    \d \w \s \D \W \S \n \x61 \141 \0 \. \\ \- \u212a \U00010400 \N{DIGIT\x20ONE} \é \t
    [ab] [^a] [^\n] [a-c] [^a-cK] [\w-] [-a] []a] [^]] [\d\s] [^\W_] [A-Z] [Z-a] [\x00-\xff] [\b] [\1-\7] [a\-c] [a-]
    [ς] [^ß] [\u0100-\u0200] [α-ω] [\U00010400-\U00010427] [^\u3000-\U00010410] [k-t1] [#] [.^]
'''.split()]
POSITIONS = r'^ $ \b \B \A \Z \1 \2 (?P=x)'.split()
FAULTS = r'( ) [ * {2} {2,1} \ \q \8 \400 \xZ [b-a] [\d-z] [[a] [a--b] [a&&b] (?i) (?<a) (?P<1>) (?#a\)) {} { (?-u:a)'.split()
OPENERS = '( ( ( (?: (?: (?P<x> (?P<y> (?= (?! (?<= (?<! (?> (?i: (?-i: (?s: (?m-s: (?x: (?(1) (?(x)'.split()
QUANTIFIERS = '* + ? *? +? ?? {2} {1,2} {,2} {2,} {0} {,} {1,3}? (?#)*'.split()
FLAGS = [0, 0, 0, re.I, re.I, re.M, re.S, re.X, re.A, re.A | re.I, re.U, re.I | re.M | re.X]
LETTERS = 'aaabbbcckKsSiI11_  \n-.é'
RARE_LETTERS = 'ſıİ\u212aßẞσςΣ٣😀\U00010400\U00010428'


def item(depth):
    kind = random.random()
    if kind < 0.015:
        return random.choice(FAULTS)
    if kind < 0.09:
        return random.choice(POSITIONS)
    if kind < 0.3 and depth < 2:
        return random.choice(OPENERS) + pattern(depth + 1) + ')' + random.choice(['', '', '', '?', '{2}', '??'])
    atom = random.choice(ATOMS)
    return atom + random.choice(QUANTIFIERS + ['*+', '?+']) if random.random() < 0.25 else atom


def pattern(depth=0):
    count = random.choice([1, 1, 1, 2, 3])
    return '|'.join(''.join(item(depth) for _ in range(random.randint(1, 4 - depth))) for _ in range(count))


def subject():
    letters = LETTERS + RARE_LETTERS[: random.choice([0, 0, 10, 13])]
    pieces = [''.join(random.choices(letters, k=random.randint(0, 8))) for _ in range(2)]
    return (random.choice('~aK') * random.choice([0, 0, 0, 20, 45])).join(pieces)


def outcome(source, flags, subjects):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter('always')
        try:
            compiled = re.compile(source, flags)
        except (re.error, ValueError) as error:
            return str(error)
    seen = [[str(warning.message) for warning in caught], compiled.flags, compiled.groups, dict(compiled.groupindex)]
    for text in subjects:
        seen.append([match.span() for match in compiled.finditer(text)])
        seen.append(compiled.sub(text[:1], text, count=2))
        for match in compiled.match(text), compiled.search(text, 1, max(1, len(text) - 2)):
            seen.append(match and (match.regs, match.lastindex))
    return seen


random.seed(int(sys.argv[1]) if sys.argv[1:] else 1)
for batch in range(int(sys.argv[2]) if sys.argv[2:] else 12):
    digest = 0
    for _ in range(50):
        source = random.choice(['', '', '', '', '', '(?i)', '(?x) (?s)', '(?a)']) + pattern()
        flags, subjects = random.choice(FLAGS), [subject() for _ in range(4)]
        if random.random() < 0.2:
            source, subjects = source.encode(), [text.encode() for text in subjects]
        result = ascii((source, int(flags), subjects, outcome(source, flags, subjects)))
        digest = zlib.crc32(result.encode(), digest)
        if sys.argv[1:]:
            print(result)
    print(batch, digest)
