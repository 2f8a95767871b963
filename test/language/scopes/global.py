def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def create():
    global made, helper, sys
    made = 1
    def helper(): pass
    import sys
def remove():
    global made
    del made
create()
print(made, helper.__qualname__, sys.__name__)
remove()
fails(remove)
fails(lambda: made)
def shadowed():
    v = 'local'
    def inner():
        global v
        return (lambda: v)()
    return inner()
v = 'global'
print(shadowed())
