import builtins
import importlib.abc
import importlib.util
import sys


class Invented(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    def find_spec(self, name, path, target=None):
        return importlib.util.spec_from_loader(name, self) if name.startswith("invented") else None

    def exec_module(self, module):
        module.greeting = f"hello from {module.__name__}"


sys.meta_path.insert(0, Invented())
import invented_one
import colorsys

print(invented_one.greeting, colorsys.rgb_to_hsv(0, 0, 1))
del sys.meta_path[0]

sys.modules["blocked"] = None
for name in "invented_two", "blocked":
    try:
        __import__(name)
    except ModuleNotFoundError as error:
        print(error, error.name)

original = builtins.__import__
builtins.__import__ = lambda name, globals, locals, members, level: print(name, members, level) or sys
from ..anything import path

builtins.__import__ = original
