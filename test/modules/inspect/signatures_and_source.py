import functools
import inspect


def decorate(function):
    @functools.wraps(function)
    def wrapper(*args, **kwargs):
        return function(*args, **kwargs)

    return wrapper


@decorate
def sample(a, b: int = 1, /, *rest, c, **more) -> None:
    """One.

    Two.
    """


class Thing:
    def __init__(self, size=3):
        self.caller = inspect.stack()[1].function

    async def wait(self): ...


for target in sample, Thing, Thing().wait, functools.partial(sample, 1, c=2), len, sorted, str.split, "".join, dict.fromkeys, object:
    print(inspect.signature(target))
print(inspect.signature(sample).bind(1, c=2, d=3), repr(inspect.getdoc(sample)), Thing().caller)
print(inspect.getsource(sample), inspect.getsourcelines(Thing)[1], inspect.iscoroutinefunction(Thing.wait))
print([name for name, _ in inspect.getmembers(Thing, inspect.isfunction)], inspect.getgeneratorstate(x for x in ()))
