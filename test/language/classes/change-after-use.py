class Base:
    def name(self): return 'base'
class Child(Base): pass
class Other:
    def name(self): return 'other'
o = Child()
def read(): return {o.name() for _ in range(300)}
print(read())
Base.name = lambda self: 'patched'
print(read())
Child.name = staticmethod(lambda: 'static')
print(read())
del Child.name
Child.__bases__ = (Other,)
print(read())
o.__class__ = Base
print(read())
Base.__len__ = lambda self: 0
print(bool(o))
