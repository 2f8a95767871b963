from decimal import *


def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


D = Decimal
print(D("0.1") + D("0.20"), D("1.30") * D("1.20"), D(1) / 7, divmod(D(-7), 2), D("1.05") ** 30, D(2) ** D("0.5"))
print(D(2).sqrt(), D(1).exp(), D(10).ln(), D(2).log10(), D(0.1), D("1.200").normalize(), D("-1.5e7").as_tuple())
for rounding in ROUND_UP, ROUND_DOWN, ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, ROUND_HALF_DOWN, ROUND_HALF_EVEN, ROUND_05UP:
    print(rounding, *(D(text).quantize(D("0.1"), rounding) for text in ("0.25", "-0.35", "1.01")))
print(D("0.5") == 0.5, hash(D("0.5")) == hash(0.5), round(D("2.5")), round(D("2.675"), 2), D("1.25").as_integer_ratio())
print([format(D("-1234.565"), spec) for spec in ("", ",.2f", ".2e", "012.1f", "^12.3g", ".0%")])
show(lambda: D(1) / 0, lambda: D(0) / 0, lambda: D("x"), lambda: D(1) + 0.5, lambda: D("NaN") < 1, lambda: D("9e999999") * 10)
with localcontext(prec=5) as context:
    context.clear_flags()
    print(D(2) / 3, context)
print(getcontext().prec)
print(float(D("-NaN")), D(1) / 8, D("6.00") / 3, D(1) / 1024, Context(prec=2).divide(1, 8))
