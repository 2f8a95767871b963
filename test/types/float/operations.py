def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


print([round(x) for x in (0.5, 1.5, -2.5, 1e20)], round(2.675, 2), round(0.125, 2), round(1250.0, -2), round(-0.1, 0))
print(divmod(-7.5, 2), divmod(7.5, -2), 0.0 % -1, 1 // 0.1, (0.1).as_integer_ratio(), hash(0.5), hash(-1e100))
print(2**0.5, 10**-3, 1.1**100, (-8) ** (1 / 3), 1.0 ** float("nan"))
show(lambda: 1.0 / 0, lambda: 1.0 // 0, lambda: 1.0 % 0, lambda: divmod(1.0, 0), lambda: 2.0**5000, lambda: 10**400 + 0.5)
