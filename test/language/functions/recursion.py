def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


import sys
def factorial(n): return n * factorial(n - 1) if n else 1
def endless(): return endless()
def depth(n):
    try: return depth(n + 1)
    except RecursionError: return n
print(factorial(25))
fails(endless)
print(depth(0))
sys.setrecursionlimit(50)
print(depth(0), factorial(5))
