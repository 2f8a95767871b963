import sys, os, traceback
try:
    raise ValueError, 'message'
except StandardError, e:
    pass
print repr(e), e.message, e[0], e.args, sys.exc_info()[0]
try:
    raise KeyError, (1, 2)
except (IndexError, KeyError), (a, b):
    print a, b
try:
    open('/no/such/file')
except OSError:
    print 'wrong'
except IOError, (number, text):
    print number, text, sys.exc_info()[1]
try:
    os.listdir('/no/such/folder')
except IOError:
    print 'wrong'
except EnvironmentError, e:
    print type(e), e
class Classic: pass
class Sub(Classic): pass
try:
    raise Sub
except Exception:
    print 'wrong'
except Classic, e:
    print e.__class__
def rethrow():
    try:
        1 / 0
    except ZeroDivisionError:
        kind, value, tb = sys.exc_info()
    raise TypeError, 'changed', tb
try:
    rethrow()
except TypeError:
    print traceback.format_exc()
def forever(): forever()
def undefined(): return nowhere
def unbound():
    x += 1
for source in ['raise "text"', 'forever()', 'undefined()', 'nowhere', 'unbound()', 'a, b = 1,', 'a, b = 1, 2, 3', 'a, b = 1',
               'import nowhere', 'from os import nowhere', 'None[0]', '[]["a"]', 'float("x")', 'int("x")', 'range(1.5)',
               'max([])', '{}["k"]', '[].append()', 'assert 0, "why"', '"%d" % "a"', 'len(1)', 'int(None)', '[1].index(2)']:
    try:
        exec source
    except Exception as e:
        print repr(e)
print issubclass(StopIteration, StandardError), issubclass(IOError, OSError), isinstance(KeyError(), StandardError)
