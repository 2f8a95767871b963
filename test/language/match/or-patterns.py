def pick(subject):
    match subject:
        case [a, b, 0] | [0, b, a] | {'a': a, 'b': b} | complex(real=a, imag=b): return a, b
        case [[1 | 2 as a] | [_, a], 'x' | 'y']: return a
for subject in ([1, 2, 0], [0, 2, 3], {'b': 1, 'a': 2}, 3j, [[2], 'y'], [[5, 6], 'x'], [[3], 'x']): print(pick(subject))
