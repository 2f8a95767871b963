for source in ['x: int = 1', 'a, *b = c', '(y := 1)', 'a @ b', 'def f(): yield from x', 'raise A from b', '1_000', '[*a]',
               '{**a}', 'class A(metaclass=B): pass', 'f(*a, *b)', 'def f() -> int: pass', 'x = ...', 'async def f(): pass',
               'type X = int', 'rb"a"', 'print("a", file=f)', 'f(*a, 1)', '089', '1 = 2', 'f() = 1', 'a + b = 1', 'None = 1',
               'x = "open', 'x = """open', 'def g():\n  yield 1\n  return 2', 'if x:\n  a\n b', '  x', 'x = )', 'exec = 1',
               'try: pass\nexcept* A: pass', 'return', 'x = [1, 2\ny = 3\n', 'if x\n  pass']:
    try:
        compile(source, 'example', 'exec')
        print 'accepted', source
    except SyntaxError as e:
        print repr(source), type(e).__name__, e.msg
