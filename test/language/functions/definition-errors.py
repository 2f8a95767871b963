def rejects(source):
    try:
        compile(source, 'case.py', 'exec')
        print('accepted')
    except SyntaxError as error:
        print(error.msg, error.lineno, error.offset, error.end_lineno, error.end_offset)


for source in ('def f(a, a): pass', 'def f(a=1, b): pass', 'def f(*): pass', 'def f(*a, *b): pass', 'def f(**k, a): pass', 'def f(/, a): pass', 'def f(*a, /): pass', 'def f(*a=1): pass',
               'def f((a, b)): pass', 'lambda a, a: 0', 'f(a=1, a=2)', 'f(a=1, 2)', 'f(**k, *a)', 'f(a.b=1)', 'f(x for x in y, 1)', 'f(True=1)', 'def f(__debug__): pass', 'def f:\n pass'):
    rejects(source)
