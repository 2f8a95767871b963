compose = lambda *fs: lambda x: x if not fs else fs[0](compose(*fs[1:])(x))
print(compose(str, abs, lambda v: v - 5)(1), compose.__name__, compose().__qualname__)
print(list((lambda: (yield 1))()), (lambda: (y := 2) * y)(), (lambda f=lambda: 3: f())())
