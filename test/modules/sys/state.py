import sys

print(sys.version_info[:2], sys.version_info >= (3, 13), sys.maxsize, sys.float_info.epsilon, sys.flags.optimize)
print("json" in sys.stdlib_module_names, "sys" in sys.builtin_module_names)

for action in (lambda: type(sys.flags)(sys.flags), lambda: sys.setrecursionlimit(0), lambda: sys._getframe(99)):
    try:
        action()
    except (TypeError, ValueError) as error:
        print(error)

try:
    sys.exit("why")
except SystemExit as stop:
    print(stop.code, sys.exception() is stop, sys.exc_info()[0].__name__)
print(sys.exc_info())

sys.displayhook([1])
print(_)

sys.addaudithook(lambda event, args: event == "shop.sale" and print(args))
sys.audit("shop.sale", 1, "pen")
