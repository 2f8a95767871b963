def attempt(action):
    try:
        print(action())
    except BaseException as error:
        print(repr(error), repr(error.__context__))


def inner():
    try:
        print("got", (yield 1))
        yield 2
    except KeyError:
        return "handled"
    finally:
        print("inner done")


def outer():
    print("result", (yield from inner()))
    try:
        yield 3
    except GeneratorExit:
        return "closed"


running = outer()
attempt(lambda: running.send(1))
print(running.gi_suspended, next(running), running.gi_yieldfrom.__name__, running.gi_frame.f_lineno)
print(running.send("x"), running.throw(KeyError), running.close(), running.gi_frame)
attempt(lambda: next(running))


def stubborn():
    try:
        yield
    except GeneratorExit:
        yield
    raise StopIteration


running = stubborn()
next(running)
attempt(running.close)
attempt(lambda: next(running))
reentrant = (next(reentrant) for _ in "a")
attempt(lambda: next(reentrant))
attempt(lambda: outer().throw(1))
