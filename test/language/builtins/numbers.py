def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


print([round(x) for x in (0.5, 1.5, -0.5, -2.5, 0.49999999999999994, 1e20)], round(2.675, 2), round(25, -1), round(1.5, None), round(number=3))
print(divmod(7, 2), divmod(-7, 2), divmod(7.5, -2), abs(-2**63), abs(True), abs(-0.0), pow(2, -1), pow(3, -1, 7), pow(base=2, exp=3))
print(bin(-5), oct(8), hex(2**70), hex(True), ascii(chr(0xd800)), ord(chr(0x1f600)), ord(b'a'))
for f, *args in ((round, 'a'), (round, float('inf')), (divmod, 1, 0), (abs, ''), (pow, 2, 3, 1.0), (pow, 'a', 1, 1), (hex, 1.0), (chr, -1), (ord, 'ab'), (ord, 1)): fails(f, *args)
