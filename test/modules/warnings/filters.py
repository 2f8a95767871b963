import os
import warnings


def old():
    warnings.warn("use new()", DeprecationWarning, stacklevel=2)


def summary(caught):
    return [(w.category.__name__, str(w.message), os.path.basename(w.filename), w.lineno) for w in caught]


for action in "always", "default", "module", "once", "ignore":
    with warnings.catch_warnings(record=True, action=action) as caught:
        for _ in range(2):
            old()
        old()
    print(action, summary(caught))

with warnings.catch_warnings():
    warnings.filterwarnings("error", message="use .*", module="__main__")
    try:
        old()
    except DeprecationWarning as error:
        print("raised", error)


@warnings.deprecated("gone soon")
class Relic:
    pass


with warnings.catch_warnings(record=True, action="always") as caught:
    Relic()
    warnings.warn(RuntimeWarning("an instance"))
    warnings.warn_explicit("explicit", UserWarning, "other.py", 7)
    compile("1 is 1", "snippet", "eval")
print(summary(caught))
print(repr(warnings.formatwarning("text", UserWarning, "other.py", 7, line="  x = 1")))

for category in int, "UserWarning":
    try:
        warnings.warn("text", category)
    except TypeError as error:
        print(error)
