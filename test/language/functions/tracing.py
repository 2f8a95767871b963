import sys


def traced(function, *args):
    events = []

    def tracer(frame, event, argument):
        line = frame.f_lineno - function.__code__.co_firstlineno
        shown = {'return': argument, 'exception': argument and event == 'exception' and argument[0].__name__}
        events.append(line if event == 'line' else (event, line, shown.get(event)))
        return tracer

    sys.settrace(tracer)
    try:
        function(*args)
    except KeyError:
        pass
    sys.settrace(None)
    print(function.__name__, events)


def loops(n):
    """A docstring is no event."""
    for i in range(n):
        if i == 0:
            continue
        elif i == 1:
            pass
        else:
            break
    while n:
        n -= 2
    return n


def handlers():
    try:
        1 / 0
    except TypeError:
        pass
    except ZeroDivisionError:
        pass
    try:
        raise KeyError
    finally:
        pass


def patterns(subject):
    match subject:
        case 1:
            return 'one'
        case [x] if x:
            return 'list'
        case _:
            return 'other'


def classes():
    class Point:
        x = 1
    return (lambda: Point.x)()


traced(loops, 4)
traced(handlers)
traced(patterns, [0])
traced(classes)


def double(x):
    y = x * 2
    return y


def meddle(frame, event, argument):
    if event == 'line' and 'y' in frame.f_locals:
        frame.f_locals['y'] += 100
    return meddle


sys.settrace(meddle)
result = double(1)
sys.settrace(None)
print(result, double(1))


def refuse(frame, event, argument):
    raise RuntimeError(event)


sys.settrace(refuse)
try:
    double(1)
except RuntimeError as error:
    print(error, sys.gettrace())

calls = []
sys.setprofile(lambda frame, event, argument: event[:2] == 'c_' or calls.append((event, frame.f_code.co_name, argument)))
double(2)
sum(n for n in (1, 2))
sys.setprofile(None)
print(calls)
