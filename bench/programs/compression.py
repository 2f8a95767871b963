"""Compresses generated text in three ways, expands it again and checks the result."""
import heapq
from collections import Counter


def make_text(size, seed=11):
    def roll(limit):
        nonlocal seed
        seed = (seed * 1103515245 + 12345) & 0x7FFFFFFF
        return (seed >> 8) % limit

    syllables = [consonant + vowel for consonant in "bdfgklmnprstv" for vowel in ("a", "e", "i", "o", "u", "ai")]
    words = ["".join(syllables[roll(len(syllables))] for _ in range(1 + roll(3))) for _ in range(700)]
    sentences, length = [], 0
    while length < size:
        sentence = " ".join(words[roll(1 + roll(len(words)))] for _ in range(3 + roll(9)))
        sentences.append(sentence.capitalize() + (".\n" if roll(5) == 0 else ". "))
        length += len(sentences[-1])
    return "".join(sentences).encode("ascii")[:size]


def crc_entry(value):
    for _ in range(8):
        value = (value >> 1) ^ 0xEDB88320 if value & 1 else value >> 1
    return value


CRC_TABLE = [crc_entry(byte) for byte in range(256)]


def crc32(data):
    crc = 0xFFFFFFFF
    for byte in data:
        crc = CRC_TABLE[(crc ^ byte) & 0xFF] ^ (crc >> 8)
    return crc ^ 0xFFFFFFFF


class BitWriter:
    def __init__(self):
        self.data = bytearray()
        self.pending = 0
        self.count = 0

    def write(self, value, width):
        self.pending = self.pending << width | value
        self.count += width
        while self.count >= 8:
            self.count -= 8
            self.data.append(self.pending >> self.count)
            self.pending &= (1 << self.count) - 1

    def finish(self):
        self.write(0, -self.count % 8)
        return bytes(self.data)


class BitReader:
    def __init__(self, data):
        self.data = data
        self.position = 0

    def bit(self):
        index, offset = divmod(self.position, 8)
        self.position += 1
        return self.data[index] >> (7 - offset) & 1

    def read(self, width):
        value = 0
        for _ in range(width):
            value = value << 1 | self.bit()
        return value


class Huffman:
    """A canonical code, which its lengths alone describe."""

    def __init__(self, lengths):
        self.lengths = lengths
        self.codes = {}
        code = previous = 0
        for length, symbol in sorted((length, symbol) for symbol, length in enumerate(lengths) if length):
            code <<= length - previous
            self.codes[symbol] = (code, length)
            code += 1
            previous = length
        self.symbols = {code: symbol for symbol, code in self.codes.items()}

    @classmethod
    def fitted(cls, symbols, alphabet):
        lengths = [0] * alphabet
        heap = [(count, [symbol]) for symbol, count in Counter(symbols).items()]
        heapq.heapify(heap)
        while len(heap) > 1:
            (a, first), (b, second) = heapq.heappop(heap), heapq.heappop(heap)
            for symbol in first + second:
                lengths[symbol] += 1
            heapq.heappush(heap, (a + b, first + second))
        return cls(lengths)

    @classmethod
    def load(cls, reader, alphabet):
        return cls([reader.read(5) for _ in range(alphabet)])

    def save(self, writer):
        for length in self.lengths:
            writer.write(length, 5)

    def write(self, writer, symbol):
        writer.write(*self.codes[symbol])

    def read(self, reader):
        code = length = 0
        while (code, length) not in self.symbols:
            code = code * 2 + reader.bit()
            length += 1
        return self.symbols[code, length]


class SlidingWindow:
    """Repeats become a length and a distance; lengths and literals share a Huffman code."""

    WINDOW_BITS, SHORTEST, LONGEST, END = 13, 3, 40, 256

    def tokens(self, data):
        seen = {}
        position = 0
        while position < len(data):
            best_length = best_distance = 0
            limit = min(self.LONGEST, len(data) - position)
            for start in reversed(seen.get(data[position : position + self.SHORTEST], [])[-12:]):
                if position - start >= 1 << self.WINDOW_BITS:
                    break
                length = 0
                while length < limit and data[start + length] == data[position + length]:
                    length += 1
                if length > best_length:
                    best_length, best_distance = length, position - start
            if best_length >= self.SHORTEST:
                yield self.END + best_length, best_distance
            else:
                best_length = 1
                yield data[position], None
            for covered in range(position, position + best_length):
                seen.setdefault(data[covered : covered + self.SHORTEST], []).append(covered)
            position += best_length
        yield self.END, None

    def compress(self, data):
        tokens = list(self.tokens(data))
        code = Huffman.fitted((symbol for symbol, _ in tokens), self.END + self.LONGEST + 1)
        writer = BitWriter()
        code.save(writer)
        for symbol, distance in tokens:
            code.write(writer, symbol)
            if distance is not None:
                writer.write(distance, self.WINDOW_BITS)
        return writer.finish()

    def expand(self, packed):
        reader = BitReader(packed)
        code = Huffman.load(reader, self.END + self.LONGEST + 1)
        output = bytearray()
        while (symbol := code.read(reader)) != self.END:
            if symbol < self.END:
                output.append(symbol)
            else:
                distance = reader.read(self.WINDOW_BITS)
                for _ in range(symbol - self.END):
                    output.append(output[-distance])
        return bytes(output)


class GrowingDictionary:
    """Each phrase written, with the character that follows it, becomes a new phrase."""

    WIDTH = 14

    def compress(self, data):
        phrases = {chr(i): i for i in range(256)}
        writer = BitWriter()
        phrase = ""
        for char in data.decode("latin-1"):
            if phrase + char in phrases:
                phrase += char
                continue
            writer.write(phrases[phrase], self.WIDTH)
            if len(phrases) < 2**self.WIDTH:
                phrases[phrase + char] = len(phrases)
            phrase = char
        writer.write(phrases[phrase], self.WIDTH)
        return writer.finish()

    def expand(self, packed):
        phrases = [chr(i) for i in range(256)]
        reader = BitReader(packed)
        pieces = [phrases[reader.read(self.WIDTH)]]
        for _ in range(len(packed) * 8 // self.WIDTH - 1):
            number, previous = reader.read(self.WIDTH), pieces[-1]
            pieces.append(phrases[number] if number < len(phrases) else previous + previous[0])
            phrases.append(previous + pieces[-1][0])
        return "".join(pieces).encode("latin-1")


class BlockSorting:
    """Sorts each block's rotations, moves bytes to the front as they are used, and Huffman-codes the ranks."""

    BLOCK = 2000

    def compress(self, data):
        writer = BitWriter()
        writer.write(len(data), 32)
        for offset in range(0, len(data), self.BLOCK):
            block = data[offset : offset + self.BLOCK]
            order = sorted(range(len(block)), key=lambda i: block[i:] + block[:i])
            recent, ranks = list(range(256)), []
            for byte in (block[i - 1] for i in order):
                ranks.append(recent.index(byte))
                recent.insert(0, recent.pop(ranks[-1]))
            code = Huffman.fitted(ranks, 128)
            code.save(writer)
            writer.write(order.index(0), 16)
            for rank in ranks:
                code.write(writer, rank)
        return writer.finish()

    def expand(self, packed):
        reader = BitReader(packed)
        size = reader.read(32)
        output = bytearray()
        while len(output) < size:
            code = Huffman.load(reader, 128)
            row = reader.read(16)
            recent, column = list(range(256)), []
            for _ in range(min(self.BLOCK, size - len(output))):
                column.append(recent.pop(code.read(reader)))
                recent.insert(0, column[-1])
            following = sorted(range(len(column)), key=column.__getitem__)
            for _ in column:
                row = following[row]
                output.append(column[row])
        return bytes(output)


def main():
    text = make_text(300_000)
    print(f"{len(text):,} bytes, checksum {crc32(text):08x}")
    for method in SlidingWindow(), GrowingDictionary(), BlockSorting():
        packed = method.compress(text)
        verdict = "intact" if method.expand(packed) == text else "DAMAGED"
        print(f"{type(method).__name__:<18} {len(packed) / len(text):6.1%}  {crc32(packed):08x}  {verdict}")


if __name__ == "__main__":
    main()
