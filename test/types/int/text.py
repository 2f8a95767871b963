def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


for text in " +1_000 ", "-0", "١٢٣", "1__0", "_1", "", "1.0", "9" * 30, b"12", "0x1f":
    show(lambda: int(text))
for text, base in ("0x_1f", 0), ("0b11", 16), ("010", 0), ("000", 0), ("zz" * 8, 36), ("2", 2), ("1", 37), (1, 10):
    show(lambda: int(text, base))
show(lambda: len(str(10**4299)), lambda: str(10**4300), lambda: int("1" * 4301), lambda: len(hex(10**4300)))
for spec in "+d", "012,", "#_b", "#010X", "*^14o", ".1e", "%", ".2d", ",x", "s":
    show(lambda: format(-1234567, spec))
