data = bytearray(range(12))
view = memoryview(data)
view[::4] = b"abc"
grid = view.cast("H", (2, 3))
grid[1, 2] = 513
print(data, grid.tolist(), grid.strides, view[::-3].tobytes(), view[2:4] == b"\x02\x03")
print(hash(memoryview(b"ab")) == hash(b"ab"))

for attempt in (
    lambda: data.append(0),
    lambda: view.toreadonly().__setitem__(0, 0),
    lambda: view.__setitem__(0, 256),
    lambda: view[::2].cast("H"),
    lambda: view[12],
    lambda: (view.release(), view[0]),
):
    try:
        attempt()
    except Exception as error:
        print(repr(error))
