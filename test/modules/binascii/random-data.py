"""Seeded random data of lengths on both sides of the bulk methods, whole and damaged. Each line is a digest."""
import base64
import binascii
import random
import sys
import warnings

warnings.simplefilter('ignore', DeprecationWarning)


def outcome(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except ValueError as error:
        return str(error)


def damaged(text, pieces):
    at = random.choice([random.randint(0, len(text)), len(text), max(0, len(text) - 2)])
    return text[:at] + random.choice(pieces) + text[at + random.randrange(2) :]


def outcomes(data):
    encoded = base64.b64encode(data)
    yield encoded, binascii.b2a_base64(memoryview(data)[1:]), binascii.crc32(data, 7), binascii.unhexlify(data.hex())
    yield outcome(binascii.unhexlify, damaged(data.hex(), ['g', 'é', 'A']))
    pieces = [b'', b'=', b'==', b'-', b'_', b'\n', b' ', b'\xc1', b'A', b'----']
    for text in encoded, base64.encodebytes(data), damaged(encoded, pieces), damaged(damaged(encoded, pieces), pieces):
        yield [outcome(binascii.a2b_base64, text, strict_mode=strict) for strict in (False, True)]
    runs = b''.join(random.choices([b'\0' * 4, b' ' * 4, b'\xff' * 4, b'\0', data[:3]], k=len(data) % 7))
    for plain in data[:40], runs:
        yield base64.a85encode(plain, foldspaces=True, pad=True), base64.a85encode(plain, wrapcol=7), base64.b85encode(plain, True)
        for name in 'b32', 'b32hex', 'a85', 'b85', 'z85':
            text, decode = getattr(base64, name + 'encode')(plain), getattr(base64, name + 'decode')
            yield text, decode(text.decode()), outcome(decode, damaged(text, pieces + [b'z', b'u', b'~', b'\x0b\x0c']))
    text = ''.join(random.choices(random.choice(['abc', 'abé\\\'\x80\xff', 'aé€', 'a\ufeff😀', 'a\ud800']), k=len(data)))
    for encoding in 'ascii', 'latin-1', 'utf-8', 'utf-16', 'utf-16-le', 'utf-16-be', 'cp1252', 'unicode_escape':
        encoded = outcome(text.encode, encoding)
        yield encoded
        if isinstance(encoded, bytes):
            yield encoded.decode(encoding), outcome(damaged(encoded, [b'', b'\x81', b'\xd8\xd8']).decode, encoding)


random.seed(int(sys.argv[1]) if sys.argv[1:] else 1)
for batch in range(int(sys.argv[2]) if sys.argv[2:] else 6):
    digest = 0
    for _ in range(20):
        for found in outcomes(random.randbytes(random.choice([0, 3, 38, 62, 286, 382, 2046, 4094]) + random.randrange(5))):
            digest = binascii.crc32(ascii(found).encode(), digest)
    print(batch, digest)
