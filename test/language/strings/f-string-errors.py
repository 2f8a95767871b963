def rejects(source):
    try:
        compile(source, 'case.py', 'exec')
        print('accepted')
    except SyntaxError as error:
        print(error.msg, error.lineno, error.offset, error.end_lineno, error.end_offset)


for source in ("f'{}'", "f'{a'", "f'}'", "f'{a!x}'", "f'{a!}'", "f'{a b}'", "f'{lambda x: 1}'", "f'{*a}'", "f'{a}' b''"): rejects(source)
