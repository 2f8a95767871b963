from __future__ import annotations
def f(a: Missing[int, ...] | None, *b: (1, 2), c: lambda x=1: -x ** 2 = 0) -> 'quoted': pass
class C:
    field: a.b if c else [d for d in e]
print(f.__annotations__, C.__annotations__)
exec('v: also_missing')
print(__annotations__)
