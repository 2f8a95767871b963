def f(x):
    return x value
