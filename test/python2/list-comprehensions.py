squares = [i * i for i in range(3)]
print i
def f():
    x = 'before'
    [x for x in 'ab']
    [[(a, b) for a in 'cd'] for b in 'ef']
    list(y for y in 'ab')
    return x, a, b, 'y' in locals()
print f()
def g():
    for n in range(2):
        [n for n in range(10)]
        print n,
    return [lambda: k for k in range(3)][0](), [0 for m in []], {q for q in [1]}
print g()
def h():
    total = 0
    for turn in range(3000):
        total += sum([j for j in range(turn % 5 + 1)]) + j
    return total
print h()
class A:
    scale = 3
    values = [v * scale for v in range(3)]
print A.values
