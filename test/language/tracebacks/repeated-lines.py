def descend(n):
    if n == 0:
        raise ValueError('bottom\nsecond line')
    descend(n - 1)
descend(10)
