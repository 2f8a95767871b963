def counter():
    n = 0
    def step():
        nonlocal n
        n += 1
        return n
    return step, lambda: n
step, read = counter()
print(step(), step(), read(), counter()[1]())
def outer(a):
    def middle():
        def inner(): return a, b
        return inner
    b = 1
    f = middle()
    a, b = 'changed', 2
    return f
print(outer(0)())
def order():
    x = 1
    def bump():
        nonlocal x
        x += 10
        return x
    x += bump()
    return x, x + bump(), [x, bump(), x]
print(order())
