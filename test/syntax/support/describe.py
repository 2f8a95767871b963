"""CPython's view of some source, in the form that describe.mjs gives Voom's.

Reads one JSON request per line, {"path"} or {"source", "mode", "incomplete"}, and answers each with one line.
"""

import ast
import json
import struct
import sys
import tokenize
import types
import warnings

INCOMPLETE_FLAGS = 0x4000 | 0x200
SKIPPED_FIELDS = {"type_comment", "type_ignores"}


def constant(value):
    if isinstance(value, complex):
        return "j" + constant(value.imag)
    if isinstance(value, float):
        return "f" + struct.pack(">d", value).hex()
    if isinstance(value, (str, bytes)):
        codes = value if isinstance(value, bytes) else map(ord, value)
        text = "".join(chr(code) if 32 <= code < 127 else f"<{code}>" for code in codes)
        return f"{type(value).__name__}:{text}"
    return hex(value) if type(value) is int else str(value)


def dump(node, lines):
    if isinstance(node, list):
        return "[" + " ".join(dump(item, lines) for item in node) + "]"
    if not isinstance(node, ast.AST):
        return str(node)
    name = type(node).__name__
    if not node._fields and not node._attributes:
        return name
    has_constant = isinstance(node, (ast.Constant, ast.MatchSingleton))
    parts = [
        f"{field}={constant(value) if has_constant and field == 'value' else dump(value, lines)}"
        for field, value in sorted(ast.iter_fields(node))
        if field not in SKIPPED_FIELDS
    ]
    if node._attributes:
        start, end = column(lines, node.lineno, node.col_offset), column(lines, node.end_lineno, node.end_col_offset)
        name += f"@{node.lineno}:{start}-{node.end_lineno}:{end}"
    return f"{name}({' '.join(parts)})"


def column(lines, line, offset):
    return len(lines[line - 1].encode()[:offset].decode(errors="replace"))


def closures(code):
    """Each function and class that captures something, with what it captures."""
    if code.co_freevars and not code.co_name.startswith(("<generic", "<listcomp", "<setcomp", "<dictcomp")):
        yield f"{code.co_qualname}:{','.join(name for name in code.co_freevars if name[0] != '.')}"
    for inner in code.co_consts:
        if isinstance(inner, types.CodeType):
            yield from closures(inner)


def describe(source, mode="exec", incomplete=False):
    flags = INCOMPLETE_FLAGS if incomplete else 0
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            code = compile(source, "<source>", mode, flags)
        except SyntaxError as error:
            kind = type(error).__name__.strip("_").replace("InputError", "Input")
            place = [error.lineno, error.offset, error.end_lineno, error.end_offset]
            return {"error": [kind, error.msg, *place, error.text]}
        except (MemoryError, RecursionError) as error:
            return {"error": [type(error).__name__, str(error), None, None, None, None, None]}
        messages = sorted({f"{warning.lineno}: {warning.message}" for warning in caught})
        tree = compile(source, "<source>", mode, flags | ast.PyCF_ONLY_AST)
    lines = source.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    captured = sorted({entry for entry in closures(code) if not entry.endswith(":")})
    return {"tree": dump(tree, lines), "warnings": messages, "closures": captured}


def describe_file(path):
    try:
        with tokenize.open(path) as file:
            source = file.read()
    except (SyntaxError, UnicodeError):
        return {"undecodable": True}
    return describe(source)


sys.setrecursionlimit(10_000)
for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps(describe_file(**request) if "path" in request else describe(**request)), flush=True)
