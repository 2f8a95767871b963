def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


x = 1
def early():
    print(x)
    x = 2
def augmented(): x += 1
def branch(flag):
    if flag: y = 1
    return y
def deleted(a):
    del a
    del a
def free():
    def inner(): return z
    inner()
    z = 1
def cell():
    z
    z = lambda: z
def interrupted():
    try: v = 1 / 0
    except ZeroDivisionError: pass
    return v
def second_turn():
    v = 1
    for _ in range(2):
        v
        del v
def cleanup():
    v = 1
    try:
        del v
        raise KeyError
    finally: v
def short(): return (False and (w := 1)) or w
for f in (early, augmented, lambda: branch(0), lambda: deleted(1), free, cell, interrupted, second_turn, cleanup, short): fails(f)
