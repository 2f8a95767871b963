def say(value):
    print('evaluated', value)
    return value


def sign(n):
    if n < 0:
        return 'negative'
    elif n == 0:
        return 'zero'
    elif n < 10:
        pass
    else:
        return 'large'
print([sign(n) for n in (-1, 0, 5, 50, -0.0, 10**30, True)])
if say(0): print('first')
elif say(''): print('second')
elif say([0]): print('third')
elif say(1): print('fourth')
