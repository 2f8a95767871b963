# A local variable's annotation never runs, so it may hold what could not be compiled.
def f(y):
    x: (lambda: [z async for z in y]) = 1
    w: [(lambda: y) for _ in y] = 2
    return x, w, (lambda: y)()


print(f(3))
