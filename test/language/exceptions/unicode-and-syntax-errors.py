def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


print(UnicodeEncodeError('ascii', 'a😀', 1, 2, 'why'), UnicodeEncodeError('ascii', 'éé', 0, 2, 'why'), UnicodeTranslateError('é', 0, 1, 'why'), sep='\n')
e = UnicodeDecodeError('utf-8', bytearray(b'\xff\xfe'), 0, 1, 'why')
print(e, e.object)
e.end = 2
print(e)
fails(UnicodeEncodeError, 'a')
fails(UnicodeEncodeError, 'a', b'', 0, 0, '')
e = SyntaxError('bad', ('dir/file.py', 3, 4, 'text', 3, 6))
print(e, e.msg, e.offset, e.text, e.end_offset, SyntaxError('bare'), SyntaxError(), SyntaxError('m', (None, 1, None, None)))
fails(SyntaxError, 'm', (1, 2))
