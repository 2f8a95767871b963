"""Prints, as JSON, the strings and doctest examples in the named modules of CPython's test package."""

import ast
import doctest
import json
import sys
import sysconfig
import textwrap
import warnings
from pathlib import Path

LONGEST = 2000


def snippets(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if not (isinstance(node, ast.Constant) and isinstance(node.value, str)):
            continue
        if ">>> " in node.value:
            yield from (example.source for example in doctest.DocTestParser().get_examples(node.value))
        elif len(node.value) < LONGEST:
            yield textwrap.dedent(node.value)


warnings.simplefilter("ignore")
folder = Path(sysconfig.get_path("stdlib"), "test")
found = {snippet for name in sys.argv[1:] for snippet in snippets(folder / f"{name}.py")}
json.dump(sorted(text for text in found if not any("\ud800" <= c <= "\udfff" for c in text)), sys.stdout)
