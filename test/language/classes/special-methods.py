class Everything:
    def __neg__(self): return 'neg'
    def __pos__(self): return 'pos'
    def __invert__(self): return 'invert'
    def __abs__(self): return 'abs'
    def __index__(self): return 2
    def __float__(self): return 1.5
    def __complex__(self): return 1j
    def __round__(self, digits=None): return 'round', digits
    def __bytes__(self): return b'bytes'
    def __repr__(self): return 'repr'
    def __call__(self, *args, **kwargs): return args, kwargs
    def __contains__(self, item): return item
    def __reversed__(self): return iter('ba')
    def __hash__(self): return -1
e = Everything()
print(-e, +e, ~e, abs(e), int(e), float(e), complex(e), round(e), round(e, 1), bytes(e), str(e), hex(e), 'abc'[e], 'a' * e, e(1, k=2), 5 in e, 0 not in e, *reversed(e), hash(e))
