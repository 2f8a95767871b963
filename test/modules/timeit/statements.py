import itertools
import timeit

calls = []
print(timeit.timeit("calls.append(n)", setup="n = 1", number=5, globals=globals()) >= 0, calls)
print(timeit.repeat(calls.pop, timer=itertools.count().__next__, repeat=2, number=2), calls)
try:
    timeit.Timer("return")
except SyntaxError as error:
    print(error.msg)
