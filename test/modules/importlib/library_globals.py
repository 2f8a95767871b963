# A library module's own imports are there however they are reached, even if they load late.
import dataclasses
import sys
import unittest.case

print(dataclasses.inspect.__name__, dataclasses.inspect is sys.modules["inspect"])
print("difflib" in vars(unittest.case), "pprint" in dir(unittest.case))

from inspect import tokenize

print(tokenize.__name__, eval("ast.__name__", sys.modules["inspect"].signature.__globals__))
