x = 'global'
def make():
    x = y = 'enclosing'
    class C:
        before = x, y
        x = 'class'
        listed = [x for _ in 'a']
        outermost = [c for c in x]
        def method(self): return x
        locals()['y'] = 'injected'
        after = y
    return C
C = make()
print(C.before, C.listed, C.outermost, C().method(), C.after, C.__qualname__)
def rebinding():
    n = 0
    class D:
        nonlocal n
        n += 1
    return n, hasattr(D, 'n')
print(rebinding())
