def say(value):
    print('evaluated', value)
    return value


def nothing(): pass
def bare(): return
def several(): return 1, *'ab', 2
def overridden():
    try: return say(1)
    finally: return say(2)
def evaluated_first():
    x = 1
    try: return x
    finally: x = 2
print(nothing(), bare(), several(), overridden(), evaluated_first())
