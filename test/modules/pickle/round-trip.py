import io
import pickle


class Point:
    def __init__(self, x):
        self.x = x

    class Inner:
        pass


shared = [1.5]
data = [None, True, 255, -1, 2**31, -(2**63), "é\n😀", b"\xff", bytearray(b"a"), (), (shared, shared), {1: {2}}, Point]
data.append(data)
for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
    pickled = pickle.dumps(data, protocol)
    copy = pickle.loads(pickled)
    point, inner = pickle.loads(pickle.dumps((Point(3), Point.Inner), protocol))
    print(pickled, copy[:-1] == data[:-1], copy[-1] is copy, copy[10][0] is copy[10][1], point.x, inner)

file = io.BytesIO()
for value in list(range(50_000)), "x" * 100_000, "last":
    pickle.dump(value, file)
print(file.tell(), file.seek(0), [len(pickle.load(file)) for _ in range(3)])

buffers = []
pickled = pickle.dumps(pickle.PickleBuffer(bytearray(b"outside")), 5, buffer_callback=buffers.append)
print(pickled, bytes(pickle.loads(pickled, buffers=buffers)))

for attempt in (
    lambda: pickle.load(file),
    lambda: pickle.loads(b"\x80\x04K"),
    lambda: pickle.loads(b"a."),
    lambda: pickle.loads(b"\xff"),
    lambda: pickle.dumps(x for x in ""),
    lambda: pickle.dumps(1, 6),
):
    try:
        attempt()
    except Exception as error:
        print(repr(error))
