"""The calls that the stopping benchmark makes: every built-in and native function and method, on large arguments."""
import array, collections, decimal, hashlib, importlib, io, itertools, random, re, sys, types, warnings, zlib

warnings.simplefilter("ignore")

# These wait, end the program, or change the interpreter that the other calls need.
SKIPPED = {
    "sys", "posix", "gc", "atexit", "select", "_signal", "_thread", "_imp", "_warnings", "_posixsubprocess", "_asyncio",
    "_pydecimal", "sleep", "input", "exit", "quit", "help", "breakpoint", "register", "setcontext", "field_size_limit",
    "__class__", "__setattr__", "__delattr__", "__build_class__",
}

# Expressions in `n`, which is a million. Texts and bytes are about ten times that long.
LARGE = {
    "text": '"ab C1,\\t%%\\n" * n',
    "letters": '"abcdefghij" * n',
    "digits": '"1234567890" * n',
    "spaces": '" " * 10 * n',
    "latin": '"ab é1,\\tßx\\n" * n',
    "wide": '"ab Σ1,\\t😀x\\n" * n',
    "surrogates": '"ab c1,\\t\\udc80x\\n" * n',
    "marks": '"a" + "\\u0301\\u0316" * n',
    "source": '"[" + "[1.5, 2], " * (n // 4) + "0]"',
    "bytes": 'b"ab C1,\\t%%\\n" * n',
    "hex": 'b"1234567890" * n',
    "noise": "random.Random(1).randbytes(10 * n)",
    "bytearray": 'bytearray(b"ab C1,\\t%%\\n" * n)',
    "ints": "[i * 7919 % 1000003 for i in range(n)]",
    "strs": "[str(i * 7919 % 1000003) for i in range(n)]",
    "floats": "tuple(i * 7919 % 1000003 / 8 for i in range(n))",
    "dict": "dict.fromkeys(map(str, range(n)), 1)",
    "set": "set(range(n))",
    "int": "(1 << 10 * n) // 7",
    "count": "10 * n",
}
SMALL = ['"a"', 'b"a"', "3", "id", '"NFC"', '"utf-16"']
# Only the methods of these are called.
RECEIVERS = {
    "frozenset": "frozenset(range(n))",
    "range": "range(10 * n)",
    "view": "memoryview(bytearray(10 * n))",
    "doubles": 'array.array("d", range(n))',
    "deque": "collections.deque(range(n))",
    "ordered": "collections.OrderedDict.fromkeys(range(n))",
    "string_io": 'io.StringIO("ab C1,\\t%%\\n" * n)',
    "bytes_io": 'io.BytesIO(b"ab C1,\\t%%\\n" * n)',
    "pattern": 're.compile(r"\\w+z|\\d")',
    "decimal": 'decimal.Decimal("7" * (n // 10 + 1))',
    "generator": "random.Random(1)",
    "digest": "hashlib.sha256()",
    "compressor": "zlib.compressobj()",
}
EXPRESSIONS = LARGE | RECEIVERS
SIZED = (str, bytes, bytearray, tuple, list, dict, set, frozenset, range, collections.deque, array.array)
# Only these are tried beside other arguments, or there would be too many calls.
COMBINED = ["text", "wide", "bytes", "ints", "dict", "int", "count"]
made = {}


def state_of(value):
    """Changes if a call has used the value up. None if there is no telling."""
    if isinstance(value, (int, decimal.Decimal, re.Pattern)):
        return 0
    return len(value) if isinstance(value, SIZED) else None


def value_of(name, n, twin=0):
    """A twin is an equal value that is another object, since comparing an object with itself is quick."""
    value, state = made.get((name, n, twin), (None, None))
    if state is None or state != state_of(value):
        value = eval(EXPRESSIONS.get(name, name), globals() | {"n": n})
        made[name, n, twin] = value, state_of(value)
    return value.copy() if isinstance(value, list) else value


def list_functions():
    modules = [name for name in sys.builtin_module_names if name not in SKIPPED]
    owners = [(name, importlib.import_module(name)) for name in modules]
    owners += [(name, value_of(name, 1)) for name in EXPRESSIONS if name not in ("count", "digits", "hex", "noise", "marks", "source")]
    return [
        (owner, name)
        for owner, value in owners
        for name in dir(value)
        if name not in SKIPPED and callable(member := getattr(value, name, None))
        if not isinstance(member, (types.FunctionType, types.MethodType))
        if not (isinstance(member, type) and issubclass(member, BaseException))
    ]


def prepare(owner, name, arguments, n):
    """Makes the call ready for `repeat`."""
    global function, values
    function = getattr(value_of(owner, n) if owner in EXPRESSIONS else sys.modules[owner], name)
    values = [value_of(each, n, each in (owner, *arguments[:i])) for i, each in enumerate(arguments)]


def candidates(owner):
    if owner in EXPRESSIONS:
        yield from [(), *zip(SMALL[:3]), *zip(SMALL[5:]), *((each, each) for each in SMALL[:3])]
    else:
        yield from [*zip(LARGE), ("ints", "count"), ("count", "ints"), ("int", "int", "int"), ('"NFC"', "marks")]
    for one in [owner, "strs", "count", "int"] if owner in LARGE else COMBINED:
        yield from [(one,), (one, one)]
        for other in SMALL:
            yield from [(one, other), (other, one)]


def list_arguments(owner, name):
    """Those that the function takes when they are small. One small argument stands for all that it takes there."""
    accepted = {}
    for arguments in candidates(owner):
        prepare(owner, name, arguments, 2)
        try:
            function(*values)
        except (TypeError, AttributeError, LookupError, OSError):
            continue
        except Exception:
            if len(arguments) > 1:
                continue
        accepted.setdefault(tuple(each in LARGE and each for each in arguments), arguments)
    return list(accepted.values())


def settle():
    """Quick steps, after which the clock is read as seldom as it ever is."""
    for _ in range(300_000):
        pass


def repeat(times):
    for _ in range(times):
        try:
            function(*values)
        except Exception:
            pass
