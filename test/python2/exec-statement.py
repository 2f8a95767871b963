x = 1
exec 'x += 1'
space = {}
exec 'y = 7 / 2' in space
exec('z = y * 2', space)
print x, space['y'], space['z']
local = {}
exec 'w = y' in space, local
print local
def f():
    a = 1
    exec 'a = 2; b = 3'
    return a, b
print f()
def g():
    from math import *
    return floor(2.5)
print g(), eval('7/2'), eval(' x + 1'), eval('`x`', {'x': 9}), eval(u'u"a"')
exec compile('print "compiled"', 'name', 'exec')
execfile('_helper.py')
print halve(5)
