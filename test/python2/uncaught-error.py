class Failure(Exception): pass
def inner():
    raise Failure, 'no luck'
def outer():
    try:
        {}[1]
    except KeyError:
        inner()
outer()
