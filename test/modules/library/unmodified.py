import json.encoder
import sys
import zoneinfo

# The library is CPython's own, with nothing of the distribution that it was taken from.
try:
    zoneinfo.ZoneInfo("No/Where")
except zoneinfo.ZoneInfoNotFoundError as error:
    print(error)
print([name for name in vars(json.encoder) if "JSNULL" in name])
print([name for name in sys.stdlib_module_names if "pyodide" in name or "emscripten" in name])
try:
    import pyodide
except ModuleNotFoundError as error:
    print(error)
