import warnings
from importlib.machinery import ModuleSpec


class Loader:
    def get_source(self, name):
        print("asked for", name)
        return "first\nsecond"


loader = Loader()
for extra in (
    {},
    {"__loader__": loader},
    {"__spec__": None},
    {"__loader__": loader, "__spec__": ModuleSpec("m", loader)},
):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            warnings.warn_explicit("careful", UserWarning, "m.py", 2, module_globals={"__name__": "m", **extra})
        except ValueError as error:
            print(error)
    print([warning.category.__name__ for warning in caught])
