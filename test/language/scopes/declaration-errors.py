def rejects(source):
    try:
        compile(source, 'case.py', 'exec')
        print('accepted')
    except SyntaxError as error:
        print(error.msg, error.lineno, error.offset, error.end_lineno, error.end_offset)


for source in ('nonlocal x', 'def f(): nonlocal x', 'def f(x): global x', 'def f():\n x = 1\n global x', 'def f():\n print(x)\n global x', 'def f():\n global x\n x: int',
               'def f(x):\n def g():\n  global x\n  nonlocal x', 'def f(x):\n def g(x): nonlocal x', 'def f(): from os import *'):
    rejects(source)
