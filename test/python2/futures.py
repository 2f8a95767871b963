from __future__ import division, print_function, unicode_literals, with_statement
import sys
print(7 / 2, 7 // 2, repr('a'), repr(b'a'), sep='|', end='!\n')
print(0.1 + 0.2, file=sys.stdout)
print(eval('1/2'), eval(compile('1/2', 's', 'eval', 0, True)))
def f():
    "A docstring."
print(f.__doc__, print)
import _helper
print(_helper.halve(3))
