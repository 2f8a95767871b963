def f(a, b=2, /, c=3, *rest, d, e=5, **more): return a, b, c, rest, d, e, more
print(f(1, d=4))
print(f(1, 2, 3, 4, 5, e=0, d=1, z=1, a=2, b=3, rest=4, more=5))
print(f(1, c=9, d=8))
print((lambda *, k=1: k)(), (lambda a, /: a)(1), (lambda *a, **k: (a, k))())
def wide(a, b, c, d, e, f, g=7, h=8): return a, b, c, d, e, f, g, h
print(wide(1, 2, 3, 4, 5, 6), wide(h=0, f=1, e=2, d=3, c=4, b=5, a=6))
