def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


class Data:
    def __set_name__(self, owner, name):
        self.name = name

    def __get__(self, instance, owner):
        return ("data", self.name, instance is None, owner.__name__)

    def __set__(self, instance, value):
        instance.__dict__[self.name] = value


class NonData:
    def __get__(self, instance, owner=None):
        return "non-data"


class Owner:
    data = Data()
    plain = NonData()

    @property
    def fixed(self):
        "The documentation."
        return 1

    @classmethod
    def on_class(cls):
        return cls.__name__

    @staticmethod
    def alone(x):
        return x


owner = Owner()
owner.data = owner.plain = 5
print(owner.data, Owner.data, owner.plain, Owner.plain, vars(owner))
attempt(lambda: delattr(owner, "data"))
attempt(lambda: setattr(owner, "fixed", 2))
attempt(lambda: delattr(owner, "fixed"))
print(Owner.fixed.__doc__, Owner.fixed.__name__, Owner.fixed.fset)
print(owner.on_class(), owner.alone(3), vars(Owner)["alone"](4), vars(Owner)["on_class"].__wrapped__.__name__)
print(list(vars(Owner)))
print(str.upper, int.__add__, vars(dict)["fromkeys"], vars(Owner)["__dict__"], vars(type(attempt))["__globals__"])
attempt(lambda: str.upper(1))
attempt(lambda: int.__add__("a", 1))
attempt(lambda: vars(dict)["fromkeys"](int, ()))
attempt(lambda: vars(dict)["fromkeys"](1, ()))
attempt(lambda: vars(dict)["fromkeys"]())
attempt(lambda: vars(dict)["fromkeys"].__get__(None, 1))
