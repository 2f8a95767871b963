import builtins
def size(): return len('abc')
print([size() for _ in range(300)][-1])
len = lambda _: 'global'
print(size())
del len
print(size())
original, builtins.len = len, lambda _: 'patched'
print(size())
builtins.len = original
globals()['len'] = lambda _: 'through the dict'
print(size())
globals().pop('len')
print(size())
