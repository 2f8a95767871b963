import ast

print(ast.dump(ast.parse("x: int = f(a, *b, c=-1.5j) if 'é' else b'\\xff'")))
print(ast.dump(ast.parse("'é😀' + name", mode="eval"), include_attributes=True))
print(ast.dump(ast.parse("a; ...", mode="single")))
print(ast.dump(ast.parse(b"# coding: latin-1\nu'\xe9'")))
print(ast.dump(ast.parse("return -1 + 2 * 3, (4, 'ab'[0]), 1 / 0, __debug__, 2 ** 999", optimize=1)))

source = '''\
@decorate
async def f[T: int, *U](a, /, b=1, *c, d, **e) -> T:
    """Doc."""
    async with a as b:
        return [x async for x in b if x]
    match a:
        case {1: [x, *_], **rest} | C(x, y=rest) if x:
            print(f'{x!r:>{rest}}')
        case None:
            from . import y as z'''
tree = ast.parse(source)
print(ast.unparse(tree))
print(ast.get_docstring(tree.body[0]), ast.get_source_segment(source, tree.body[0].returns))
print(ast.literal_eval("{'a': [1, -2.5, (None, True)], b'b': {1 + 2j}}"))

for text in ("1 +", "f(a=1, b)", "x = 'abc"):
    try:
        ast.parse(text, "name.py")
    except SyntaxError as error:
        print(error.args)

print(ast.dump(ast.parse("for x in [a, 1]: not x in {1}; '%5s%%%-2.1r' % (x, a); '%d' % (x,)", optimize=1)))
