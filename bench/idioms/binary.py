"""The bytes, bytearray, memoryview, array and struct types."""
import array
import io
import struct


def index(blob):
    return [blob[i] for i in range(0, len(blob), 5)]


def iterate(blob):
    return sum(byte & 1 for byte in blob)


def slice_(blob):
    return [blob[i:i + 4] for i in range(0, len(blob), 5)]


def concatenate(chunks):
    return [chunk + b'\r\n' for chunk in chunks]


def equal(chunks):
    return [chunk == chunks[0] for chunk in chunks]


def as_key(chunks):
    return len(set(chunks))


def from_ints(ints):
    return [bytes([x & 255, 0]) for x in ints]


def from_generator(blob):
    return bytes(byte ^ 42 for byte in blob)


def decode(chunks):
    return [chunk.decode() for chunk in chunks]


def decode_long(blob):
    return blob.decode('ascii')


def join(chunks):
    return b' '.join(chunks)


def split(blob):
    return blob.split(b' ')


def partition(chunks):
    return [chunk.partition(b' ') for chunk in chunks]


def strip(chunks):
    return [chunk.strip() for chunk in chunks]


def find(chunks):
    return [chunk.find(b'the') for chunk in chunks]


def contains(chunks):
    return [b' a' in chunk for chunk in chunks]


def count(blob):
    return blob.count(b'e')


def startswith(chunks):
    return [chunk.startswith(b'th') or chunk.endswith(b'e') for chunk in chunks]


def replace(chunks):
    return [chunk.replace(b' ', b'_') for chunk in chunks]


def upper(chunks):
    return [chunk.upper() for chunk in chunks]


def isalpha(chunks):
    return [chunk.isalpha() for chunk in chunks]


def translate(blob):
    return blob.translate(bytes.maketrans(b'abc', b'xyz'))


def to_hex(chunks):
    return [bytes.fromhex(chunk.hex()) for chunk in chunks]


def percent(ints):
    return [b'%d;' % x for x in ints]


def bytearray_append(ints):
    out = bytearray()
    for x in ints:
        out.append(x & 255)
    return out


def bytearray_extend(chunks):
    out = bytearray()
    for chunk in chunks:
        out += chunk
        out.extend(b'\n')
    return out


def bytearray_sieve(n):
    sieve = bytearray([1]) * (n * 10)
    for i in range(2, 60):
        sieve[i * i::i] = bytes(len(range(i * i, len(sieve), i)))
    return sum(sieve)


def bytearray_store(n):
    cells = bytearray(n)
    for i in range(1, n):
        cells[i] = (cells[i - 1] + i) & 255
    return cells


def bytearray_consume(blob):
    buffer = bytearray(blob)
    total = 0
    while buffer:
        total += buffer[0]
        del buffer[:8]
    return total


def memoryview_slice(blob):
    view = memoryview(blob)
    return [view[i:i + 4][0] for i in range(0, len(blob), 5)]


def bytes_io_write(chunks):
    out = io.BytesIO()
    for chunk in chunks:
        out.write(chunk)
    return out.getvalue()


def bytes_io_read(blob):
    source = io.BytesIO(blob)
    return [source.read(5) for _ in range(len(blob) // 5)]


def bytes_io_getvalue(blob, n):
    out = io.BytesIO()
    out.write(blob)
    return [len(out.getvalue()) for _ in range(n)]


def array_of_ints(ints):
    items = array.array('i', ints)
    for i in range(1, len(items)):
        items[i] ^= items[i - 1]
    return items.tolist()


def array_of_floats(floats):
    items = array.array('d', floats)
    for i in range(1, len(items)):
        items[i] += items[i - 1] * 0.5
    return sum(items)


def array_append(ints):
    items = array.array('l')
    for x in ints:
        items.append(x)
    return items[-3:]


def struct_pack(pairs):
    return [struct.pack('<IId', a, b, 0.5) for a, b in pairs]


def struct_unpack(chunks):
    return [struct.unpack('>HH', chunk[:4]) for chunk in chunks]


def struct_unpack_from(blob):
    record = struct.Struct('<IB')
    return [record.unpack_from(blob, i) for i in range(0, len(blob) - 5, 5)]
