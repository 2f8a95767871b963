import math


def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


print(math.factorial(25), math.comb(200, 100), math.perm(30, 15), math.comb(3, 5))
print(math.gcd(), math.gcd(-12, 18, 27), math.gcd(6**90, 10**70), math.lcm(4, 6, 2**60))
print([math.isqrt(n * n - 1) - n for n in (1, 94906265, 94906267, 10**40)])
show(lambda: math.factorial(-1), lambda: math.factorial(2.0), lambda: math.comb(-1, 1), lambda: math.isqrt(-1))
