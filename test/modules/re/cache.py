"""The module's functions reuse compiled patterns, but only for the same source and flags, and only until a purge."""
import copy
import pickle
import re
from re import _compiler, _parser

first = re.compile('a+')
print([re.compile('a+') is first for _ in range(3)])
print([bool(re.match('a+', 'A', flags)) for flags in (0, re.I, 0, 2, re.I | re.M, False)])
re.purge()
second = re.compile('a+')
print(second is first, second == first, hash(second) == hash(first), re.compile('a+') is second)
for number in range(2000):
    assert re.fullmatch(f'x{number}', f'x{number}') and re.fullmatch('a+', 'aa')
print(re.compile(second) is second, re.compile(b'a+') == second, pickle.loads(pickle.dumps(second)) == copy.copy(second))
for arguments in (second, re.I), (5,), ('a', 'i'), ('a', re.L), (b'a', re.U), ('(' * 3,), ('a{99999999999}',):
    try:
        re.compile(*arguments)
    except (TypeError, ValueError, OverflowError, re.error) as error:
        print(type(error).__name__, error)

print(_compiler.compile(_parser.parse('(?P<n>b)+')).search('abb').span('n'), _compiler.compile('b', flags=2).match('B'))
print(re.compile('(' * 150 + 'a' + ')' * 150).match('a').lastindex, re.compile('(?P<é>a)(?<=\\1)').match('a')['é'])
print(re.sub(b'b+', lambda match: bytearray(match[0].upper()), b'abbc' * 3), re.sub(b'(b)', rb'[\1]', memoryview(b'abc')))
