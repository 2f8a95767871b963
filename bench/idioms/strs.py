"""The methods and operators of str."""
import io


def append(words):
    text = ''
    for word in words:
        text += word
    return text.count('e')


def append_and_read(n):
    text = ''
    total = 0
    for i in range(n):
        text += 'ab'[i & 1]
        total += text[-1] == 'a'
    return total


def append_and_test_end(words):
    text = ''
    for word in words:
        text += word if text.endswith('e') else ' '
    return text


def append_to_emoji(words):
    text = '\U0001F600'
    for word in words:
        text += word
    return text.count('e')


def consume_from_front(n):
    text = 'abcd' * (n // 4)
    total = 0
    while text:
        total += text[0] == 'a'
        text = text[4:]
    return total


def concatenate(words):
    return ['<' + word + '>' for word in words]


def repeat(ints):
    return ['-' * (x & 31) for x in ints]


def index(words):
    return [word[0] + word[-1] for word in words]


def index_long(text):
    return [text[i] for i in range(0, len(text), 5)]


def index_with_emoji(emoji_text):
    return [emoji_text[i] for i in range(0, len(emoji_text), 5)]


def slice_(words):
    return [word[1:-1] for word in words]


def slice_windows(text):
    return [text[i:i + 4] for i in range(0, len(text), 5)]


def slice_with_step(lines):
    return [line[::2] for line in lines]


def reverse(words):
    return [word[::-1] for word in words]


def iterate(text):
    return sum(1 for character in text if character == 'e')


def to_list(words):
    return [list(word) for word in words]


def equal(words):
    return [word == words[0] for word in words]


def order(words):
    return [word < 'middle' for word in words]


def contains_character(words):
    return [word[0] in 'aeiou' for word in words]


def contains_word(lines):
    return ['the' in line for line in lines]


def ord_and_chr(words):
    return [chr(ord(word[0]) + 1) for word in words]


def join_long(words):
    return ' '.join(words)


def join_short(words):
    return ['-'.join((word, 'and', word)) for word in words]


def join_characters(words):
    return [''.join(sorted(word)) for word in words]


def join_generator(rows):
    return [','.join(str(x) for x in row) for row in rows]


def join_map(rows):
    return [' '.join(map(str, row)) for row in rows]


def split_long(text):
    return text.split()


def split_on_spaces(lines):
    return [line.split() for line in lines]


def split_on_separator(lines):
    return [line.split(' ') for line in lines]


def split_once(lines):
    return [line.split(' ', 1) for line in lines]


def rsplit(lines):
    return [line.rsplit(' ', 1) for line in lines]


def splitlines(lines):
    return '\n'.join(lines).splitlines()


def partition(lines):
    return [line.partition(' ') for line in lines]


def rpartition(lines):
    return [line.rpartition(' ') for line in lines]


def strip(padded):
    return [text.strip() for text in padded]


def strip_characters(padded):
    return [text.strip(' \n.,') for text in padded]


def lstrip_and_rstrip(padded):
    return [text.lstrip().rstrip('\n') for text in padded]


def removeprefix(words):
    return [word.removeprefix('t').removesuffix('e') for word in words]


def startswith(words):
    return [word.startswith('th') for word in words]


def startswith_tuple(words):
    return [word.startswith(('a', 'th', 'qu')) for word in words]


def startswith_at(text):
    return [text.startswith('the', i) for i in range(0, len(text), 5)]


def endswith(words):
    return [word.endswith('ing') for word in words]


def find(lines):
    return [line.find('e', 3) for line in lines]


def rfind(lines):
    return [line.rfind(' ') for line in lines]


def index_of(lines):
    return [line.index(' ') + line.rindex(' ') for line in lines]


def count(lines):
    return [line.count('e') for line in lines]


def count_long(text):
    return text.count('the')


def replace(lines):
    return [line.replace(' ', '_') for line in lines]


def replace_long(text):
    return text.replace('the', 'a')


def translate(lines):
    table = str.maketrans('abc', 'xyz', 'e')
    return [line.translate(table) for line in lines]


def lower(words):
    return [word.lower() for word in words]


def upper(words):
    return [word.upper() for word in words]


def upper_long(text):
    return text.upper()


def casefold(words):
    return [word.casefold() for word in words]


def capitalize(words):
    return [word.capitalize() for word in words]


def title(lines):
    return [line.title() for line in lines]


def swapcase(words):
    return [word.swapcase() for word in words]


def classify_characters(text):
    return sum(1 for c in text if c.isdigit() or c.isspace() or not c.isalpha())


def isalnum(words):
    return [word.isalnum() for word in words]


def isdecimal(numerals):
    return [numeral.isdecimal() and numeral.isnumeric() for numeral in numerals]


def islower(words):
    return [word.islower() and not word.isupper() for word in words]


def istitle(words):
    return [word.istitle() for word in words]


def isidentifier(words):
    return [word.isidentifier() for word in words]


def isascii(words):
    return [word.isascii() and word.isprintable() for word in words]


def ljust_and_rjust(words):
    return [word.ljust(12) + word.rjust(12, '.') for word in words]


def center(words):
    return [word.center(20) for word in words]


def zfill(numerals):
    return [numeral.zfill(8) for numeral in numerals]


def expandtabs(words):
    return [('\t' + word).expandtabs(4) for word in words]


def encode(words):
    return [word.encode() for word in words]


def encode_long(emoji_text):
    return emoji_text.encode('utf-8')


def to_repr(words):
    return [repr(word) for word in words]


def string_io(words):
    out = io.StringIO()
    for word in words:
        out.write(word)
    return out.getvalue()
