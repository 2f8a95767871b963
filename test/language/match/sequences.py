def shape(subject):
    match subject:
        case []: return 'empty'
        case (only,): return 'one', only
        case [0, *_, last]: return 'ends', last
        case [first, [*inner], *rest]: return first, inner, rest
        case [*front, a, b]: return front, a, b
    return 'not a sequence'
for subject in ([], (1,), range(10**12), [1, (2, 3)], (1, 2, 3), 'ab', b'ab', bytearray(2), memoryview(b'ab'), iter([]), {}, {1}): print(shape(subject))
