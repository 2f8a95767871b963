def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


code = compile('n * 2', 'formula', 'eval')
print([eval(code, {'n': n}) for n in (1, 'a')], code.co_filename, code.co_name, eval(compile('1', b'f', 'exec')))
exec(compile('1 + 1; None; "text"', 'typed', 'single'))
for args in (('1', 'f', 'other'), ('1', 'f', 'eval', 1), ('1', 1, 'eval'), (1, 'f', 'eval'), ('1', 'f', 'eval', 0, 0, 3), ('1\n2', 'f', 'single'), ('if x:', 'f', 'exec', 0x4200), ('1',)): fails(compile, *args)
