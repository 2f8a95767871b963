import _imp
import marshal
import pathlib
import py_compile
import sys
import tempfile

code = marshal.loads(marshal.dumps(compile("n + 1", "sum", "eval")))
print(eval(code, {"n": 1}), code.co_filename)
print(type(lambda: 0)(marshal.loads(marshal.dumps((lambda a: [a] * 2).__code__)), {})(3))
try:
    marshal.dumps(code, allow_code=False)
except ValueError as error:
    print(error)
print(_imp.source_hash(42, b"hi").hex(), _imp.source_hash(43, b"more than one word").hex())

with tempfile.TemporaryDirectory() as folder:
    source = pathlib.Path(folder, "draft.py")
    source.write_text("assert False\nvalue = 7")
    py_compile.compile(source, f"{folder}/sourceless.pyc", optimize=1, doraise=True)
    source.unlink()
    sys.path.insert(0, folder)
    import sourceless

    print(sourceless.value, type(sourceless.__loader__).__name__)
