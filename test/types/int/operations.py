def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


show(lambda: 1 // 0, lambda: 1 % 0, lambda: 1 / 0, lambda: 0**-1, lambda: 1 << -1, lambda: 10**400 / 3)
show(lambda: pow(38, -1, 97), lambda: pow(2, -1, 4), lambda: pow(2, 3, 0), lambda: pow(3, 2**100, 2**89 - 1))
show(lambda: (-129).to_bytes(2, "little", signed=True), lambda: (256).to_bytes(), lambda: (-1).to_bytes())
show(lambda: int.from_bytes(b"\xff" * 9, signed=True), lambda: int.from_bytes([1, 2], "little"), lambda: int.from_bytes(3))
show(lambda: int(float("inf")), lambda: int(float("nan")), lambda: int(-1e22), lambda: int(None))
show(lambda: True & False, lambda: True + True, lambda: True | 2, lambda: True.real, lambda: round(25, -1))
