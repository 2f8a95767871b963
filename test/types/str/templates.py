def show(function, *args, **kwargs):
    try:
        print(ascii(function(*args, **kwargs)))
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))


# Twice, because the second use finds the template already parsed.
for _ in range(2):
    show("%-5s|%05d|%+.2f|%#x|%%|%c".__mod__, ("ab", -42, 2.675, 255, 0x1F600))
    show("%*.*f|%*s|".__mod__, (8, 2, 1.5, -4, "a"))
    show("%(a)s %(b(c))r".__mod__, {"a": 1, "b(c)": "x"})
    for template in "%s %", "%s %s %", "%(a", "%s %y", "%.9999999999f", "none":
        show(template.__mod__, (1,))
    show("{0.real} {1[k]} {name!r:>{width}} {{}}".format, 3, {"k": "v"}, name="n", width=6)
    show("{} {}".format, 1, other=2)
    show("{missing}".format, 1, other=2)
    show("{} {0}".format, 1)
    show("{a}".format_map, {"a": "✅🎉"})
