import ast

source = '''\
def f(a,  # type: int
      b=(1, 2)  # type: tuple
      ):
    # type: (...) -> str
    for x in a:  # type: int
        y = x  # type: float
    with a:  # type: ignore[code]
        pass
'''
print(ast.dump(ast.parse(source, type_comments=True)))
print(ast.dump(ast.parse("(int, *str, **bytes) -> list[int]", mode="func_type")))

for text, options in (
    ("pass  # type: int", {"type_comments": True}),
    ("(*a, b) -> c", {"mode": "func_type"}),
    ("(x := 1)", {"feature_version": (3, 7)}),
    ("def f[T](): pass", {"feature_version": (3, 11)}),
    ("1_0", {"feature_version": (3, 5)}),
):
    try:
        ast.parse(text, **options)
    except SyntaxError as error:
        print(error.msg)
