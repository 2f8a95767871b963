"""The library is compiled ahead of time, and again when it gets hot. Both must agree, also where it imports `zipfile`."""
import io
import shutil

copy = io.BytesIO()
shutil.copyfileobj(io.BytesIO(b"ab" * 50_000), copy, 1)
print(copy.getvalue() == b"ab" * 50_000)
