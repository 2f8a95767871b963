def detached():
    try:
        raise KeyError("inner")
    except KeyError as error:
        error.__context__ = None
        raise
    yield


def waiting():
    yield


def handling(delegate):
    try:
        raise IndexError("handled")
    except IndexError:
        yield from delegate


try:
    next(handling(detached()))
except KeyError as error:
    print(repr(error.__context__))
running = handling(waiting())
next(running)
try:
    running.throw(ValueError)
except ValueError as error:
    print(repr(error.__context__))


def showing_frame():
    try:
        raise KeyError
    except KeyError as error:
        yield error.__traceback__.tb_frame


running = showing_frame()
frame = next(running)
try:
    frame.clear()
except RuntimeError as error:
    print(error)
running.close()
print(frame.clear())
