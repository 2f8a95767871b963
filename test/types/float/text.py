def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


print(0.1 + 0.2, 1e16, 1e15, 1e-4, 1e-5, -0.0, 5e-324, 1.7976931348623157e308, 123456789e20)
for spec in "", ".0f", ".2f", "#.0e", "g", ".3", "z.1f", "012,.1f", "<+9.1%", ".25f":
    print([format(x, spec) for x in (0.5, 2.5, 0.125, 2.675, -0.04, 1234567.0, 1e22, float("-inf"))])
for text in " 1_0.5e1 ", "-Infinity", "nan", ".5", "5.", "1e400", "1_e3", "0x10", "", "١.٥":
    show(lambda: float(text))
show((0.1).hex, (5e-324).hex, lambda: float.fromhex("-0x1.8p1"), lambda: float.fromhex("0x1p1024"))
