import types, re, copy
def steady(value): return re.sub('0x[0-9a-f]+', '0x', repr(value))
class Old:
    def f(self, x=1): return x
    @staticmethod
    def s(): return 's'
    @classmethod
    def c(cls): return cls.__name__
class New(object):
    def f(self): return 'new'
print Old, steady(Old), New, type(Old), type(Old()), type(New), steady(Old()), steady(New()), Old().__class__, Old.__bases__
print Old.f, steady(Old().f), type(Old.f), type(Old().f), Old.f(Old(), 2), Old.s(), Old.c(), Old.f.im_func.func_name, Old.f == Old.f
print Old().f.im_class, Old.f.im_self, isinstance(Old.f, types.MethodType), type(Old()) is types.InstanceType, Old.f.__name__
print int, str, type, type(None), type(len), type(xrange(1)), ValueError, type({}), type(steady), int.__module__, unicode.__mro__
print dir(Old), sorted(Old.__dict__), isinstance(Old, type), issubclass(Old, object), ValueError.__mro__, steady(steady)
for source in 'Old.f()', 'Old.f(New())', 'Old().missing', 'Old.missing', 'New().missing', 're.missing', 'Old().f(1, 2)':
    try:
        eval(source)
    except (TypeError, AttributeError), e:
        print e
class A:
    who = 'A'
class B(A): pass
class C(A):
    who = 'C'
class D(B, C): pass
class E(A, C): pass
print D.who, E().who, copy.deepcopy(D()).who
class Base:
    def __init__(self, n): self.n = n
class Derived(Base):
    def __init__(self, n): Base.__init__(self, n + 1)
print sum(Derived(i).n for i in xrange(3000))
def f(a, b=2):
    "doc"
f.func_name, f.func_doc = 'g', 'new'
print f.__name__, f.__doc__, f.func_code.co_argcount, f.func_globals is globals(), f.func_closure, f.func_dict
class Outer(object):
    class Inner(object): pass
print Outer.Inner, type('Made', (), {})
for source in 'len(Old())', 'Old()[0]', 'Old()()', 'Old(1)', 'New(1)', 'Old() + 1', 'iter(Old())', 'len(New())':
    try:
        eval(source)
    except (TypeError, AttributeError), e:
        print repr(e)
print steady(iter([])), type(iter({})), steady(object())
