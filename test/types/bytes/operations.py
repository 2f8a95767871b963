for kind in bytes, bytearray:
    text = kind(b"  Hello, big\tworld\r\n\xff")
    print(text.split(), text.rpartition(b"o"), text.splitlines(True), text.title(), text.expandtabs(4))
    print(text.strip(b" \xff"), text.find(111), text.count(b"l"), text.replace(b"", b"-", 2), text[::-5], 255 in text)
    print(text.translate(bytes.maketrans(b"lo", b"01"), b" "), text.hex(":", -8), kind.fromhex("00 fF"))
    print(kind(b"%5s|%-3d|%x|%r|%c") % (b"a", 1, 255, "é", 65), kind(b",").join([b"a", memoryview(b"b")]))

buffer = bytearray(range(8))
buffer[1:3] = b"xyz"
del buffer[::4]
buffer += buffer[:]
buffer.extend(n for n in (1, 2))
print(buffer, buffer.pop(0))

for attempt in (
    lambda: bytes([256]),
    lambda: bytes(-1),
    lambda: bytes("a"),
    lambda: b"a" + "b",
    lambda: "a" in b"a",
    lambda: b"".join(["a"]),
    lambda: bytes.fromhex("0g"),
):
    try:
        attempt()
    except (TypeError, ValueError) as error:
        print(repr(error))

# Long needles that nearly match everywhere.
a, b = b"a" * 100_000, b"b" * 100_000
for haystack in a + a + b + a + a, a + a + b + b + a + a:
    print(haystack.find(a + b + b + a), haystack.rfind(a + b + b + a), haystack.rfind(a, 5, -7), haystack.count(a + b))

# Parts of long bytes, as keys and as sources of mutable copies.
whole = bytes(range(256))
part = whole[3:200][5:]
changed = bytearray(part)
changed[0] = 0
print({part: "found"}[bytes(range(8, 200))], hash(part[:99]) == hash(part[:99].decode()), whole[8], memoryview(part).cast("H")[0])
