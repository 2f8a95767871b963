# coding: utf-8
import codecs, datetime, operator, os, shutil, sys, tempfile, types
print '{:>8}|{:6}|{:16}|{:,}|{:.2f}'.format([1], None, 1 / 3.0, 1234.5, 2.0)
class Singleton(object):
    def __new__(cls, *args, **kwargs):
        if not hasattr(cls, 'only'):
            cls.only = super(Singleton, cls).__new__(cls, *args, **kwargs) if args else object.__new__(cls)
        return cls.only
print Singleton() is Singleton(1)
class Plain: pass
plain = Plain()
plain.twice = types.MethodType(lambda self, x: 2 * x, plain, Plain)
Plain.name = types.MethodType(lambda self: 'plain', None, Plain)
print plain.twice(2), plain.name(), operator.__lt__(1, 'a'), operator.__div__(7, 2)
class Wrapper:
    def __init__(self, wrapped): self.wrapped = wrapped
    def __getattr__(self, name): return getattr(self.wrapped, name)
w = Wrapper([1, 2])
w[0] = 5
print w, len(w), w[1], 5 in w, w + [3], [x for x in w], bool(Wrapper([])), -Wrapper(1), Wrapper(len)('a'), bool(Wrapper(plain))
class Both(object):
    def __iter__(self): return self
    def __next__(self): raise StopIteration
    def next(self): return self.__next__()
    def __bool__(self): return False
    def __nonzero__(self): return self.__bool__()
print list(Both()), bool(Both()), datetime.datetime.utcnow().year > 2000, ~True
def run():
    exec 'made = 1' in globals(), locals()
    return made
run.func_defaults = (1,)
del run.func_defaults
print run(), run.func_defaults
folder = tempfile.mkdtemp()
open(os.path.join(folder, 'é€'), 'w').close()
print os.listdir(folder), os.path.exists(folder + '/é€'), os.path.exists(folder + u'/é€'.encode('utf-8'))
shutil.rmtree(folder)
sys.stdout.flush()
original = sys.stdout
sys.stdout = unbuffered = os.fdopen(os.dup(1), 'w', 0)
print 'unbuffered', 1
sys.stdout = codecs.getwriter('utf-8')(unbuffered)
print u'é', 'a', 2
