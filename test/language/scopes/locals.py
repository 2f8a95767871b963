def f(a, *b):
    c = 1
    def g(): return a, locals()
    snapshot = locals()
    snapshot['c'] = 2
    later = 3
    return c, sorted(snapshot), g(), dir(), sorted(vars())
print(f(0))
print(locals() is globals())
def inside(k): return [sorted(locals()) for i in [1]]
print(inside(0))
