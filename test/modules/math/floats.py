import math


def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


for name in "sqrt exp log log2 log10 sin cos tan asin acos atan erf gamma lgamma floor ceil frexp modf ulp".split():
    print(name)
    show(*(lambda x=x: getattr(math, name)(x) for x in (0, 0.3, -1, 1000, math.inf)))
print(math.fsum([0.1] * 10), math.fsum([1e100, 1, -1e100]), math.sumprod([0.1, 0.2], [3, 4]), math.prod([2, 2.5], start=3))
print(math.hypot(3, 4, 12), math.dist((1, 1), [4, 5]), math.atan2(-0.0, -1), math.log(10**400), math.log(8, 2))
print(math.remainder(7, 2), math.fmod(-7, 2), math.fma(0.1, 10, -1), math.nextafter(1, 2), math.isclose(1, 1 + 1e-10))
show(lambda: math.sqrt("4"), lambda: math.pow(0, -1), lambda: math.ldexp(1, 1024), lambda: math.sqrt())
