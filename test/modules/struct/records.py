import struct

for layout, values in (
    ("<bHiq", (-1, 65535, -(2**31), -(2**63))),
    (">QL?c", (2**64 - 1, 7, [], b"x")),
    ("@bid", (1, 2, 0.5)),
    ("!efd", (1.001, -0.0, float("inf"))),
    ("3s4p2x2h", (b"abcdef", b"abcdef", 1, 2)),
):
    packed = struct.pack(layout, *values)
    print(struct.calcsize(layout), packed.hex(), struct.unpack(layout, packed))

record, buffer = struct.Struct("<hh"), bytearray(8)
record.pack_into(buffer, -4, 1, -2)
print(record, buffer, record.unpack_from(buffer, offset=2), list(record.iter_unpack(buffer)))

for attempt in (
    lambda: struct.pack("b", 128),
    lambda: struct.pack("i", 1.0),
    lambda: struct.pack("2i", 1),
    lambda: struct.pack("<f", 1e300),
    lambda: struct.unpack("i", b"abc"),
    lambda: struct.calcsize("z"),
    lambda: record.unpack_from(buffer, 6),
):
    try:
        attempt()
    except (struct.error, OverflowError) as error:
        print(repr(error))
