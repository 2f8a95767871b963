import sys, math
print 7 / 2, -7 / 2, 7 / 2.0, True / 2, 2 ** 70 / 3, 1 / 3.0, 1e100, 1e11, 1e12, 123456789012.0, 1e-5, 2.5j / 3, [1 / 3.0]
print sys.maxint, repr(sys.maxint + 1), type(sys.maxint), type(sys.maxint + 1), type(1L), repr(1L + 1), repr(2 * 3L), [-5L]
print isinstance(1L, int), isinstance(2 ** 80, long), isinstance(2 ** 80, int), isinstance(1, (int, long)), 1L == 1, {1: 'a'}[1L]
print repr(long('12L')), repr(long(3.9)), repr(int(5L)), divmod(7L, 2), repr(7L / 2), 'ab'[1L], 'a' * 2L, '%d %s %r' % (1L, 2L, 3L)
print round(2.5), round(-0.5), round(0.125, 2), round(2.675, 2), round(1250, -2), round(3), round(1.005, 2), repr(round(0.1, 20))
print hex(255), hex(255L), oct(8), oct(0), oct(-8), hex(2 ** 70), math.floor(-0.5), math.ceil(-0.5), math.ceil(2), coerce(1, 2.0)
print '%s %r' % (0.1 + 0.2, 0.1 + 0.2), '{} {!r}'.format(1 / 3.0, 1 / 3.0), str(2 ** 70), len(str(10 ** 5000)), hash('abc')
def mixed(values):
    total = 0
    for a in values:
        half = a
        half /= 2
        total += a / 3 + half + 7 / a
    return total
for values in range(1, 3000), range(-3000, 0), [1.5, 2, -7] * 1000, [2 ** 70, 5, 3L] * 1000:
    print repr(mixed(values))
for source in '1 / 0', '1 % 0', '1.0 / 0', '1.0 % 0', '"a" / 2':
    try:
        eval(source)
    except (ZeroDivisionError, TypeError), e:
        print e
print '#%02x %d%% %.1f %o' % (127.5, 1, 2.5, 8.0)
for base in [2.0] * 2000 + [-8.0, -8]:
    try:
        base ** 0.5
    except ValueError, e:
        print e
