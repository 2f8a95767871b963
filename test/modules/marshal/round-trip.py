import marshal

value = [None, True, -7, 2**70, 1.5, 2j, "é😀", b"\xff", (1,), {"a": {2}}, frozenset(), ..., StopIteration]
for version in range(marshal.version + 1):
    print(marshal.loads(marshal.dumps(value, version)) == value)
print(marshal.dumps((1, "ab", 2**31), 2))

loop = []
loop.append(loop)
print(marshal.loads(marshal.dumps(loop)))

for attempt in lambda: marshal.dumps(object()), lambda: marshal.loads(b""), lambda: marshal.loads(b"\x01"):
    try:
        attempt()
    except (ValueError, EOFError) as error:
        print(repr(error))
