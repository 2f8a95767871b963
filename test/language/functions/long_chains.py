def define(body):
    names = {}
    exec(f"def f(x):\n    return {body}", names)
    return names["f"]


print(define("+".join(["x"] * 2000))(1.5))
print(define("-".join(["1"] * 5000))(0))
print(define("x" + ".strip()" * 900)(" a "))
print(define("x" + "[0]" * 3000)("a"))
print(define("[i" + ".real" * 2000 + " for i in x]")([1, 2]))
print(define("x or " + "+".join(["1 // x"] * 200))(1))
seen = []
print(define("+".join(f"x({i})" for i in range(300)))(lambda i: seen.append(i) or i), seen == list(range(300)))
try:
    define("+".join(["x"] * 70 + ["''"] + ["x"] * 700))(1)
except TypeError as error:
    print(error)


class Base:
    @property
    def text(self):
        print("read")
        return str


for count in range(46, 53):
    exec(f"class Child(Base):\n    def f(self): return super().text(1).count('1'){'.real' * count}")
    print(Child().f())
