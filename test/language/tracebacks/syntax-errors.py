errors = []
for source in ('x = (1,\n2', '  x', 'if x:\n\ta b c', 'f(a for a in b,\n c)', 'return 1'):
    try: compile(source, 'case.py', 'exec')
    except SyntaxError as error: errors.append(error.with_traceback(None))
errors += [SyntaxError('bare'), SyntaxError('no line', ('f.py', None, None, None)), SyntaxError('', (None, 2, 99, 'short\n'))]
raise ExceptionGroup('syntax', errors)
