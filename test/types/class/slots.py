def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


class Point:
    __slots__ = ("x", "__hidden")


class Open(Point):
    __slots__ = ("y", "__dict__")


point = Point()
attempt(lambda: point.x)
point.x = 1
attempt(lambda: setattr(point, "z", 1))
attempt(lambda: point.__dict__)
del point.x
attempt(lambda: delattr(point, "x"))
print(Point.x, Point._Point__hidden)
wide = Open()
wide.x, wide.y, wide.z = 1, 2, 3
print(vars(wide), wide.__getstate__())
for bases, namespace in [
    ((), {"__slots__": [1]}),
    ((), {"__slots__": ["a b"]}),
    ((), {"__slots__": "a", "a": 1}),
    ((int,), {"__slots__": "a"}),
    ((Open,), {"__slots__": "__dict__"}),
    ((Point, list), {}),
    ((bool,), {}),
    ((Point, Point), {}),
    ((Point, Open), {}),
]:
    attempt(lambda: type("C", bases, namespace))
