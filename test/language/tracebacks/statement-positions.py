class Manager:
    def __enter__(self): pass
    def __exit__(self, *_): raise KeyError('exit')
def loop():
    for item in 5:
        pass
def leave():
    with Manager() as m:
        pass
def unpack():
    a, b = [1]
def decorate():
    @int
    def f(): pass
def define():
    class C(1):
        pass
def pattern():
    match 1:
        case int(a, b): pass
def comprehension():
    return [1 / n for n in range(2)]
def generator():
    return sum(1 / n for n in range(2))
def store():
    None.__class__.field = 1
def evaluate():
    exec('1 / 0')
def condition():
    if NotImplemented is not None and Manager() > 1:
        pass
errors = []
for action in (loop, leave, unpack, decorate, define, pattern, comprehension, generator, store, evaluate, condition):
    try: action()
    except Exception as error: errors.append(error)
raise ExceptionGroup('positions', errors)
