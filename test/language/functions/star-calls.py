def show(*args, **kwargs): return args, kwargs
print(show(0, *[1], 2, *'ab', *range(2), k=1, **{'j': 2}, i=3, **{'not a name': 4, '__proto__': 5, '😀': 6}))
class Pairs:
    def keys(self): return ['a']
    def __getitem__(self, key): return key * 2
print(show(**Pairs()), show(*iter(()), **{}))
options = {'a': 1}
show(**options)[1]['b'] = 2
items = [1]
kept = show(*items)
items.append(2)
print(options, kept, len(show(*range(300000))[0]))
