import abc
import collections.abc


class Shape(abc.ABC):
    @abc.abstractmethod
    def area(self): ...

    @property
    @abc.abstractmethod
    def name(self): ...


class Half(Shape):
    def area(self):
        return 0


for cls in Shape, Half:
    try:
        cls()
    except TypeError as error:
        print(error)
Half.name = "half"
print(abc.update_abstractmethods(Half)().name)


class Stranger:
    def __len__(self):
        return 0


print(isinstance(Stranger(), Shape), isinstance(Stranger(), collections.abc.Sized))
Half.register(Stranger)
print(isinstance(Stranger(), Shape), issubclass(Stranger, Half))
try:
    Half.register(Shape)
except RuntimeError as error:
    print(error)
