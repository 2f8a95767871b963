import inspect
import sys


def callers_variables():
    return dict(sys._getframe(1).f_locals)


def caller(a):
    b = 2
    return callers_variables()


print(caller(1))


def writes_through():
    plain = captured = 1
    variables = sys._getframe().f_locals
    variables.update({'plain': 2, 'captured': 3, 'extra': 4})
    return plain, (lambda: captured)(), locals()['extra'], type(variables).__name__


print(writes_through())


def fails(a):
    b = 0
    return a / b


try:
    fails(1)
except ZeroDivisionError as error:
    print(error.__traceback__.tb_next.tb_frame.f_locals)


def steps(a):
    b = 2
    yield


generator = steps(1)
print(inspect.getgeneratorlocals(generator))
next(generator)
print(inspect.getgeneratorlocals(generator))
