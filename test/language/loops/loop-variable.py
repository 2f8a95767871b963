def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def last():
    for i in range(3):
        print(i)
        i += 10
    return i
def never():
    for i in range(0): pass
    return i
def deleted():
    for i in range(2): del i
    return i
print(last())
fails(never)
fails(deleted)
class Box: pass
box, cells = Box(), [0, 0]
for box.x, cells[1], *rest in ['ab', 'cde']: print(box.x, cells, rest)
for x in *'a', *'b': print(x)
